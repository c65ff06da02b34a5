import path from 'node:path';
import type { Program, Stylesheet } from '../../compile/program';
import type { Unit } from '../../project/layout';
import { closure, unique } from '../../shared/collections';
import type { Item } from '../../shared/css/items';
import { claim } from '../../shared/names';
import { idOf, withSlashes } from '../bundler/tracked-files';

const PREAMBLE = 'preamble.css';

/** A library's CSS as a file for each stylesheet, so that an app ships only what it uses. */
export class LibraryCss {
  readonly stylesheets: Stylesheet[];
  /** In cascade order. */
  readonly #usersOf = new Map<string, readonly Unit[]>();
  readonly #unitOf = new Map<string, Unit>();
  readonly #shared: string[];

  constructor(private readonly program: Program) {
    const { sheets, preamble, app } = program;
    // A namespace holds only in the file that declares it.
    const namespaces = preamble.filter(isNamespace);
    const statements = preamble.filter((item) => !isNamespace(item));
    const shared = statements.length > 0 ? [{ name: PREAMBLE, parts: [statements] }] : [];
    this.#shared = shared.map(({ name }) => name);

    const taken = new Set([path.parse(PREAMBLE).name]);
    const own = sheets
      .filter(({ items }) => items.length > 0)
      .map(({ units, items }): Stylesheet => {
        const name = `${claim((units[0]?.name ?? 'block').replace(/[^\w-]/g, '-').toLowerCase(), taken)}.css`;
        this.#usersOf.set(name, units);
        return { name, parts: [namespaces, items] };
      });
    this.stylesheets = [...shared, ...own];

    for (const unit of [...this.#usersOf.values()].flat()) {
      for (const file of [unit.template ?? [], unit.scripts].flat()) {
        this.#unitOf.set(idOf(app.project.files, file), unit);
      }
    }
  }

  /** The files that some modules must import, in cascade order. */
  neededBy(ids: readonly string[]): string[] {
    const units = unique(ids.flatMap((id) => this.#unitOf.get(withSlashes(id)) ?? []));
    if (units.length === 0) return [];
    // Nothing says when a callee that is looked up by name is loaded, so its caller brings its CSS.
    const needed = closure(units, (unit) => this.#calleesOf(unit));
    const files = [...this.#usersOf].flatMap(([file, users]) =>
      users.some((unit) => needed.has(unit)) ? file : [],
    );
    return [...this.#shared, ...files];
  }

  #calleesOf(unit: Unit): Unit[] {
    const edges = this.program.graph.edges.from.get(unit) ?? [];
    return edges.flatMap(({ kind, to }) => (kind === 'string' ? [] : to));
  }
}

function isNamespace(item: Item): boolean {
  return item.kind === 'at-rule' && item.name === 'namespace';
}
