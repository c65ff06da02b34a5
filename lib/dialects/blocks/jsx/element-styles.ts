import { Refusal } from '../../../shared/diagnostics/diagnostic';
import { allStyles, areRelated, lookUp, ROOT, type Block, type Report } from '../block';
import { formsOf, unknown, type Applied, type StyledElement, type Test } from '../elements/applied';
import type { ClassUse, ClassValue, Dynamic, StyleEntry, StyleReference } from './facts';

/** A use, with its styles. */
export interface JsxElement extends StyledElement {
  use: ClassUse;
  /** Those of its styles that don't come from a shared variable, whose classes are set already. */
  own: Applied[];
}

/** Variables that are each made of the last one twice double at every step. */
const MOST_STEPS = 10_000;

/** Works out which styles a use names. `blocks` are by the names that its module has for them. */
export function readElement(
  use: ClassUse,
  file: string,
  blocks: ReadonlyMap<string, Block>,
  report: Report,
): JsxElement {
  const element: JsxElement = {
    name: use.name,
    file,
    offset: use.start,
    use,
    applied: [],
    own: [],
    orphans: [],
  };
  const refuse = (offset: number, { message, fix }: Refusal): void =>
    report('invalid-style', { file, offset }, message, fix);
  let steps = 0;

  function collect(value: ClassValue, when: readonly Test[], isOwn: boolean): void {
    if (++steps > MOST_STEPS) return;
    const under = (test: Dynamic, outcome = true): Test[] => [...when, testOf(test, outcome)];
    switch (value.kind) {
      case 'joined':
        return value.parts.forEach((part) => collect(part, when, isOwn));
      case 'choice':
        collect(value.whenTrue, under(value.test), isOwn);
        return collect(value.whenFalse, under(value.test, false), isOwn);
      case 'fallback':
        return collect(value.otherwise, under(value.test), isOwn);
      case 'variable':
        return collect(value.source.value, under(value.name), isOwn && !value.isShared);
      case 'styles':
        for (const entry of value.entries) {
          try {
            const found = appliedBy(entry, value.entries, blocks.get(entry.style.local)!, when);
            element.applied.push(...found);
            if (isOwn) element.own.push(...found);
          } catch (error) {
            if (!(error instanceof Refusal)) throw error;
            refuse(entry.style.offset, error);
          }
        }
    }
  }
  collect(use.value, [], true);
  if (steps > MOST_STEPS) {
    const message = `With its variables expanded, this value has over ${MOST_STEPS} parts.`;
    report('limit-exceeded', { file, offset: use.start }, message, 'Name each style once.');
    return { ...element, applied: [], own: [] };
  }

  for (const state of use.isWhole ? element.applied.filter(({ path }) => path.state) : []) {
    const owners = element.applied.filter((one) => isOwnerOf(one, state));
    if (owners.length === 0) element.orphans.push(state);
    else if (!owners.some(({ when }) => when.every((test) => isAmong(test, state.when))))
      refuse(state.offset, strayState(state));
  }
  return element;
}

/** A state is on only while its class is, so it also waits for the test of that among its `fellows`. */
function appliedBy(
  { style, test }: StyleEntry,
  fellows: readonly StyleEntry[],
  block: Block,
  outer: readonly Test[],
): Applied[] {
  const { local, className, state, offset } = style;
  const owner = className === undefined ? ROOT : `.${className}`;
  if (lookUp(block, { owner }).length === 0) {
    const known = allStyles(block).flatMap((one) => (one.owner === ROOT ? [] : one.owner.slice(1)));
    throw unknown('class', className!, block, known);
  }
  const isItsOwner = ({ style: other }: StyleEntry): boolean =>
    other.local === local && other.className === className && other.state === undefined;
  const tests = [state === undefined || (fellows.find(isItsOwner)?.test ?? true), test];
  const when = [
    ...outer,
    ...tests.flatMap((one) => (typeof one === 'boolean' ? [] : testOf(one, true))),
  ];
  const cases = state === undefined ? [{ tests: [] }] : casesOf(style, block, owner);
  if (tests.includes(false)) return [];
  return cases.map(({ value, tests: own }: Case) => ({
    block,
    path: { owner, state, value },
    when: [...when, ...own],
    offset,
  }));
}

interface Case {
  value?: string;
  tests: Test[];
}

/** The forms of a state that a call may give. A value that is not written there may be any. */
function casesOf({ state, value }: StyleReference, block: Block, owner: string): Case[] {
  const forms = formsOf(block, owner, state!);
  if (forms.length === 0) {
    const known = allStyles(block).flatMap((one) => (one.owner === owner ? (one.state ?? []) : []));
    throw unknown(`state on ${owner} called`, state!, block, known);
  }
  const values = forms.filter((form) => form !== undefined);
  if (typeof value === 'object') {
    if (values.length === 0) return [{ tests: [testOf(value, true)] }];
    return values.map((one) => ({ value: one, tests: [testOf(value, one)] }));
  }
  // Any literal names a value by its text, so `open(true)` is `[open=true]` if there is one.
  const text = String(value);
  if (value !== undefined && values.includes(text)) return [{ value: text, tests: [] }];
  if (value === false) return [];
  if (value === undefined || value === true || value === '') {
    if (forms.includes(undefined)) return [{ tests: [] }];
    throw new Refusal(`\`${state}\` needs a value.`, `Give it one of: ${values.join(', ')}.`);
  }
  if (values.length > 0) throw unknown(`value of \`${state}\` called`, text, block, values);
  if (typeof value === 'number') return value === 0 ? [] : [{ tests: [] }];
  throw new Refusal(`\`${state}\` is on or off, so it takes no text.`, `Write \`${state}()\`.`);
}

function testOf({ choice }: Dynamic, outcome: Test['outcome']): Test {
  return { choice, code: '', outcome };
}

function isAmong({ choice, outcome }: Test, tests: readonly Test[]): boolean {
  return tests.some((other) => other.choice === choice && other.outcome === outcome);
}

function isOwnerOf({ block, path }: Applied, state: Applied): boolean {
  return (
    path.state === undefined && path.owner === state.path.owner && areRelated(block, state.block)
  );
}

function strayState({ path }: Applied): Refusal {
  return new Refusal(
    `The state \`${path.state}\` may be on while \`${path.owner}\` is off.`,
    'Put them under the same condition, or in one call of obj-str.',
  );
}
