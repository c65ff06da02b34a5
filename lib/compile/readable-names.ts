import { hash } from 'node:crypto';
import type { App } from '../facts/app';
import type { ClassList } from '../facts/class-list';
import { listsOf } from '../facts/template';
import type { Unit } from '../project/layout';
import { upsert } from '../support/collections';
import { claim, dasherize } from '../support/names';

/** The names of one stylesheet in development. Each is made on first use. */
export interface SheetNames {
  /** `post-card__title` */
  local(name: string): string;
  /** `post-card--root` */
  added(role: 'root' | 'elements' | 'dynamic'): string;
  /** `post-card__fade-in` */
  keyframes(name: string): string;
}

/** Hands out names that no other stylesheet, template or global rule uses. */
export class ReadableNames {
  readonly #classes: Set<string>;
  readonly #keyframes: Set<string>;
  readonly #prefixes = new Set<string>();

  /** Sets a library's names apart from those of any app or other library. */
  readonly #namespace: string;

  constructor(app: App) {
    const { library } = app.project.host;
    this.#namespace = library
      ? `${library.replace('@', '')}-${hash('sha256', library).slice(0, 6)}-`
      : '';
    // In a block's template, the words of `class` may be the very styles that get these names.
    const plain = {
      ...app,
      templates: app.templates.filter(({ owner }) => !owner || !app.units.get(owner)!.block),
    };
    const written = allClassLists(plain).flatMap((list) => list.words.map((word) => word.name));
    this.#classes = new Set([...app.globalCss.names, ...written]);
    this.#keyframes = new Set(app.globalCss.names);
  }

  claimClass(wanted: string): string {
    return claim(wanted, this.#classes);
  }

  claimKeyframes(wanted: string): string {
    return claim(wanted, this.#keyframes);
  }

  forUnit(unit: Unit): SheetNames {
    const plain = toIdentifier(this.#namespace + dasherize(unit.name)).replace(/^(?=[\d-])/, '_');
    const prefix = claim(plain, this.#prefixes);
    const naming = (joint: string, taken: Set<string>) => {
      const given = new Map<string, string>();
      return (name: string): string =>
        upsert(given, name, () => claim(prefix + joint + toIdentifier(name), taken));
    };
    return {
      local: naming('__', this.#classes),
      added: naming('--', this.#classes),
      keyframes: naming('__', this.#keyframes),
    };
  }
}

export function allClassLists({ templates, scripts }: App): ClassList[] {
  return [
    ...templates.flatMap(({ facts }) => listsOf(facts)),
    ...scripts.flatMap(({ facts }) => facts.component?.classes ?? []),
  ];
}

/** A name with nothing to escape is safe in CSS, in HTML and in any kind of string. */
export function toIdentifier(name: string): string {
  return name.replace(/[^\p{L}\p{N}_-]/gu, '-');
}
