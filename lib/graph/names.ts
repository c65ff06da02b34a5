import type { Layout, Unit } from '../project/layout';
import { append } from '../support/collections';
import { dasherize, lastSegment } from '../support/names';
import { fits, type Pattern } from '../support/pattern';

/** `<PostCard>` is `post-card` in Ember, and the folder `PostCard` in Glimmer.js. */
export function resolveCallee(layout: Layout, name: string, from?: Unit): Unit | undefined {
  return layout.resolve(dasherize(name), from) ?? layout.resolve(name.replaceAll('::', '/'), from);
}

/** Finds units by the text of their names, wherever they are. */
export class NameIndex {
  readonly #renderable = new Map<string, Unit[]>();
  readonly #routes = new Map<string, Unit>();

  constructor(units: readonly Unit[]) {
    for (const unit of units) {
      if (unit.kind === 'route') {
        this.#routes.set(unit.name, unit);
        continue;
      }
      // A string can travel to where the short name of a local component resolves.
      for (const name of new Set([unit.name, lastSegment(unit.name)])) {
        append(this.#renderable, dasherize(name), unit);
      }
    }
  }

  all(): Iterable<string> {
    return this.#renderable.keys();
  }

  route(name: string): Unit | undefined {
    return this.#routes.get(name.replaceAll('.', '/'));
  }

  partial(name: string): Unit | undefined {
    return this.#renderable.get(dasherize(name))?.find((unit) => unit.kind === 'partial');
  }

  /** The units whose name a string is, or is the fixed start of. */
  spelledBy(text: Pattern): Unit[] {
    const [first = '', ...rest] = text.map(dasherize);
    const start = first.replace(/^(component:|helper:|(template:)?components\/)/, '');
    const pattern = rest.length === 0 && /\w[-/]$/.test(start) ? [start, ''] : [start, ...rest];
    if (pattern.length === 1) return this.#renderable.get(start) ?? [];
    if (start === '' || /\s/.test(start)) return [];
    return [...this.#renderable].flatMap(([name, units]) => (fits(pattern, name) ? units : []));
  }
}
