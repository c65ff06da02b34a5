import type { Generated, GeneratedEdit, Site } from '../../../compile/program';
import type { Helpers } from '../../../parse/template/helpers';
import { groupBy } from '../../../shared/collections';
import type { Choices, Fork } from '../elements/choices';
import { linkArgumentOf } from './element-reader';
import type { TemplateElement } from './element-styles';

/**
 * Writes an element's choices with built-in helpers, in the place of the attributes that named them.
 *
 *     <a block:class="tab" block:open={{@open}}>   →   <a class="tabs__tab {{if … "tabs__tab--open"}}">
 */
export class HandlebarsWriter {
  constructor(
    private readonly helpers: Helpers,
    private readonly isGlimmer: boolean,
  ) {}

  edits({ use, consumed }: TemplateElement, choices: Choices, { list }: Site): GeneratedEdit[] {
    const removals = consumed.map(({ start, end }): GeneratedEdit => ({ start, end, code: [] }));
    const at = (offset: number, code: Generated): GeneratedEdit => ({
      start: offset,
      end: offset,
      code,
    });
    if (use.kind === 'style-of')
      return [
        {
          start: use.start,
          end: use.end,
          code: [this.helpers.concat, ...this.parts(choices).flatMap((part) => [' ', ...part])],
        },
      ];
    if (use.kind === 'link-to') return [...removals, ...this.linkArguments(use, consumed, choices)];

    const value = [
      ...this.classesOf(choices),
      ...choices.forks.flatMap((fork) => [' {{', ...this.call(fork), '}}']),
    ];
    if (consumed.some(({ name }) => name === 'class'))
      return [...removals, at(use.nameEnd, [' class="', ...value, '"'])];
    const { opening, at: offset, before, after } = list.insertion!;
    return [
      ...removals,
      ...(opening ? [at(opening.at, [opening.text])] : []),
      at(offset, [before, ...value, after]),
    ];
  }

  private linkArguments(
    use: TemplateElement['use'],
    consumed: TemplateElement['consumed'],
    choices: Choices,
  ): GeneratedEdit[] {
    const own = { ...choices, forks: choices.forks.filter(({ test }) => !linkArgumentOf(test)) };
    const states = choices.forks.flatMap(({ test, branches }) =>
      linkArgumentOf(test) ? [[linkArgumentOf(test)!, branches.get(true)!] as const] : [],
    );

    return [['class', own] as const, ...states].map(([name, inner]) => {
      const written = use.attributes.find(
        (attribute) => attribute.name === name && !consumed.includes(attribute),
      );
      const [piece] = written?.value ?? [];
      const kept =
        piece && 'code' in piece
          ? piece.code
          : piece?.kind === 'text' && JSON.stringify(piece.text);
      const code = [` ${name}=`, ...this.expression(inner, kept ? [[kept]] : [])];
      return { start: written?.start ?? use.end, end: written?.end ?? use.end, code };
    });
  }

  private classesOf({ slot, aliases }: Choices): Generated {
    return [slot, ...aliases.map((alias) => ` ${alias}`)];
  }

  /** The arguments that `concat` joins into a class list. */
  private parts(choices: Choices, more: Generated[] = []): Generated[] {
    const calls = choices.forks.map((fork): Generated => ['(', ...this.call(fork), ')']);
    return [
      ['"', ...this.classesOf(choices), '"'],
      ...[...calls, ...more].flatMap((part) => [['" "'], part]),
    ];
  }

  private expression(choices: Choices | undefined, more: Generated[] = []): Generated {
    const parts = choices ? this.parts(choices, more) : [['""']];
    return parts.length === 1
      ? parts[0]!
      : [`(${this.helpers.concat}`, ...parts.flatMap((part) => [' ', ...part]), ')'];
  }

  private call({ test: { code, outcome }, branches }: Fork): Generated {
    const { concat, get } = this.helpers;
    if (typeof outcome === 'boolean') {
      // To Ember's `if`, an empty array is false. States go by JavaScript, where it is true.
      const truth = this.isGlimmer ? code : `(if ${code} true (${get} ${code} "map"))`;
      const otherwise = branches.has(false) ? [' ', ...this.expression(branches.get(false))] : [];
      return [`if ${truth} `, ...this.expression(branches.get(true)), ...otherwise];
    }
    // `get` follows dots into whatever it finds. No built-in property ends in `$`, so only a key of ours can match.
    const table = this.table(
      [...branches].map(([value, choices]) => [`${value}$`.split('.'), choices]),
    );
    const value =
      branches.has('false') && !code.includes(' ')
        ? `(if ${code} ${code} (if (${get} ${code} "toFixed") ${code}))`
        : code;
    return [`${get} `, ...table, ` (${concat} ${value} "$")`];
  }

  private table(entries: readonly [path: string[], choices: Choices][]): Generated {
    const pairs = [...groupBy(entries, ([[key]]) => key!)].flatMap(([key, same]): Generated => {
      const [path, choices] = same[0]!;
      const value =
        path.length === 1
          ? this.expression(choices)
          : this.table(same.map(([inner, one]) => [inner.slice(1), one]));
      return [
        ` ${/^[a-z_][\w$-]*$/i.test(key) ? key : `[${key.replace(/[\\\]]/g, '\\$&')}]`}=`,
        ...value,
      ];
    });
    return [`(${this.helpers.hash}`, ...pairs, ')'];
  }
}
