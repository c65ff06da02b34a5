import { hash } from 'node:crypto';
import type { App } from '../parse/app';
import type { Unit } from '../project/layout';
import { NONE, upsert } from '../shared/collections';
import { claim, dasherize } from '../shared/names';
import { classNamesIn } from './class-index';

/** The names of one stylesheet in development. Each is made on first use. */
export interface SheetNames {
  /** `post-card__title` */
  local(name: string): string;
  /** `post-card--root` */
  added(role: 'root' | 'elements' | 'dynamic' | 'scope'): string;
  /** `post-card__fade-in` */
  keyframes(name: string): string;
}

/** The names that were handed out for one unit. */
export type Claims = { name: string; isAsWanted: boolean; space: Space }[];

type Space = 'classes' | 'keyframes' | 'prefixes';

/** Hands out names that no other stylesheet, template or global rule uses. */
export class ReadableNames {
  readonly #taken: Record<Space, Set<string>>;

  readonly #library?: string;

  constructor(app: App) {
    this.#library = app.project.host.library;
    const classes = new Set(app.globalCss.names);
    for (const { facts, owner } of app.templates) {
      if (owner && app.units.get(owner)!.plainClasses) continue;
      for (const name of classNamesIn(facts).written) classes.add(name);
    }
    for (const { facts } of app.scripts)
      for (const name of classNamesIn(facts).written) classes.add(name);
    for (const { plainClasses = NONE } of app.units.values())
      for (const name of plainClasses) classes.add(name);
    this.#taken = { classes, keyframes: new Set(app.globalCss.names), prefixes: new Set() };
  }

  claimClass(wanted: string): string {
    return claim(wanted, this.#taken.classes);
  }

  claimKeyframes(wanted: string): string {
    return claim(wanted, this.#taken.keyframes);
  }

  /** Each name that is handed out is noted in `claims`. */
  forUnit(unit: Unit, claims: Claims): SheetNames {
    const take = (wanted: string, space: Space): string => {
      const name = claim(wanted, this.#taken[space]);
      claims.push({ name, isAsWanted: name === wanted, space });
      return name;
    };
    const namespace = namespaceOf(unit.package?.name ?? this.#library);
    const plain = toIdentifier(namespace + dasherize(unit.name)).replace(/^(?=[\d-])/, '_');
    const prefix = take(plain, 'prefixes');
    const naming = (joint: string, space: Space) => {
      const given = new Map<string, string>();
      return (name: string): string =>
        upsert(given, name, () => take(prefix + joint + toIdentifier(name), space));
    };
    return {
      local: naming('__', 'classes'),
      added: naming('--', 'classes'),
      keyframes: naming('__', 'keyframes'),
    };
  }

  /** Takes the names that a unit had in the last build, and says whether all were still free. */
  reclaim(claims: Claims): boolean {
    const areFree = claims.every(
      ({ name, isAsWanted, space }) => isAsWanted && !this.#taken[space].has(name),
    );
    if (areFree) for (const { name, space } of claims) this.#taken[space].add(name);
    return areFree;
  }
}

/** Sets a package's names apart from those of any app or other package. */
function namespaceOf(name: string | undefined): string {
  return name ? `${name.replace('@', '')}-${hash('sha256', name).slice(0, 6)}-` : '';
}

/** A name with nothing to escape is safe in CSS, in HTML and in any kind of string. */
export function toIdentifier(name: string): string {
  return name.replace(/[^\p{L}\p{N}_-]/gu, '-');
}
