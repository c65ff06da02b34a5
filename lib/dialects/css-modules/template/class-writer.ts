import type { Generated, GeneratedEdit, Site } from '../../../compile/program';
import type { ClassWord } from '../../../parse/class-list';
import { patternsOf, splitWords } from '../../../parse/template/split-words';
import type { AttributeValue } from '../../../parse/template/syntax/tree';
import { groupBy } from '../../../shared/collections';
import type { SourceFile, Span } from '../../../shared/diagnostics/source-file';
import { fits } from '../../../shared/pattern';
import type { ModuleClasses } from '../classes';
import type { Table } from '../module';
import type { LocalClassUse } from './uses';

/**
 * Writes a module's classes in the place of `local-class`.
 *
 *     <p local-class="a {{if @on 'b'}}">   →   <p class="_a_1f {{if @on '_b_1f'}}">
 *     <p local-class="size-{{@s}}">        →   <p class="{{stylegraph-local-class (concat "size-" @s) "size-s" "_size-s_1f"}}">
 */
export class LocalClassWriter {
  /** Where it first wrote a call of the helper that looks words up at run time. */
  firstLookUp?: number;

  constructor(
    private readonly source: SourceFile,
    private readonly helper: string,
    private readonly keepsUnknown: boolean,
    private readonly classes: ModuleClasses,
    private readonly concat: string,
  ) {}

  edits(use: LocalClassUse, table: Table, site: Site): GeneratedEdit[] {
    const { start, end } = use;
    const at = (offset: number, ...code: Generated): GeneratedEdit => ({
      start: offset,
      end: offset,
      code,
    });
    const value = this.#value(use, table, site);
    if (use.kind === 'helper') return [{ start, end, code: [`${this.concat} `, ...value] }];
    if (use.kind === 'argument') {
      const { classValue } = use;
      if (!classValue) return [{ start, end, code: ['class=', ...value] }];
      return [
        { start, end, code: [] },
        at(classValue.start, `(${this.concat} `),
        at(classValue.end, ' " " ', ...value, ')'),
      ];
    }

    const { opening, at: offset, before, after } = site.list.insertion!;
    return [
      { start, end, code: [] },
      ...(opening ? [at(opening.at, opening.text)] : []),
      at(offset, before, ...value, after),
    ];
  }

  /** As text for the inside of an attribute's quotes, or else as an expression. */
  #value(use: LocalClassUse, table: Table, site: Site): Generated {
    const { whole, built, alone } = splitWords(use.value);
    if (!use.written) return use.kind === 'attribute' ? [] : ['""'];
    if (built.length + alone.length === 0) return this.#inPlace(use.written, whole, table, site);

    this.firstLookUp ??= use.offset;
    const patterns = patternsOf({ whole, built });
    const keys = [...table.keys()].filter(
      (key) => alone.length > 0 || patterns.some((one) => fits(one, key)),
    );
    const call: Generated = [
      `${this.helper} ${use.kind === 'attribute' ? this.#asExpression(use.written) : this.#textOf(use.written)}`,
      // Each may come without the others, so each has a branch of its own.
      ...keys.flatMap((key, i) => [
        ` ${quoted(key)} "`,
        ...this.classes.put([table.get(key)!], site, `${i}.`),
        '"',
      ]),
      this.keepsUnknown ? ' keepUnknown=true' : '',
    ];
    return use.kind === 'attribute' ? ['{{', ...call, '}}'] : ['(', ...call, ')'];
  }

  /** The value as it is written, with each branch's classes where its first word stood. */
  #inPlace({ start, end }: Span, words: readonly ClassWord[], table: Table, site: Site): Generated {
    const branches = groupBy(words, ({ branch }) => branch);
    const code: Generated = [];
    let position = start;
    for (const word of words.toSorted((a, b) => a.start - b.start)) {
      const same = branches.get(word.branch)!;
      const before = this.source.text.slice(position, word.start);
      const entries = same.map(({ name }) => table.get(name) ?? (this.keepsUnknown ? name : ''));
      code.push(
        ...(word === same[0]
          ? [before, ...this.classes.put(entries, site, word.branch)]
          : [before.trimEnd()]),
      );
      position = word.end;
    }
    return [...code, this.source.text.slice(position, end)];
  }

  /** `size-{{@s}}` → `(concat "size-" @s)` */
  #asExpression({ start, end, mustaches }: AttributeValue): string {
    const parts: string[] = [];
    let position = start;
    for (const { path, params, pairs, ...span } of mustaches) {
      if (span.start > position) parts.push(quoted(this.source.text.slice(position, span.start)));
      const call = [path, ...params, ...pairs].map((part) => this.#textOf(part));
      parts.push(call.length > 1 ? `(${call.join(' ')})` : call[0]!);
      position = span.end;
    }
    if (end > position) parts.push(quoted(this.source.text.slice(position, end)));
    return parts.length > 1 ? `(${this.concat} ${parts.join(' ')})` : parts[0]!;
  }

  #textOf({ start, end }: Span): string {
    return this.source.text.slice(start, end);
  }
}

function quoted(text: string): string {
  return `"${text.replaceAll('"', '\\"')}"`;
}
