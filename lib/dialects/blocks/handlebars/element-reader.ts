import { splitClasses } from '../../../parse/class-list';
import { unique } from '../../../shared/collections';
import { Refusal } from '../../../shared/diagnostics/diagnostic';
import { didYouMean } from '../../../shared/diagnostics/suggest';
import { allStyles, lineageOf, lookUp, ROOT, type Block } from '../block';
import {
  formsOf,
  unknown,
  type Applied,
  type MentionedClass,
  type Test,
} from '../elements/applied';
import type { Piece, Use, UseAttribute } from './uses';

const LINK_STATES = ['active', 'loading', 'disabled'];

/** The name of the argument that a `link-to` takes a state's class in, if the test is one of those. */
export function linkArgumentOf({ choice, code }: Test): string | undefined {
  return choice < 0 ? code : undefined;
}

/** Gathers the styles of one element from its attributes. Throws a `Refusal` for one that names none. */
export class ElementReader {
  readonly applied: Applied[] = [];
  readonly orphans: Applied[] = [];
  readonly mentioned: MentionedClass[] = [];
  #choices = 0;

  constructor(
    private readonly own: Block,
    private readonly use: Use,
  ) {}

  owners({ name, value = [], offset }: UseAttribute): void {
    const [namespace] = name.split(':');
    if (name.endsWith(':scope')) {
      for (const when of this.switchedBy(value, name))
        this.add({ block: this.blockOf(namespace!), path: { owner: ROOT }, when, offset });
      return;
    }
    const styleOf = (word: string): [Block, owner: string] =>
      name === 'class' ? this.oldStyle(word) : [this.blockOf(namespace!), `.${word}`];
    const add = (text = '', when: Test[]): void => {
      for (const word of splitClasses(text)) {
        const [block, owner] = styleOf(word);
        if (lookUp(block, { owner }).length === 0)
          throw unknown(
            'class',
            owner.slice(1),
            block,
            allStyles(block).map((style) => style.owner.slice(1)),
          );
        this.add({ block, path: { owner }, when, offset });
      }
    };
    for (const piece of value) {
      const choice = this.#choices++;
      if (piece.kind === 'text') add(piece.text, []);
      else if (piece.kind === 'choice') {
        add(piece.whenTrue, [{ choice, code: piece.code, outcome: true }]);
        add(piece.whenFalse, [{ choice, code: piece.code, outcome: false }]);
      } else if (piece.kind !== 'constant' || piece.isOn) {
        throw new Refusal(
          `\`${name}\` takes only the names of classes, \`style-if\` and \`style-unless\`.`,
          'Write `{{style-if test "a" "b"}}`, with literal names.',
        );
      }
      for (const { name: word, end } of 'words' in piece ? piece.words : []) {
        const [block, owner] = styleOf(word);
        if (owner !== ROOT)
          this.mentioned.push({ block, owner, start: end - owner.length + 1, end });
      }
    }
  }

  state({ name, value = [], offset }: UseAttribute): void {
    const [, namespace, other, state] = /^([^:]+):(?:([^.]+)\.)?(.+)$/.exec(name) ?? [];
    if (state === undefined)
      throw new Refusal(`\`${name}\` has no namespace.`, `Write \`block:${name}\`.`);
    const block = this.blockOf(other ?? (namespace === 'state' ? 'block' : namespace!));
    const present = this.applied.filter(
      (one) => lineageOf(one.block).includes(block) && one.path.state === undefined,
    );
    const owners = present.filter(({ path }) => formsOf(block, path.owner, state).length > 0);
    if (present.length === 0)
      return void this.orphans.push({ block, path: { owner: ROOT, state }, when: [], offset });
    if (owners.length === 0) {
      const known = allStyles(block).flatMap((style) =>
        present.some(({ path }) => path.owner === style.owner) ? (style.state ?? []) : [],
      );
      throw unknown(
        `state on ${unique(present.map(({ path }) => path.owner)).join(' or ')} called`,
        state,
        block,
        known,
      );
    }

    const forms = unique(owners.flatMap(({ path }) => formsOf(block, path.owner, state)));
    const values = forms.filter((form) => form !== undefined);
    const isSwitch =
      values.length === 0 ||
      (forms.includes(undefined) && value.every(({ kind }) => kind === 'constant'));
    const cases = isSwitch
      ? this.switchedBy(value, name).map((when) => ({ when, value: undefined }))
      : this.chosenBy(value, values, name, block);
    for (const {
      path: { owner },
      when,
    } of owners) {
      for (const one of cases.filter((each) => formsOf(block, owner, state).includes(each.value))) {
        this.add({
          block,
          path: { owner, state, value: one.value },
          when: [...when, ...one.when],
          offset,
        });
      }
    }
  }

