import path from 'node:path';
import type * as t from '@babel/types';
import { parseScript } from '../../parse/script/read-script';
import { literalText, spanOf } from '../../parse/script/syntax';
import { groupBy } from '../../shared/collections';
import { SourceFile, type Span } from '../../shared/diagnostics/source-file';

/** One `define('my-app/components/card', […], function () {…})`. */
export interface Definition extends Span {
  id: string;
  /** The ids of the modules that it imports. */
  imports: string[];
}

/** Part of a new file: a span of the bundle, or text of ours. */
export type BundlePiece = Span | string;

const MAP_COMMENT = /\s*\/\/# sourceMappingURL=(\S+)\s*$/;

/** The app's finished script, minified or not. Its code is only ever cut apart, and never printed anew. */
export class Bundle {
  /** Without the comment that names its source map. */
  readonly code: string;
  readonly mapUrl?: string;
  /** The modules that it defines once, whenever it runs. None, if it can't be parsed. */
  readonly definitions: Definition[] = [];
  readonly isStrict: boolean = false;
  /** Where the first statement starts, after any `"use strict"`. */
  readonly #start: number = 0;

  constructor(text: string) {
    const comment = MAP_COMMENT.exec(text);
    this.code = text.slice(0, comment?.index);
    this.mapUrl = comment?.[1];
    const parsed = parseScript(new SourceFile('app.js', this.code), true);
    if (parsed instanceof Error) return;
    const { body, directives } = parsed.program;
    const all = body.flatMap(alwaysRun).flatMap((node) => definitionAt(node) ?? []);
    const byId = [...groupBy(all, ({ id }) => id).values()];
    this.definitions = byId.flatMap((same) => (same.length === 1 ? same : []));
    this.#start = body[0]?.start ?? 0;
    this.isStrict = directives.some(({ value }) => value.value === 'use strict');
  }

  textOf(pieces: readonly BundlePiece[]): string {
    return pieces
      .map((piece) => (typeof piece === 'string' ? piece : this.code.slice(piece.start, piece.end)))
      .join('');
  }

  /** All of it, with `first` as its first statement, and `0` in the place of some modules. */
  without(modules: readonly Definition[], first = ''): BundlePiece[] {
    const starts = [this.#start, ...modules.map(({ end }) => end)];
    const kept = starts.map((start, i) => ({ start, end: modules[i]?.start ?? this.code.length }));
    const others = kept.flatMap((span, i): BundlePiece[] => (i === 0 ? [span] : ['0', span]));
    return [{ start: 0, end: this.#start }, `;${first};`, ...others];
  }
}

/** A minifier joins statements with commas, also to the condition of an `if` that follows them. */
function alwaysRun(node: t.Statement): t.Expression[] {
  if (node.type === 'IfStatement' && node.test.type === 'SequenceExpression')
    return node.test.expressions.slice(0, -1);
  if (node.type !== 'ExpressionStatement') return [];
  const { expression } = node;
  return expression.type === 'SequenceExpression' ? expression.expressions : [expression];
}

function definitionAt(node: t.Expression): Definition | undefined {
  if (node.type !== 'CallExpression') return undefined;
  const { callee, arguments: given } = node;
  const [id, list, factory] = [literalText(given[0]), given[1], given[2]];
  const isDefine = callee.type === 'Identifier' && callee.name === 'define';
  if (!isDefine || !id || list?.type !== 'ArrayExpression') return undefined;
  const requests = list.elements.map(literalText).filter((request) => request !== undefined);
  if (!factory?.type.endsWith('FunctionExpression') || requests.length < list.elements.length)
    return undefined;
  const imports = requests.map((request) =>
    request.startsWith('.') ? path.posix.join(id, '..', request) : request,
  );
  return { id, imports, ...spanOf(node) };
}
