import type { Generated, GeneratedEdit, Slot } from '../../../compile/program';
import type { Span } from '../../../shared/diagnostics/source-file';
import type { Choices, Fork } from '../elements/choices';
import type { ClassUse, ClassValue, Dynamic, StyleEntry } from './facts';

/** New code, around expressions of the author's that stay where they are. */
type Code = (string | Slot | Span)[];

/** What `+` joins: the inside of a string literal, or any expression that binds tightly enough. */
type Term = { text: Generated } | { code: Code };

const SPACE: Term = { text: [' '] };

/**
 * Writes a use's choices as JavaScript. No expression of the author's is moved or copied, so each
 * runs once, in its turn.
 *
 *     objstr({ [tabs.tab]: true, [tabs.tab.open()]: isOpen })   →   "a" + ((isOpen) ? " b" : "")
 */
export class ClassWriter {
  readonly #edits: GeneratedEdit[] = [];

  edits(use: ClassUse, choices: Choices): GeneratedEdit[] {
    const code = this.#value(use.value, choices, use.form === 'appended');
    this.#replace(use, placed(code, use));
    return this.#edits;
  }

  /** Puts the new code in the gaps between what stays. */
  #replace({ start, end }: Span, code: Code): void {
    let gap: GeneratedEdit = { start, end, code: [], keepsLines: true };
    for (const piece of code) {
      if (!isKept(piece)) {
        gap.code.push(piece);
        continue;
      }
      this.#edits.push({ ...gap, end: piece.start });
      gap = { start: piece.end, end, code: [], keepsLines: true };
    }
    this.#edits.push(gap);
  }

  /** One that `isInner` may stand right beside other text, so it brings its own spaces. */
  #value(value: ClassValue, choices: Choices | undefined, isInner: boolean): Code {
    const fixed = fixedClassesOf(choices);
    const parts = value.kind === 'joined' ? value.parts : [value];
    const isJoined = isInner || value.kind === 'joined';
    const needsSpace = (i: number): boolean => (parts[i] ? parts[i].kind !== 'text' : isInner);

    const terms = parts.flatMap((part, i): Term[] => {
      if (part.kind === 'text') return part.text ? [{ text: [escaped(part.text)] }] : [];
      const after = needsSpace(i + 1) ? [SPACE] : [];
      if (part.kind === 'styles') return [...styleTerms(part.entries, choices), ...after];
      const own = ['(', ...this.#part(part, choices, isJoined), ')'];
      // Only a class that scoping adds stands beside a whole value, which may be `undefined`.
      const code = fixed && value === part ? ['[', ...own, '].filter(Boolean)'] : own;
      if (part.kind !== 'variable') return [{ code }];
      return [...(needsSpace(i - 1) ? [SPACE] : []), { code }, ...after];
    });
    if (!fixed) return sum(value.kind === 'joined' ? [{ text: [] }, ...terms] : terms);
    const hasOthers = terms.length > 0 && parts.some(({ kind }) => kind !== 'styles');
    return sum([...(isInner ? [SPACE] : []), fixed, ...(hasOthers ? [SPACE] : []), ...terms]);
  }

  #part(
    part: Exclude<ClassValue, { kind: 'text' | 'styles' }>,
    choices: Choices | undefined,
    isInner: boolean,
  ): Code {
    const branch = ({ choice }: Dynamic, outcome = true): Choices | undefined =>
      choices?.forks.find(({ test }) => test.choice === choice)?.branches.get(outcome);
    switch (part.kind) {
      case 'code':
        return [part.code];
      case 'joined':
        return this.#value(part, choices, isInner);
      case 'choice': {
        const whenTrue = this.#value(part.whenTrue, branch(part.test), isInner);
        const whenFalse = this.#value(part.whenFalse, branch(part.test, false), isInner);
        return ['(', part.test, ') ? ', ...whenTrue, ' : ', ...whenFalse];
      }
      case 'fallback':
        return [
          '(',
          part.test,
          `) ${part.operator} `,
          ...this.#value(part.otherwise, branch(part.test), isInner),
        ];
      case 'variable':
        if (!part.isShared)
          this.#replace(part.source, this.#value(part.source.value, branch(part.name), false));
        return [part.name];
    }
  }
}

