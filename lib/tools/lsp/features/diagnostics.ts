import {
  CodeActionKind,
  DiagnosticSeverity,
  DiagnosticTag,
  type CodeAction,
  type CodeActionContext,
  type Diagnostic as EditorDiagnostic,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver/node';
import { groupBy, unique, uniqueBy } from '../../../shared/collections';
import { isError, type Diagnostic } from '../../../shared/diagnostics/diagnostic';
import type { Span } from '../../../shared/diagnostics/source-file';
import { textOf, type Analysis, type Place } from '../analysis/analysis';
import { compiledFrom, rulesWithin, selectorsOf } from '../analysis/selectors';
import { outlineOf, type SelectorPlace } from '../analysis/written-rules';
import type { Client } from '../capabilities';
import type { EditorCursor } from '../cursor';
import type { Documents } from '../documents';

const SOURCE = 'stylegraph';

/** A string, a name, or else one character. */
const TOKEN = /"[^"\n]*"|'[^'\n]*'|[<{(.@:]*[\w\u0080-\uffff-]+|./y;

/** Sends the diagnostics of all apps, as one list for each file in which they have changed. */
export class Publisher {
  readonly #byApp = new Map<string, { uri: string; diagnostic: EditorDiagnostic }[]>();
  /** By URI, the list that the editor was sent last. */
  #sent = new Map<string, string>();

  constructor(
    private readonly documents: Documents,
    private readonly client: Client,
    private readonly send: (params: PublishDiagnosticsParams) => void,
  ) {
    // An editor may drop a file's list along with its buffer.
    documents.onOpenOrClose = (uri) => this.#sent.has(uri) && this.#sent.set(uri, '');
  }

  publish(found: readonly Diagnostic[], analysis: Analysis): void {
    const located = found.flatMap((one) =>
      this.documents
        .locate(placeOf(one, analysis), analysis.files)
        .map(({ uri, range }) => ({ uri, diagnostic: { ...describe(one, this.client), range } })),
    );
    this.#byApp.set(analysis.files.root, located);

    const all = uniqueBy([...this.#byApp.values()].flat(), (one) => JSON.stringify(one));
    const byUri = groupBy(all, ({ uri }) => uri);
    const now = new Map(Array.from(byUri, ([uri, some]) => [uri, JSON.stringify(some)]));
    for (const uri of unique([...this.#sent.keys(), ...now.keys()])) {
      if (this.#sent.get(uri) !== now.get(uri))
        this.send({ uri, diagnostics: byUri.get(uri)?.map((one) => one.diagnostic) ?? [] });
    }
    this.#sent = now;
  }
}

function describe(diagnostic: Diagnostic, client: Client): Omit<EditorDiagnostic, 'range'> {
  const { code, message, fix } = diagnostic;
  return {
    source: SOURCE,
    code,
    message: `${message}\nFix: ${fix}`,
    severity: isError(diagnostic) ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    tags: code === 'unused-rule' && client.dimsUnused ? [DiagnosticTag.Unnecessary] : undefined,
  };
}

/** The build says only where a problem starts. It ends with the selector or the token that starts there. */
function placeOf({ source, offset: start }: Diagnostic, analysis: Analysis): Place {
  const isAnalysed = analysis.sourceOf(source.path).text === source.text;
  const selector = (isAnalysed ? outlineOf(source.path, analysis) : [])
    .flatMap(({ selectors }) => selectors)
    .find((one) => one.start === start);
  TOKEN.lastIndex = start;
  return selector ?? { source, start, end: start + (TOKEN.exec(source.text)?.[0].length ?? 0) };
}

interface Fix extends Span {
  title: string;
  newText: string;
}

/** The three ways to answer an `unused-rule`. */
export function quickFixes(cursor: EditorCursor, { diagnostics }: CodeActionContext): CodeAction[] {
  const { analysis, file, source } = cursor;
  // What was unused before a file broke may not be now.
  if (cursor.checker.errors.length > 0) return [];
  const selectors = outlineOf(file, analysis).flatMap((rule) => rule.selectors);
  const warned = analysis.build.diagnostics
    .filter(({ code, source }) => code === 'unused-rule' && source.path === file)
    .flatMap(({ offset }) => selectors.find(({ start }) => start === offset) ?? []);

  return warned.flatMap((selector) => {
    const { uri, range } = cursor.locate([selector])[0]!;
    const diagnostic = diagnostics.find(
      (one) =>
        one.source === SOURCE &&
        one.code === 'unused-rule' &&
        one.range.start.line === range.start.line &&
        one.range.start.character === range.start.character,
    );
    if (!diagnostic) return [];
    const fixes = [
      ...removal(selector, analysis),
      ...(takesDynamicTag(selector, analysis)
        ? [comment('Mark the rule as `@dynamic`', '@dynamic', selector.rule.start, source.text)]
        : []),
      comment('Silence this warning', 'stylegraph-ignore unused-rule', selector.start, source.text),
    ];
    return fixes.map(({ title, newText, ...span }) => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [diagnostic],
      edit: { changes: { [uri]: [{ range: cursor.rangeOf(span), newText }] } },
    }));
  });
}

/** It is not offered where the same text also gives a rule that can match, as through `&-title` or `@extend`. */
function removal(selector: SelectorPlace, analysis: Analysis): Fix[] {
  const { rule, source, classes } = selector;
  const outline = outlineOf(source.path, analysis);
  const isExtended = outline
    .flatMap((one) => (one.isRule ? [] : one.selectors.flatMap((named) => named.classes)))
    .some(({ name }) => classes.some((own) => own.name === name));
  const hasInner = outline.some(({ start }) => rule.start < start && start < rule.end);
  const isAlone = rule.selectors.length === 1;
  const made =
    isAlone || hasInner
      ? rulesWithin(rule, analysis).flatMap(selectorsOf)
      : compiledFrom(selector, analysis);
  if (isExtended || made.some(({ canMatch }) => canMatch)) return [];

  if (isAlone)
    return [{ title: 'Remove the rule', newText: '', ...withItsLines(rule, source.text) }];
  const at = rule.selectors.indexOf(selector);
  const [previous, next] = [rule.selectors[at - 1], rule.selectors[at + 1]];
  const span = next
    ? { start: selector.start, end: next.start }
    : { start: previous!.end, end: selector.end };
  return [{ title: `Remove \`${textOf(selector)}\``, newText: '', ...span }];
}

/** A rule with its lines and one empty line after, if nothing else is on them. */
function withItsLines({ start, end }: Span, text: string): Span {
  const before = /(?:^|(?<=\n))[ \t]*$/.exec(text.slice(Math.max(0, start - 200), start))?.[0];
  const after = /^[ \t]*(?:\r?\n(?:[ \t]*\r?\n)?|$)/.exec(text.slice(end))?.[0];
  if (before === undefined || after === undefined) return { start, end };
  return { start: start - before.length, end: end + after.length };
}

function takesDynamicTag({ source, classes }: SelectorPlace, analysis: Analysis): boolean {
  const [unit] = analysis.unitsOf(source.path);
  return classes.length > 0 && !!unit && !!analysis.dialectOf(unit)[0].stylesheets?.haveDynamicTag;
}

/** On a line of its own, if what it is for starts one. */
function comment(title: string, words: string, at: number, text: string): Fix {
  const indent = text.slice(text.lastIndexOf('\n', at) + 1, at);
  const gap = indent.trim() ? ' ' : (text.includes('\r\n') ? '\r\n' : '\n') + indent;
  return { title, start: at, end: at, newText: `/* ${words} */${gap}` };
}
