import { MAIN_STYLESHEET, type Program, type Sheet, type Stylesheet } from '../../compile/program';
import type { Entry } from '../../graph/entries';
import { usedAnimations } from '../../shared/css/animation-names';
import { isKeyframes, isRule, type AtRule, type Item, type Rule } from '../../shared/css/items';
import { compoundOf, pseudoClass } from '../../shared/css/selector';
import { claim } from '../../shared/names';
import { isPortable } from '../cascade/portable-selectors';
import type { Chunk } from './chunks';
import type { Placements } from './keep-order';

/** Puts finished rules in their files, each with the at-rules that it needs. */
export class CssFiles {
  /** The at-rules that may affect any page. */
  readonly #shared: Item[];
  /** Local keyframes that the shared file doesn't play. They go in each file that does. */
  readonly #routeKeyframes: AtRule[];

  /** `isShared` says whether a rule, by its index, is in the shared file. */
  constructor(
    private readonly rules: readonly Rule[],
    isShared: (index: number) => boolean,
    sheets: readonly Sheet[],
    private readonly program: Program,
  ) {
    const atRules = sheets.flatMap(({ items }) => items.filter((item) => !isRule(item)));
    const local = new Set(sheets.flatMap(({ keyframes }) => [...keyframes]));
    const [playedFirst, playedLater] = [true, false].map((shared) =>
      usedAnimations(local.size > 0 ? rules.filter((_, i) => isShared(i) === shared) : []),
    );
    this.#routeKeyframes = atRules
      .filter(isKeyframes)
      .filter(({ params: name }) => local.has(name) && playedLater!.has(name) && !playedFirst!.has(name));
    const moved = new Set<Item>(this.#routeKeyframes);
    this.#shared = atRules.filter((item) => !moved.has(item));
  }

  /** A file for each chunk, and one for `settleTies`. */
  ofChunks(chunks: readonly Chunk[], placements: Placements): Stylesheet[] {
    const [shared = [], ...later] = this.#byFile(placements, chunks.length + 1);
    const taken = new Set<string>();
    return [
      { name: MAIN_STYLESHEET, parts: [[...this.program.preamble, ...shared, ...this.#shared]] },
      ...later.map((rules, i) => {
        const entries = chunks[i + 1]?.entries;
        const name = entries ? nameFor([...entries].map(({ name }) => name)) : 'ties';
        return this.#laterFile(`stylegraph-${claim(name, taken)}.css`, rules, entries);
      }),
    ];
  }

  /** One file in place of all that `ofChunks` gave after the shared one. */
  rest(placements: Placements): Stylesheet {
    return this.#laterFile('stylegraph.rest.css', this.#byFile(placements, 2)[1]!);
  }

  #laterFile(name: string, rules: Rule[], entries: ReadonlySet<Entry> = new Set()): Stylesheet {
    if (rules.length === 0) return { name, parts: [], entries };
    const played = usedAnimations(this.#routeKeyframes.length > 0 ? rules : []);
    const keyframes = this.#routeKeyframes.filter(({ params }) => played.has(params));
    const namespaces = this.program.preamble.filter(isNamespace);
    return { name, parts: [[...namespaces, ...rules, ...keyframes, ...fillerFor(rules)]], entries };
  }

  #byFile(placements: Placements, count: number): Rule[][] {
    const files = Array.from({ length: count }, (): Rule[] => []);
    this.rules.forEach((rule, i) => {
      placements[i]!.forEach(({ file, groups }, j) => {
        const copy = (): Rule => ({ ...rule, declarations: groups.flatMap((g) => g.declarations) });
        files[file]!.push(j === 0 ? rule : copy());
      });
    });
    return files;
  }
}

/**
 * The loader takes a file with no rules for a server's error page. So a file whose rules a browser
 * may all refuse gets `:not(*) { top: 0 }`, which matches nothing.
 */
function fillerFor(rules: readonly Item[]): Item[] {
  const isParsed = (item: Item): boolean =>
    isRule(item) && item.selectors.every((one) => isPortable(one));
  if (rules.some(isParsed)) return [];
  const { origin } = rules[0]!;
  const declarations = [{ property: 'top', value: '0', isImportant: false, origin }];
  const selectors = [
    [compoundOf([pseudoClass('not', [[compoundOf([{ kind: 'universal', text: '*' }], '')]])], '')],
  ];
  return [{ kind: 'rule', selectors, declarations, conditions: [], origin }];
}

function isNamespace(item: Item): boolean {
  return item.kind === 'at-rule' && item.name === 'namespace';
}

/** `posts`, for the entries `route:posts.index` and `route:posts.show`. */
function nameFor(entries: readonly string[]): string {
  if (entries.length === 0) return 'unreached';
  const [first, ...others] = entries.map((name) => name.replace(/^\w+:/, '').split('.'));
  const differs = first!.findIndex((segment, i) => others.some((other) => other[i] !== segment));
  const common = first!.slice(0, differs < 0 ? undefined : differs).join('-');
  return common.toLowerCase().replace(/[^a-z\d]+/g, '-') || 'shared';
}
