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
