import type { Layout, Unit } from '../project/layout';
import { callableNameOf, routeNameOf } from '../project/template-tag-roles';
import { append, wordSet } from '../shared/collections';
import { dasherize, lastSegment } from '../shared/names';
import { fits, type Pattern } from '../shared/pattern';

/** Each renders one element, in place, and none of the app's components. */
export const BUILT_IN = wordSet('LinkTo Input Textarea link-to input textarea');

/** `<PostCard>` is `post-card` in Ember, and the folder `PostCard` in Glimmer.js. */
export function resolveCallee(layout: Layout, name: string, from?: Unit): Unit | undefined {
  return layout.resolve(dasherize(name), from) ?? layout.resolve(name.replaceAll('::', '/'), from);
}

/** The resolver reads `blogPosts.new_post` and `blog-posts/new-post` as one name. */
export function routeKeyOf(name: string): string {
  return dasherize(name).replaceAll('/', '.').replaceAll('_', '-');
}

/** What may stand before a component's name: `component:`, `my-app/components/`. */
const NAME_PREFIX = /^(component:|helper:|(template:)?(\S*\/)?components\/)/;

/** `component:post-card` and `my-app/components/post-card` name a component wherever they stand. */
export function isLookup([first = '']: Pattern): boolean {
  return NAME_PREFIX.test(first);
}

/** Finds units by the text of their names, wherever they are. */
export class NameIndex {
  readonly #renderable = new Map<string, Unit[]>();
  readonly #routes = new Map<string, Unit[]>();

  constructor(units: readonly Unit[]) {
    for (const unit of units) {
      const [route, own] = [routeNameOf(unit), callableNameOf(unit)];
      if (route !== undefined) append(this.#routes, routeKeyOf(route), unit);
      if (own === undefined) continue;
      // A string can travel to where the short name of a local component resolves.
      for (const name of new Set([own, lastSegment(own)])) {
        append(this.#renderable, dasherize(name), unit);
      }
    }
  }

  all(): Iterable<string> {
    return this.#renderable.keys();
  }

  /** The units of the routes whose name fits, if enough of it is known. */
  routes(name: Pattern): Unit[] {
    const pattern = name.map(routeKeyOf);
    if (pattern.length === 1) return this.#routes.get(pattern[0]!) ?? [];
    if (!/\w/.test(pattern.join(''))) return [];
    return [...this.#routes].flatMap(([key, units]) => (fits(pattern, key) ? units : []));
  }

  partial(name: string): Unit | undefined {
    return this.#renderable.get(dasherize(name))?.find((unit) => unit.kind === 'partial');
  }

  /** The units whose name a string is, or is the fixed start of. After `component:`, any fixed part will do. */
  mentionedBy(text: Pattern): Unit[] {
    const { first, pattern } = asName(text);
    const [start, ...rest] = pattern;
    if (rest.length === 0) return this.#renderable.get(start) ?? this.#renderable.get(first) ?? [];
    const hasType = /^\w+:/.test(first) && start !== first && rest.some(Boolean);
    if ((start === '' && !hasType) || /\s/.test(start)) return [];
    return [...this.#renderable].flatMap(([name, units]) => (fits(pattern, name) ? units : []));
  }

  /**
   * How a string that `mentionedBy` has found mentions `posts/long-list`:
   *
   *     'posts/long-list' is its `name`           `posts/${x}` and `component:${x}-list` are a `path`
   *     `post${x}` is its `start`                 'long-list' is its `end`
   */
  spellingOf(text: Pattern, unit: Unit): 'name' | 'path' | 'start' | 'end' {
    const { first, pattern } = asName(text);
    const name = dasherize(callableNameOf(unit)!);
    if (pattern.length === 1) return name === pattern[0] || name === first ? 'name' : 'end';
    if (!fits(pattern, name)) return 'end';
    return pattern[0] !== first || first.includes('/') ? 'path' : 'start';
  }
}

/** `component:PostCard` → `post-card`. A string that ends in `-` or `/` is waiting for more. */
function asName(text: Pattern): { first: string; pattern: [string, ...string[]] } {
  const [first = '', ...rest] = text.map(dasherize);
  const start = first.replace(NAME_PREFIX, '');
  const isOpen = rest.length === 0 && /\w[-/]$/.test(start);
  return { first, pattern: isOpen ? [start, ''] : [start, ...rest] };
}
