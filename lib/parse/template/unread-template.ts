import type { Unit } from '../../project/layout';
import { unique } from '../../shared/collections';
import type { Problem } from '../../shared/diagnostics/diagnostic';
import { SourceFile } from '../../shared/diagnostics/source-file';
import type { Reference, TemplateFacts } from './facts';
import { readTemplate } from './read-template';

/** What the build would have to take out of a template, or replace. */
const NEEDS_EDITS = /<style\b[^>]*\bscoped\b|scoped-class|scopedClass/;

/**
 * The syntax error of a template that the build can pass on as it is, because it has no styles.
 * The app's own compiler may know syntax that ours doesn't.
 */
export function harmlessError(
  { problems }: TemplateFacts,
  { text }: SourceFile,
  owner: Unit | undefined,
): Problem | undefined {
  const error = problems.find(({ code }) => code === 'template-syntax');
  return error && owner?.stylesheet === undefined && !NEEDS_EDITS.test(text) ? error : undefined;
}

/** Facts that allow for all that a template might do: any word may be a call, or a class. */
export function guessTemplate(source: SourceFile, error?: Problem): TemplateFacts {
  const wordsOf = (pattern: RegExp): string[] => unique(source.text.match(pattern) ?? []);
  const names = unique([...wordsOf(/[\w$-]+(?:(?:\/|::)[\w-]*)*/g), ...wordsOf(/[\w$]+/g)]);
  const classes = wordsOf(/[\w-]+/g).join(' ');
  const standIn = `<this.any class="${classes} {{this.any}}" ...attributes {{this.any}}>
    {{yield}}{{outlet}}{{{this.any}}}</this.any>`;
  const dynamicCall = /[{(][\s#~]*(?:component|partial)\s+[^\s"']/.exec(source.text);
  const css = /<style\b|<link\b[^>]*stylesheet/.exec(source.text);

  return {
    ...readTemplate(new SourceFile(source.path, standIn)),
    references: names.map((name): Reference => ({ name, form: 'value', spans: [] })),
    globalStyles: css ? [{ start: css.index, end: css.index }] : [],
    strings: names.map((name) => [name]),
    dynamicCalls: dynamicCall ? [{ offset: dynamicCall.index }] : [],
    problems: error ? [toWarning(error)] : [],
  };
}

export function isUnread({ problems }: TemplateFacts): boolean {
  return problems.some(({ code }) => code === 'unread-template');
}

function toWarning({ message, fix, offset }: Problem): Problem {
  return {
    code: 'unread-template',
    message: `${message} The template has no styles, so it is left as it is.`,
    fix: `${fix} Until then, the build treats every word in it as a possible component call.`,
    offset,
  };
}
