// A variant of Tailwind adds to a selector: `dark:` adds `.dark`, and `group-hover:` adds `.group`.
// Those classes are on other elements, and utilities look for them too, so they must stay global.

import type { Plugin } from 'postcss';
import type { Project } from '../../project/project';
import { closure } from '../../shared/collections';
import { isRule } from '../../shared/css/items';
import { printSelectors } from '../../shared/css/print-selector';
import { compoundOf, pseudoClass, type Part, type Selector } from '../../shared/css/selector';
import { Refusal } from '../../shared/diagnostics/diagnostic';
import type { SourceFile } from '../../shared/diagnostics/source-file';
import { findImported, isImport, readImport } from '../stylesheet/imports';
import { parseSelectors } from '../stylesheet/parse-selector';
import { readStylesheet } from '../stylesheet/read-stylesheet';

/** What an author wrote, before Tailwind. */
export interface Authored {
  /** The names in the selectors. Absent if a file did not parse, and so they are not known. */
  names?: Set<string>;
  imported: string[];
}

type NamedPart = Extract<Part, { kind: 'class' | 'tag' | 'id' | 'attribute' }>;

/** Reads a stylesheet and what it imports. The rules of a `@reference` are not its own. */
export function authoredIn(entry: SourceFile, project: Project): Authored {
  let names: Authored['names'] = new Set();
  const note = (part: NamedPart): Part => {
    names?.add(keyOf(part));
    return part;
  };
  const sources = closure([entry], (source) => {
    const { items, problems } = readStylesheet(source);
    if (items.length === 0 && problems.length > 0) names = undefined;
    for (const one of items.filter(isRule).flatMap(({ selectors }) => selectors))
      mapNames(one, note);
    return items
      .filter(isImport)
      .filter(({ params }) => !/[\s(]reference\b/.test(params))
      .flatMap((item) => findImported(readImport(item).url, source.path, project) ?? [])
      .map((file) => project.files.read(file, []));
  });
  return { names, imported: [...sources].slice(1).map((source) => source.path) };
}

/** `.a:where(.dark *)` → `.a:where(:global(.dark) *)`, unless the author has a selector with `.dark` too. */
export function globalsMarker(authored: ReadonlySet<string>): Plugin {
  const marked = (part: NamedPart): Part =>
    authored.has(keyOf(part)) ? part : pseudoClass('global', [[compoundOf([part])]]);
  return {
    postcssPlugin: 'stylegraph-globals',
    Once: (root) =>
      void root.walkRules((rule) => {
        const { parent } = rule;
        if (parent?.type === 'atrule' && parent.name.endsWith('keyframes')) return;
        try {
          const selectors = parseSelectors(rule.selector).map(({ selector }) => selector);
          const edited = printSelectors(selectors.map((one) => mapNames(one, marked)));
          if (edited !== printSelectors(selectors)) rule.selector = edited;
        } catch (error) {
          // It is reported when the stylesheet is read.
          if (!(error instanceof Refusal)) throw error;
        }
      }),
  };
}

function keyOf(part: NamedPart): string {
  return `${part.kind} ${part.name} ${part.kind === 'attribute' ? part.value : ''}`;
}

/** Replaces the classes, tags, ids and attributes that scoping would tie to the template. */
function mapNames(selector: Selector, replace: (part: NamedPart) => Part): Selector {
  return selector.map(({ combinator, parts }) => ({
    combinator,
    parts: parts.map((part) => {
      if (/^(class|tag|id|attribute)$/.test(part.kind)) return replace(part as NamedPart);
      if (part.kind !== 'pseudo' || /^(global|deep)$/.test(part.name)) return part;
      return { ...part, selectors: part.selectors?.map((inner) => mapNames(inner, replace)) };
    }),
  }));
}
