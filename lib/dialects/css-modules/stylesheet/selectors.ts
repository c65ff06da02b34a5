import { withoutEscapes, withPlainEscapes } from '../../../shared/css/identifiers';
import { tokensOf, type Token } from '../../../shared/css/tokens';
import { Refusal } from '../../../shared/diagnostics/diagnostic';
import { MOST_LEVELS } from '../../../shared/diagnostics/limits';

/** Each list inside `:global()` multiplies the selectors. */
const MOST_SELECTORS = 1000;
const TAKES_NO_LIST = /^:(host|host-context|:slotted|:view-transition-[\w-]+)$/i;
const COMBINATOR = /^[>+~]$/;

/** Takes the name of a class or id as it is written, and gives the one to write. */
export type Rename = (name: string, kind: 'class' | 'id', isGlobal: boolean) => string;

export interface Localized {
  text: string;
  /** The mode that its selectors end in. */
  endsGlobal: boolean;
  /** Whether each of its selectors has a local class or id. */
  isPure: boolean;
}

interface Mode {
  isGlobal: boolean;
  /** The `:global()` or `:local()` that it is inside of. */
  inside?: string;
}

/**
 * Renames the local classes and ids of a selector list, or of the lists of a `@scope`. It works on
 * tokens, so Sass's own syntax passes. No line moves.
 *
 *     .a :global( .b ):not(.c)   →   ._a_1f .b:not(._c_1f)
 *     .a :global .b .c           →   ._a_1f .b .c
 *     .a :global(.b, .c)         →   ._a_1f .b, ._a_1f .c
 */
export function localizeSelectors(list: string, rename: Rename, isGlobal: boolean): Localized {
  return new SelectorReader(list, rename).read(isGlobal);
}

class SelectorReader {
  readonly #tokens: Token[];
  #at = 0;
  #depth = 0;
  /** How many local names it has read, and how many switches with no parentheses. */
  #locals = 0;
  #switches = 0;
  #isPure = true;

  constructor(
    private readonly list: string,
    private readonly rename: Rename,
  ) {
    this.#tokens = tokensOf(list).filter(({ kind }) => kind !== 'comment');
  }

