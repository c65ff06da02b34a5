import type { Span } from '../shared/diagnostics/source-file';
import { splitClasses } from './class-list';

export interface PageFacts {
  classes: string[];
  links: { url: string; offset: number }[];
  styles: { text: string; offset: number }[];
}

/** What an app's index.html brings to the cascade. It is a template, so no HTML parser fits it. */
export function readPage(written: string): PageFacts {
  const html = written.replace(/<!--.*?-->/gs, (comment) => ' '.repeat(comment.length));
  return {
    classes: valuesOf('class', html).flatMap(splitClasses),
    links: [...html.matchAll(/<link\b[^>]*>/gi)]
      .filter(([tag]) => /stylesheet/i.test(tag))
      .flatMap((link) => valuesOf('href', link[0]).map((url) => ({ url, offset: link.index }))),
    styles: [...html.matchAll(/<style\b[^>]*>(.*?)<\/style>/gis)].map((style) => ({
      text: style[1]!,
      offset: style.index,
    })),
  };
}

export function valuesOf(attribute: string, html: string): string[] {
  const pattern = new RegExp(`\\s${attribute}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s>]+))`, 'gi');
  return Array.from(html.matchAll(pattern), (match) => match[1] ?? match[2] ?? match[3]!);
}

export interface PageTag extends Span {
  /** In lower case. */
  name: string;
  text: string;
  isClosing: boolean;
}

const ATTRIBUTES = `(?:"[^"]*"|'[^']*'|[^"'>])*`;
const TAG = new RegExp(`<(/?)([a-z][^\\s/>]*)${ATTRIBUTES}>`, 'gi');
const INERT = new RegExp(
  `<!--.*?-->|(<(script|style|noscript|template|textarea|title)\\b${ATTRIBUTES}>)(.*?)(?=</\\2)`,
  'gis',
);

/** A page's tags, without those in comments or inside `<script>` and the like. */
export function tagsIn(page: string): PageTag[] {
  const markup = page.replace(INERT, (all, tag = '') => tag.padEnd(all.length));
  return Array.from(markup.matchAll(TAG), ({ 0: text, 1: slash, 2: name, index: start }) => ({
    name: name!.toLowerCase(),
    text,
    isClosing: !!slash,
    start,
    end: start + text.length,
  }));
}

/** Each attribute's value as it is written, by its name in lower case. */
export function attributesOf({ name, text }: PageTag): Map<string, string> {
  const found = text
    .slice(name.length + 1, -1)
    .matchAll(/([^\s/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g);
  return new Map(Array.from(found, ([, key, a, b, c]) => [key!.toLowerCase(), a ?? b ?? c ?? '']));
}
