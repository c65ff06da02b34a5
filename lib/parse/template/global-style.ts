import type { SourceFile } from '../../shared/diagnostics/source-file';
import type { GlobalStyle } from './facts';
import { spanOf, type Element } from './syntax/tree';
import { plainText } from './text-value';

/** The CSS that an element brings to the whole page: `<style>`, or `<link rel="stylesheet">`. */
export function readGlobalStyle(node: Element, source: SourceFile): GlobalStyle | undefined {
  const { tag, attributes, children, content } = node;
  if (tag === 'style' && content) {
    const text = children.length === 0 ? source.text.slice(content.start, content.end) : undefined;
    return { ...spanOf(node), text };
  }
  if (tag !== 'link') return undefined;

  const [rel, href] = ['rel', 'href'].map((name) => attributes.find((one) => one.name === name));
  const mayBeStylesheet = rel && /stylesheet/i.test(plainText(rel, source) ?? 'stylesheet');
  return mayBeStylesheet ? { ...spanOf(node), url: href && plainText(href, source) } : undefined;
}
