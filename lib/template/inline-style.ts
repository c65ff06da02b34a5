import type { ASTv1 } from '@glimmer/syntax';
import type { SourceFile } from '../diagnostics/source-file';
import type { TemplateFacts } from '../facts/template';
import { spanOf } from './parse';

/** Notes an element if it is `<style scoped>`, and says whether it was. */
export function readInlineStyle(
  node: ASTv1.ElementNode,
  source: SourceFile,
  facts: TemplateFacts,
): boolean {
  const attribute = (name: string): ASTv1.AttrValue | undefined =>
    node.attributes.find((one) => one.name === name)?.value;
  if (node.tag !== 'style' || !attribute('scoped')) return false;

  const whole = spanOf(node, source);
  const mustache = node.children.find(({ type }) => type !== 'TextNode');
  if (mustache) {
    facts.problems.push({
      code: 'template-syntax',
      message: '`<style scoped>` is taken out at build time, so it can hold only CSS.',
      fix: 'Set a custom property on an element, and read it with `var()`.',
      offset: spanOf(mustache, source).start,
    });
    return true;
  }

  const start = spanOf({ loc: node.openTag }, source).end;
  const end = node.closeTag ? source.text.lastIndexOf('</', whole.end - 2) : start;
  const lang = attribute('lang');
  facts.inlineStyles.push({
    ...whole,
    content: { start, end },
    language: lang?.type === 'TextNode' ? lang.chars : 'css',
  });
  return true;
}
