import valueParser from 'postcss-value-parser';
import { withoutEscapes } from './identifiers';

/** Whether a URL is read from where its stylesheet lies. */
export function isRelativeUrl(url: string): boolean {
  return url !== '' && !/^([a-z][a-z\d+.-]*:|[/#?])/i.test(url);
}

/** Whether a URL names a scheme or a host, as `data:…` and `//cdn.example/a.css` do. */
export function isRemoteUrl(url: string): boolean {
  return /^([a-z][a-z\d+.-]*:|\/\/)/i.test(url);
}

/** `my%20font.woff?v=2#a` → path `my font.woff`, suffix `?v=2#a` */
export function splitUrl(url: string): { path: string; suffix: string } {
  // A `#` at the start may be that of package.json's `imports`.
  const end = url.search(/\?|(?!^)#|$/);
  const path = withoutEscapes(url.slice(0, end));
  try {
    return { path: decodeURIComponent(path), suffix: url.slice(end) };
  } catch {
    // A percent sign that starts no escape stands for itself.
    return { path, suffix: url.slice(end) };
  }
}

export function mayHaveUrls(value: string): boolean {
  return /(url|image-set)\(/i.test(value);
}

/** Replaces the URLs in a value: those in `url()`, and the strings in `image-set()`. */
export function replaceUrls(value: string, replace: (url: string) => string): string {
  if (!mayHaveUrls(value)) return value;
  const parsed = valueParser(value).walk((node) => {
    if (node.type !== 'function') return;
    const isUrl = node.value.toLowerCase() === 'url';
    if (!isUrl && !/image-set$/i.test(node.value)) return;
    for (const inner of node.nodes) {
      if (inner.type === 'string' || (isUrl && inner.type === 'word')) {
        inner.value = replace(inner.value);
      }
    }
  });
  return parsed.toString();
}
