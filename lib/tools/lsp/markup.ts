// Text for the editor to show. A string that goes into it is always text, and never Markdown.

import type { MarkupKind } from 'vscode-languageserver/node';

/** The same content in each format. */
export type Markup = Readonly<Record<MarkupKind, string>>;

/** What may start Markdown. An `_` inside a word can't. */
const SPECIAL = /[\\`*[\]<>&~|#$@]|(?<![\p{L}\d])_|_(?![\p{L}\d])|(?<=www)\.|^[-+=]/gu;

/** text`in ${'__x__.hbs'}` → in \_\_x\_\_.hbs */
export function text(words: TemplateStringsArray, ...values: (string | Markup)[]): Markup {
  const parts = values.map((value) => (typeof value === 'string' ? escaped(value) : value));
  return inEach((kind) => String.raw({ raw: words }, ...parts.map((part) => part[kind])));
}

/** a`b → ``a`b`` */
export function code(content: string): Markup {
  const [line, ticks] = [oneLine(content), fenceFor(content, 1)];
  const space = /^[` ]|[` ]$/.test(line) ? ' ' : '';
  return { markdown: ticks + space + line + space + ticks, plaintext: line };
}

export function codeBlock(language: string, content: string): Markup {
  const fence = fenceFor(content, 3);
  return { markdown: `${fence}${language}\n${content}\n${fence}`, plaintext: content };
}

export function list(items: readonly Markup[]): Markup {
  return inEach((kind) => items.map((item) => `- ${item[kind]}`).join('\n'));
}

export function joined(parts: readonly Markup[], joint: ', ' | '\n\n'): Markup {
  return inEach((kind) => parts.map((part) => part[kind]).join(joint));
}

function escaped(content: string): Markup {
  const line = oneLine(content);
  return { markdown: line.replace(SPECIAL, '\\$&'), plaintext: line };
}

function inEach(write: (kind: MarkupKind) => string): Markup {
  return { markdown: write('markdown'), plaintext: write('plaintext') };
}

/** More backticks than the content has in a row. */
function fenceFor(content: string, least: number): string {
  let fence = '`'.repeat(least);
  while (content.includes(fence)) fence += '`';
  return fence;
}

function oneLine(content: string): string {
  return content.replace(/\s*[\r\n]\s*/g, ' ');
}