  read(isGlobal: boolean): Localized {
    const endings = new Set<boolean>();
    const items = this.#items(() => {
      const [first, mode] = [this.#tokens[this.#at], { isGlobal }];
      const [locals, switches] = [this.#locals, this.#switches];
      const text = this.#selector(mode).join(', ');
      const indent = first?.kind === 'space' ? first.text : '';
      // Sass takes a comma after the last selector.
      if (!text && this.#switches === switches) return [indent];
      endings.add(mode.isGlobal);
      this.#isPure &&= this.#locals > locals;
      const kept = indent + text;
      const written = this.list.slice(first!.start, this.#tokens[this.#at]?.start);
      return [kept + '\n'.repeat(Math.max(0, linesIn(written) - linesIn(kept)))];
    }, true);
    if (endings.size > 1)
      throw new Refusal(
        'Only some selectors of this list end in `:global`.',
        'Write `:global(…)` around each global part.',
      );
    const rest = this.list.slice(this.#tokens[this.#at]?.start ?? this.list.length);
    const [endsGlobal = isGlobal] = endings;
    return { text: items.join(',') + rest, endsGlobal, isPure: this.#isPure };
  }

  /** Reads to the end of a list. A rule's whole selector may be a switch, as in `:global { … }`. */
  #items(read: () => string[], isWhole = false): string[] {
    const items: string[] = [];
    let hasLoneSwitch = false;
    do {
      const before = this.#switches;
      const texts = read();
      hasLoneSwitch ||= this.#switches > before && !texts[0]!.trim();
      items.push(...texts);
    } while (this.#take(','));
    if (hasLoneSwitch && !(isWhole && items.length === 1))
      throw new Refusal(
        '`:global` or `:local` has no selector to apply to here.',
        'Write the selector after it, or remove it.',
      );
    return items;
  }

  /** Reads one selector, which comes to several if it has a list inside `:global()`. */
  #selector(mode: Mode): string[] {
    let texts = [''];
    let [gap, last] = ['', ''];
    for (let token; (token = this.#tokens[this.#at]) && !/^[,)]$/.test(token.text);) {
      this.#at++;
      if (token.kind === 'space') {
        gap = last && ' ';
        continue;
      }
      const isJoined = !gap && last !== '' && !COMBINATOR.test(last);
      const name = switchOf(token, mode);
      if (name && this.#tokens[this.#at]?.text !== '(') {
        this.#checkSpaces(name, isJoined, COMBINATOR.test(last));
        mode.isGlobal = name === ':global';
        this.#switches++;
        continue;
      }

      const parts = name ? this.#switched(name, isJoined) : this.#part(token, mode);
      if (texts.length * parts.length > MOST_SELECTORS) throw tooLarge();
      texts = texts.flatMap((text) => parts.map((part) => text + gap + part));
      [gap, last] = ['', token.text];
    }
    return texts;
  }

  #part({ kind, text }: Token, mode: Mode): string[] {
    if (kind === 'class' || kind === 'id') {
      if (!mode.isGlobal) this.#locals++;
      return [text[0] + this.rename(text.slice(1), kind, mode.isGlobal)];
    }
    // Only `@scope` has parentheses of its own.
    if (text === '(') return [`(${this.#within(() => this.#bound(mode)).join(', ')})`];
    if (kind !== 'pseudo' || !this.#take('(')) return [text];

    const opening = `${text}(${/^:nth-/i.test(text) ? this.#step() : ''}`;
    // In a pseudo-class, a switch also holds past a comma.
    const inner = { ...mode };
    const items = this.#within(() => this.#selector(inner));
    const lists = TAKES_NO_LIST.test(text) ? items : [items.join(', ')];
    return lists.map((list) => `${opening}${list})`);
  }

  #bound({ isGlobal }: Mode): string[] {
    const before = this.#locals;
    const texts = this.#selector({ isGlobal });
    this.#isPure &&= this.#locals > before;
    return texts;
  }

  /** The selectors inside `:global()` or `:local()`. */
  #switched(name: string, isJoined: boolean): string[] {
    this.#take('(');
    const items = this.#within(() =>
      this.#selector({ isGlobal: name === ':global', inside: name }),
    );
    if (items.includes(''))
      throw new Refusal(
        `A selector is missing in \`${name}()\`.`,
        `Write \`${name}(.name)\`, with no comma at the end.`,
      );
    return items.map((item) => {
      // An escape at the end needs its own space, or it would take that of a combinator.
      const text = withPlainEscapes(item);
      const tag = isJoined && /^[a-z*]/i.test(text) && tokensOf(text)[0]!.text;
      // `.a:global(p)` → `._a_1f:is(p)`
      return tag ? `:is(${tag})${text.slice(tag.length)}` : text;
    });
  }

  /** Reads a list, and the parenthesis that closes it. */
  #within(read: () => string[]): string[] {
    if (++this.#depth > MOST_LEVELS) throw tooLarge();
    const items = this.#items(read);
    this.#take(')');
    this.#depth--;
    return items;
  }

  /** Reads the `2n + 1 of ` that comes before the selectors of `:nth-child()`. */
  #step(): string {
    const rest = this.#tokens.slice(this.#at);
    const end = rest.findIndex(({ text }) => /^(of|\))$/i.test(text));
    if (rest[end]?.kind !== 'word') return '';
    this.#at += end + 1;
    return `${this.list.slice(rest[0]!.start, rest[end]!.start)}of `;
  }

  /** A switch with no parentheses stands between two compounds or inside one, and not half of each. */
  #checkSpaces(name: string, isJoined: boolean, followsCombinator: boolean): void {
    const next = this.#tokens.slice(this.#at).find(({ kind }) => kind !== 'space');
    if (!next || /^[,)>+~]$/.test(next.text)) return;
    const isSpaced = next !== this.#tokens[this.#at];
    if (next.text === '(')
      throw new Refusal(`\`${name}\` has a space before its parenthesis.`, 'Remove the space.');
    if (isJoined === isSpaced && !followsCombinator)
      throw new Refusal(
        `\`${name}\` needs a space ${isJoined ? 'before' : 'after'} it.`,
        `Add one, or write \`${name}(…)\`.`,
      );
  }

  #take(text: string): boolean {
    const isThere = this.#tokens[this.#at]?.text === text;
    if (isThere) this.#at++;
    return isThere;
  }
}

/** `:global` or `:local`, if the token is one of them. */
function switchOf({ kind, text }: Token, { inside }: Mode): string | undefined {
  const name = kind === 'pseudo' ? withoutEscapes(text).toLowerCase() : '';
  if (!/^::?(global|local)$/.test(name)) return undefined;
  if (name.startsWith('::'))
    throw new Refusal(`\`${name}\` has a colon too many.`, `Write \`${name.slice(1)}\`.`);
  if (inside)
    throw new Refusal(
      `\`${name}\` can't be used inside \`${inside}()\`.`,
      'Close the outer one first.',
    );
  return name;
}

function tooLarge(): Refusal {
  return new Refusal(
    `This comes to over ${MOST_SELECTORS} selectors, or over ${MOST_LEVELS} levels of them.`,
    'Split the rule, or write a list as `:global(:is(…))`.',
  );
}

function linesIn(text: string): number {
  return text.split('\n').length;
}
