import { isPossible, type Matcher } from '../../../compile/matcher';
import type { Outline, Site } from '../../../compile/program';
import type { UnitFacts } from '../../../parse/app';
import type { SourceRule } from '../../../parse/stylesheet/facts';
import { closure, flatMap, wordSet } from '../../../shared/collections';
import { keyOf } from '../../../shared/css/selector';
import type { Problem } from '../../../shared/diagnostics/diagnostic';
import type { SelectorScoper } from '../scope-selector';

/** The tags that text from Markdown or an editor is made of. */
const PROSE = wordSet(
  `p a h1 h2 h3 h4 h5 h6 ul ol li dl dt dd blockquote pre code em strong img hr table tr th td`,
);

/** Finds the rules that are meant for elements which the template doesn't write, and so miss them. */
export function outOfScope(
  rules: readonly SourceRule[],
  { scripts }: UnitFacts,
  { sites }: Outline,
  matcher: Matcher,
  scoper: SelectorScoper,
): [file: string, problem: Problem][] {
  // A tag that some rule has in `:deep()` has been thought of.
  const deep = new Set(
    flatMap(rules, ({ written }) =>
      flatMap(written, ({ text }) => text.match(/(?<=:deep\(.*)\b[a-z]\w*/g) ?? []),
    ),
  );
  const found = flatMap(
    sites.filter(({ tag }) => tag?.rawHtml && !/icon|svg/i.test(tag.rawHtml)),
    (raw) => flatMap(rules, (rule) => overRawHtml(rule, raw, matcher, deep)),
  );

  for (const { source, facts } of scripts) {
    for (const { name, offset } of facts.strayClasses) {
      const isInTemplate = sites.some(({ list }) => list.words.some((word) => word.name === name));
      if (!scoper.dynamics.has(name) || isInTemplate) continue;
      found.push([
        source.path,
        {
          code: 'out-of-scope',
          message: `This element is not in the template, so the stylesheet's \`.${name}\` doesn't reach it.`,
          fix: `Write \`scopedClass('${name}')\`, with \`import { scopedClass } from 'ember-stylegraph'\`.`,
          offset,
        },
      ]);
    }
  }
  return found;
}

/** `.prose p` over `<div class="prose"><p></p>{{{@body}}}</div>`. With no `<p>` there, it is an unused rule. */
function overRawHtml(
  { selectors, written, origin, declarations }: SourceRule,
  raw: Site,
  matcher: Matcher,
  deep: ReadonlySet<string>,
): [string, Problem][] {
  const ancestors = closure([raw], ({ parent }) => (parent ? [parent] : []));
  return flatMap(selectors, (selector, i): [string, Problem][] => {
    const { combinator, parts } = keyOf(selector);
    const tag = parts.find((part) => part.kind === 'tag');
    const isByTag =
      tag &&
      PROSE.has(tag.name) &&
      !deep.has(tag.name) &&
      parts.every(({ kind }) => /tag|marker|pseudo/.test(kind)) &&
      parts.some(({ kind }) => kind === 'marker');
    if (!isByTag || declarations.length === 0 || !isPossible(matcher.selector(selector))) return [];

    const context = selector.length > 1 ? matcher.selector(selector.slice(0, -1)).sites : undefined;
    const isAbove = (site: Site): boolean =>
      combinator === '>' ? site === raw.parent : combinator === ' ' && ancestors.has(site);
    if (context && !context.some(isAbove)) return [];
    const { text, offset } = written[i]!;
    return [
      [
        origin.file,
        {
          code: 'out-of-scope',
          message: `\`${text}\` matches only elements written in the template, and not the HTML in \`${raw.tag!.rawHtml}\`.`,
          fix: `To style that too, add the selector \`${withDeepKey(text)}\`.`,
          offset,
        },
      ],
    ];
  });
}

/** `.prose p:first-child` → `.prose :deep(p:first-child)` */
export function withDeepKey(selector: string): string {
  return selector.replace(/(?:\([^()]*\)|[^\s>+~()])+$/, ':deep($&)');
}