function placed(code: Code, { form, spelling }: ClassUse): Code {
  // An attribute's own strings have entities in the place of escapes.
  const isPlain = (piece: Code[number]): boolean =>
    typeof piece === 'string' ? !/["&\\]/.test(piece) : !isKept(piece);
  const value = code[0] === '"' && code.slice(1, -1).every(isPlain) ? code : ['{', ...code, '}'];
  switch (form) {
    case 'attribute':
      return value;
    case 'added':
      return [` ${spelling}=`, ...value];
    case 'added before a spread':
      // TypeScript refuses an attribute that a spread is sure to replace.
      return [` {...{ ${spelling}: `, ...code, ' }}'];
    default:
      return code;
  }
}

/** The classes of some entries that depend on a test. Each comes with a space before it. */
function styleTerms(entries: readonly StyleEntry[], choices: Choices | undefined): Term[] {
  const dynamics = entries
    .flatMap(({ style, test }) => [style.value, test])
    .filter((one) => typeof one === 'object');
  const indexOf = ({ test }: Fork): number =>
    dynamics.findIndex(({ choice }) => choice === test.choice);
  const forks = (choices?.forks ?? []).filter((fork) => indexOf(fork) >= 0);

  const isFlat =
    forks.length === dynamics.length &&
    forks.every((fork, i) => indexOf(fork) === i && !hasForks(fork));
  if (isFlat)
    return forks.map((fork) => forkTerm(fork, () => ['(', dynamics[indexOf(fork)]!, ')']));

  // One test waits on another, yet all have to run. So they become the arguments of a function.
  const body = sum(forks.map((fork) => forkTerm(fork, (one) => [`_${indexOf(one)}`])));
  const given = dynamics.flatMap((dynamic, i) => [i > 0 ? ', (' : '(', dynamic, ')']);
  return [
    {
      code: [`((${dynamics.map((_, i) => `_${i}`).join(', ')}) => `, ...body, ')(', ...given, ')'],
    },
  ];
}

function hasForks({ branches }: Fork): boolean {
  return [...branches.values()].some(({ forks }) => forks.length > 0);
}

function forkTerm(fork: Fork, testOf: (fork: Fork) => Code): Term {
  const classesOf = (choices: Choices): Code => {
    const fixed = fixedClassesOf(choices);
    return sum([
      ...(fixed ? [SPACE, fixed] : []),
      ...choices.forks.map((one) => forkTerm(one, testOf)),
    ]);
  };
  const whenTrue = fork.branches.get(true);
  if (whenTrue) return { code: ['(', ...testOf(fork), ' ? ', ...classesOf(whenTrue), ' : "")'] };
  // A value is data: it only picks from this list, whatever it holds.
  const list = [...fork.branches.values()].flatMap((choices) => [', ', ...classesOf(choices)]);
  const values = JSON.stringify([...fork.branches.keys()]);
  return { code: ['[""', ...list, `][${values}.indexOf("" + `, ...testOf(fork), ') + 1]'] };
}

function fixedClassesOf(choices: Choices | undefined): Term | undefined {
  if (!choices || choices.slot.classes.length === 0) return undefined;
  return { text: [choices.slot, ...choices.aliases.map((alias) => escaped(` ${alias}`))] };
}

/** Joins terms with `+`, and neighbouring texts into one literal. */
function sum(terms: readonly Term[]): Code {
  const code: Code = [];
  terms.forEach((term, i) => {
    const continues = 'text' in term && i > 0 && 'text' in terms[i - 1]!;
    if (continues) code.pop();
    else if (i > 0) code.push(' + ');
    if ('code' in term) return void code.push(...term.code);
    const [first] = term.text;
    if (continues && code.at(-1) === ' ' && typeof first === 'string' && first.startsWith(' '))
      code.pop();
    code.push(...(continues ? [] : ['"']), ...term.text, '"');
  });
  return code.length > 0 ? code : ['"', '"'];
}

function escaped(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}

function isKept(piece: Code[number]): piece is Span {
  return typeof piece === 'object' && 'start' in piece;
}
