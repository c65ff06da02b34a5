import type { SourceFile } from '../../shared/diagnostics/source-file';
import type { TemplateFacts } from './facts';
import type { Element } from './syntax/tree';
import { plainText } from './text-value';

/** Notes an element if it is `<style scoped>`, and says whether it was. */
export function readInlineStyle(node: Element, source: SourceFile, facts: TemplateFacts): boolean {
  const { tag, attributes, children, start, end, content = { start: end, end } } = node;
  if (tag !== 'style' || !attributes.some(({ name }) => name === 'scoped')) return false;

  const [mustache] = children;
  if (mustache) {
    facts.problems.push({
      code: 'template-syntax',
      message: '`<style scoped>` is taken out at build time, so it can hold only CSS.',
      fix: 'Set a custom property on an element, and read it with `var()`.',
      offset: mustache.start,
    });
    return true;
  }

  const lang = attributes.find(({ name }) => name === 'lang');
  const language = (lang && plainText(lang, source)) ?? 'css';
  facts.inlineStyles.push({ start, end, content, language });
  return true;
}