  linkStates(): void {
    for (const { block, path, when, offset } of this.applied.filter(
      (one) => one.path.state === undefined,
    )) {
      LINK_STATES.forEach((state, i) => {
        const test = { choice: -1 - i, code: `${state}Class`, outcome: true };
        if (formsOf(block, path.owner, state).includes(undefined))
          this.add({ block, path: { ...path, state }, when: [test, ...when], offset });
      });
    }
  }

  /** The ways in which an on/off attribute can be on: always, never, or by a test. */
  private switchedBy(value: readonly Piece[], name: string): Test[][] {
    const [piece = { kind: 'constant', isOn: true }, ...rest] = value.filter(
      (one) => one.kind !== 'text' || one.text !== '',
    );
    if (piece.kind === 'constant' && rest.length === 0) return piece.isOn ? [[]] : [];
    if (piece.kind === 'value' && rest.length === 0)
      return [[{ choice: this.#choices++, code: piece.code, outcome: true }]];
    throw new Refusal(
      `\`${name}\` is on or off, so it takes no text.`,
      `Write \`${name}\` alone, or \`${name}={{test}}\`.`,
    );
  }

  private chosenBy(
    pieces: readonly Piece[],
    values: string[],
    name: string,
    block: Block,
  ): { when: Test[]; value: string }[] {
    const [first, ...rest] = pieces;
    if (first?.kind === 'constant' && !first.isOn) return [];
    if (!first || first.kind === 'constant')
      throw new Refusal(`\`${name}\` needs a value.`, `Give it one of: ${values.join(', ')}.`);
    if (first.kind === 'text' && rest.length === 0) {
      if (!values.includes(first.text))
        throw unknown(`value of \`${name}\` called`, first.text, block, values);
      return [{ when: [], value: first.text }];
    }
    const choice = this.#choices++;
    const code = rest.length === 0 ? codeOf(first) : pieces.map(codeOf).join(' ');
    return values.map((value) => ({ when: [{ choice, code, outcome: value }], value }));
  }

  private add(one: Applied): void {
    const isImplied = ({ block, path, when }: Applied): boolean =>
      block === one.block &&
      when.length === 0 &&
      one.path.state === undefined &&
      path.state === undefined &&
      path.owner === one.path.owner;
    if (!this.applied.some(isImplied)) this.applied.push(one);
  }

  /** `tab`, `cols.third`, or `cols` for that block's root. */
  private oldStyle(word: string): [Block, owner: string] {
    const [, name, rest] = /^([^.]+)\.(.+)$/.exec(word) ?? [];
    if (name !== undefined) return [this.blockOf(name), `.${rest}`];
    const isRoot =
      lookUp(this.own, { owner: `.${word}` }).length === 0 && this.own.imports.has(word);
    return isRoot ? [this.blockOf(word), ROOT] : [this.own, `.${word}`];
  }

  private blockOf(name: string): Block {
    const { own } = this;
    const block = name === 'block' ? own : (own.exports.get(name) ?? own.imports.get(name));
    if (block) return block;
    const fix = didYouMean(
      name,
      [...own.exports.keys(), ...own.imports.keys()],
      `Add \`@export ${name} from "…";\` to ${own.file}.`,
    );
    throw new Refusal(
      `This <${this.use.name}> names a block \`${name}\` that its stylesheet doesn't have.`,
      fix,
    );
  }
}

function codeOf(piece: Piece): string {
  if (piece.kind === 'choice')
    return `(if ${piece.code} ${JSON.stringify(piece.whenTrue ?? '')} ${JSON.stringify(piece.whenFalse ?? '')})`;
  return piece.kind === 'value'
    ? piece.code
    : JSON.stringify(piece.kind === 'text' ? piece.text : piece.isOn);
}
