import type { Origin } from '../../../shared/css/items';
import type { Properties } from '../../../shared/css/properties';
import { areRelated, keyOfPath, labelOf, ROOT, type Report } from '../block';
import type { BlockOptions, ElementAnalysis, Validator } from '../options';
import { conflictsBetween, type Conflict } from '../stylesheet/conflicts';
import { describeElement } from './analysis';
import { canCoincide, stylesOf, type Applied, type StyledElement } from './applied';

export interface ValidationContext {
  properties: Properties;
  /** `file:line:column` */
  placeOf(origin: Origin): string;
}

type Fault = [offset: number, message: string, fix: string];
type Check = (element: StyledElement, context: ValidationContext) => Fault[];

const nameOf = ({ block, path }: Applied): string => `\`${block.name}${keyOfPath(path)}\``;
const isOwner = ({ path }: Applied): boolean => path.state === undefined;

const CHECKS: Record<Validator, Check> = {
  'no-root-classes': (element) =>
    pairsOf(
      element,
      (a, b) =>
        isOwner(a) &&
        isOwner(b) &&
        a.block === b.block &&
        (a.path.owner === ROOT) !== (b.path.owner === ROOT),
    ).map(([a, b]) => [
      b.offset,
      `${nameOf(a)} and ${nameOf(b)} are on one element, but a block's root can't be one of its classes.`,
      "Move the class to an inner element. A template's first element is always its root.",
    ]),

  'no-class-pairs': (element) =>
    pairsOf(
      element,
      (a, b) =>
        [a, b].every((one) => isOwner(one) && one.path.owner !== ROOT) &&
        areRelated(a.block, b.block) &&
        (a.block === b.block || a.path.owner !== b.path.owner),
    ).map(([a, b]) => [
      b.offset,
      `${nameOf(a)} and ${nameOf(b)} are two classes of one block on one element.`,
      'Make one of them a state of the other.',
    ]),

  'no-attribute-orphans': ({ orphans }) =>
    orphans.map(({ block, path, offset }) => [
      offset,
      `The state \`${path.state}\` has no class or root of ${block.name} on its element.`,
      'Add the class or root that it belongs to.',
    ]),

  'no-duplicate-attribute-groups': (element) =>
    pairsOf(
      element,
      (a, b) =>
        a.block === b.block &&
        a.path.owner === b.path.owner &&
        a.path.state === b.path.state &&
        a.path.value !== b.path.value,
    ).map(([a, b]) => [
      b.offset,
      `${nameOf(a)} and ${nameOf(b)} are two values of one state on one element.`,
      'Set the state only once on this element.',
    ]),

  'no-required-resolution': (element, context) => {
    const styles = element.applied.flatMap((by) => stylesOf(by).map((style) => ({ by, style })));
    return styles.flatMap((a, i) =>
      styles
        .slice(i + 1)
        .filter((b) => canCoincide(a.by, b.by))
        .flatMap((b) =>
          conflictsBetween(a.style, b.style, context.properties).map((conflict) =>
            describe(conflict, b.by.offset, context),
          ),
        ),
    );
  },
};

/** Runs the validators that are on, and any of the app's own. */
export function validate(
  element: StyledElement,
  all: () => ElementAnalysis[],
  { validations = {} }: BlockOptions,
  context: ValidationContext,
  report: Report,
): void {
  const fail = (name: string, [offset, message, fix]: Fault): void =>
    report('style-validation', { file: element.file, offset }, `${message} (${name})`, fix);
  for (const [name, check] of Object.entries(CHECKS)) {
    if ((validations[name] ?? true) === true)
      for (const fault of check(element, context)) fail(name, fault);
  }
  for (const [name, check] of Object.entries(validations)) {
    if (typeof check !== 'function') continue;
    check(describeElement(element), { elements: all() }, (message) =>
      fail(name, [
        element.offset,
        message,
        "See your app's own check, in the option `validations`.",
      ]),
    );
  }
}

function pairsOf(
  { applied }: StyledElement,
  test: (a: Applied, b: Applied) => boolean,
): [Applied, Applied][] {
  return applied.flatMap((a, i) =>
    applied
      .slice(i + 1)
      .flatMap((b): [Applied, Applied][] => (canCoincide(a, b) && test(a, b) ? [[a, b]] : [])),
  );
}

function describe(
  { styles, declarations }: Conflict,
  offset: number,
  { placeOf }: ValidationContext,
): Fault {
  const sides = styles.map((style, i) => {
    const { property, value, origin } = declarations[i]!;
    return `\`${labelOf(style)}\` sets \`${property}: ${value}\` at ${placeOf(origin)}`;
  });
  // Only a block that imports the other can name it.
  const nameIn = (i: number): string | undefined =>
    [...styles[i]!.block.imports].find(([, block]) => areRelated(block, styles[1 - i]!.block))?.[0];
  const own = nameIn(0) === undefined && nameIn(1) !== undefined ? 1 : 0;
  const { block, key } = styles[1 - own]!;
  const { property, origin } = declarations[own]!;
  const line = `\`${property}: resolve("${nameIn(own) ?? block.name}${key === ROOT ? '' : key}");\``;
  const first =
    nameIn(own) === undefined ? `Import ${block.name} into ${styles[own]!.block.file}. ` : '';
  return [
    offset,
    `Two blocks conflict on this element: ${sides.join(', and ')}.`,
    `${first}Add ${line} at ${placeOf(origin)}. Put it before that value to override the other block, or after it to let the other block win.`,
  ];
}
