import type { SourceFile } from '../../shared/diagnostics/source-file';
import { decodeReferences } from '../character-references';
import type { ClassWord } from '../class-list';
import type { GlobalStyle, TemplateFacts } from './facts';
import { spanOf, type AttributeValue, type Element } from './syntax/tree';
import { plainText } from './text-value';

const TAKEN_OUT = '`<style scoped>` is extracted at build time';

/** The attributes that say what to make of its text, with what to do in place of binding each. */
const SETTINGS: Record<string, string> = {
  media:
    'Write the media query as plain text, or put a class on an element with `{{if}}` and style that.',
  type: 'Remove it.',
  lang: 'Write it as plain text, as in `lang="scss"`.',
};

const DECLARATIONS = /(?<![\w-])(?:-webkit-)?animation(?:-name)?\s*:[^;]*/gi;

/** Notes an element if it is `<style scoped>` and holds styles, and says whether it was. */
export function readInlineStyle(node: Element, source: SourceFile, facts: TemplateFacts): boolean {
  const { tag, attributes, children, start, end, content = { start: end, end } } = node;
  if (tag !== 'style' || !attributes.some(({ name }) => name === 'scoped')) return false;
  const refuse = (message: string, fix: string, offset: number): true => {
    facts.problems.push({ code: 'template-syntax', message, fix, offset });
    return true;
  };

  const settings: Record<string, string | undefined> = {};
  for (const { name: written, value, start: offset } of attributes) {
    const name = written.toLowerCase();
    if (!value || !Object.hasOwn(SETTINGS, name)) continue;
    if (value.mustaches.length > 0)
      return refuse(
        `${TAKEN_OUT}, so its \`${name}\` attribute can't contain \`{{…}}\`.`,
        SETTINGS[name]!,
        offset,
      );
    const text = decodeReferences(source.text.slice(value.start, value.end));
    if (name === 'media' && !isMediaQuery(text))
      return refuse('This is not a media query.', 'Write one like `(width > 40em)`.', offset);
    settings[name] = text;
  }

  // A browser reads no other type. https://html.spec.whatwg.org/#update-a-style-block
  const { lang, type = '', media = '' } = settings;
  if (!lang && !/^(text\/css)?$/i.test(type)) {
    const [, language] = /^text\/(s[ac]ss|less|styl)/i.exec(type) ?? [];
    if (language) {
      facts.problems.push({
        code: 'unprocessed-directive',
        message: `A browser ignores a \`<style>\` of the type \`${type}\`.`,
        fix: `Write \`lang="${language}"\` in its place.`,
        offset: start,
      });
    }
    return false;
  }

  if (children[0]) {
    const fix = 'Set a custom property on an element, and read it with `var()`.';
    return refuse(`${TAKEN_OUT}, so it can contain only CSS.`, fix, children[0].start);
  }
  const query = media.trim().replace(/\s+/g, ' ').replace(/^all$/i, '');
  const isInline = !lang && attributes.some(({ name }) => name === 'inline');
  facts.inlineStyles.push({ start, end, content, language: lang || 'css', media: query, isInline });
  return true;
}

/** Whether it can stand after `@media` without harm to the CSS around it. */
function isMediaQuery(text: string): boolean {
  let depth = 0;
  for (const [bracket] of text.matchAll(/[()]/g)) {
    depth += bracket === '(' ? 1 : -1;
    if (depth < 0) return false;
  }
  return depth === 0 && !/[{}[;"'\\]|\/\*/.test(text);
}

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

/** `style="top: 0; animation: drift {{@time}}"` → `drift`. Words inside mustaches are left out. */
export function animationWordsIn(
  { start, end, mustaches }: AttributeValue,
  source: SourceFile,
): ClassWord[] {
  let text = source.text.slice(start, end);
  for (const one of mustaches)
    text =
      text.slice(0, one.start - start) +
      '\0'.repeat(one.end - one.start) +
      text.slice(one.end - start);

  return [...text.matchAll(DECLARATIONS)].flatMap((declaration) =>
    Array.from(declaration[0].matchAll(/(?<=[\s:,])[\w-]+(?=[\s,!]|$)/g), ({ 0: name, index }) => {
      const at = start + declaration.index + index;
      return { name, start: at, end: at + name.length, branch: '' };
    }),
  );
}
