import { unique, upsert } from '../../../shared/collections';
import { keyframesName } from '../../../shared/css/animation-names';
import { escapeIdentifier, withoutEscapes } from '../../../shared/css/identifiers';
import { Refusal } from '../../../shared/diagnostics/diagnostic';
import { didYouMean } from '../../../shared/diagnostics/suggest';
import type { CssModule, Table } from '../module';
import type { ModuleScoping } from '../options';
import type { Rename } from './selectors';
import type { Values } from './values';

const INTERPOLATION = /#\{[^}]*\}/g;

export interface ModuleNaming extends ModuleScoping {
  /** The new name for one that this module has written. */
  nameOf(written: string): string;
}

const MOST_CLASSES = 1000;

/** Gives a module's local names their new ones, and keeps the classes that each stands for. */
export class LocalNames {
  readonly #classesOf = new Map<string, string[]>();
  #hasOverflowed = false;

  constructor(
    private readonly module: CssModule,
    private readonly values: Values,
    private readonly naming: ModuleNaming,
  ) {}

  get table(): Table {
    return new Map(Array.from(this.#classesOf, ([name, all]) => [name, all.join(' ')]));
  }

  readonly inSelector: Rename = (escaped, kind, isGlobal) => {
    const written = withoutEscapes(escaped);
    if (!isGlobal) return this.local(escaped, kind === 'class' ? this.module.classes : undefined);
    if (this.values.isImported(escaped)) return escaped;
    if (this.naming.mode === 'global') this.module.globals.set(written, written);
    // As in the packages, it takes the place of a local name that came before.
    if (this.naming.exportsGlobals) this.#classesOf.set(written, [written]);
    return escaped;
  };

  /** `md\:wide` → `_md-wide_1f`. The new name is noted in `kind`, with the one written. */
  local(escaped: string, kind?: Map<string, string>): string {
    // `@value button from './kit'` stands for another module's name.
    if (this.values.isImported(escaped)) return escaped;
    if (escaped.includes('#{')) return this.#built(escaped);
    const written = keyframesName(escaped);
    const name = this.naming.nameOf(written);
    const classes = upsert(this.#classesOf, written, () => []);
    if (!classes.includes(name)) classes.push(name);
    kind?.set(name, written);
    return escapeIdentifier(name);
  }

  compose(written: string, added: readonly string[]): void {
    if (this.#hasOverflowed) return;
    const classes = unique([...this.classesOf(written), ...added]);
    this.#classesOf.set(written, classes);
    this.#hasOverflowed = classes.length > MOST_CLASSES;
    if (this.#hasOverflowed)
      throw new Refusal(
        `\`.${written}\` composes over ${MOST_CLASSES} classes, counting indirect ones.`,
        'Compose only the classes that it needs.',
      );
  }

  /** The classes that a name stands for so far. */
  classesOf(written: string): string[] {
    const classes = this.#classesOf.get(written);
    if (classes) return classes;
    const fix = `Move the rule for \`.${written}\` up, or write \`from global\`.`;
    throw new Refusal(
      `This module has no class \`${written}\` before this rule.`,
      didYouMean(written, this.#classesOf.keys(), fix),
    );
  }

  /** `size-#{$s}` → `_size-#{$s}_1f`. Sass builds it only later, so it is in no table. */
  #built(written: string): string {
    const parts = written.match(INTERPOLATION) ?? [];
    const name = this.naming.nameOf(written.replace(INTERPOLATION, 'stylegraph'));
    return name.replaceAll('stylegraph', (word) => parts.shift() ?? word);
  }
}
