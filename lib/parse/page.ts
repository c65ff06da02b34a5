import { splitClasses } from '../facts/class-list';

interface Place {
  offset: number;
  /** Whether it comes after the place where the scoped CSS is linked. */
  isLate: boolean;
}

export interface PageFacts {
  classes: string[];
  links: (Place & { url: string })[];
  styles: (Place & { text: string })[];
}

/** What an app's index.html brings to the cascade. It is a template, so no HTML parser fits it. */
export function readPage(written: string): PageFacts {
  const html = written.replace(/<!--.*?-->/gs, (comment) => ' '.repeat(comment.length));
  const ours = html.search(/content-for\s+["']head-footer|<\/head>|$/i);
  const placeOf = ({ index }: RegExpExecArray): Place => ({ offset: index, isLate: index > ours });

  return {
    classes: valuesOf('class', html).flatMap(splitClasses),
    links: [...html.matchAll(/<link\b[^>]*>/gi)]
      .filter(([tag]) => /stylesheet/i.test(tag))
      .flatMap((link) => valuesOf('href', link[0]).map((url) => ({ url, ...placeOf(link) }))),
    styles: [...html.matchAll(/<style\b[^>]*>(.*?)<\/style>/gis)].map((style) => ({
      text: style[1]!,
      ...placeOf(style),
    })),
  };
}

export function valuesOf(attribute: string, html: string): string[] {
  const pattern = new RegExp(`\\s${attribute}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s>]+))`, 'gi');
  return Array.from(html.matchAll(pattern), (match) => match[1] ?? match[2] ?? match[3]!);
}
