import type { Build } from '../../../build';
import type { Program, Sheet } from '../../../compile/program';
import type { Dialect, DialectFacts } from '../../../dialect';
import type { Parsed } from '../../../parse/app';
import type { ScriptFacts } from '../../../parse/script/facts';
import type { TemplateFacts } from '../../../parse/template/facts';
import type { Files } from '../../../project/files';
import type { Unit } from '../../../project/layout';
import { closure, unique, upsert } from '../../../shared/collections';
import type { Origin } from '../../../shared/css/items';
import type { SourceFile, Span } from '../../../shared/diagnostics/source-file';
import { allRulesOf, rulesOf, type CompiledRule } from './rules';

/** One check of an app, with the look-ups that an editor needs. Each is made when first asked for. */
export class Analysis {
  readonly program: Program;
  readonly files: Files;
  readonly #known = new Map<string, unknown>();

  constructor(readonly build: Build) {
    this.program = build.program;
    this.files = build.program.app.project.files;
  }

  /** Works something out once for this check. */
  remember<T>(key: string, find: () => T): T {
    return upsert(this.#known, key, find) as T;
  }

  sourceOf(file: string): SourceFile {
    return this.files.read(file, []);
  }

  labelOf({ file, offset }: Origin): string {
    return labelAt({ source: this.sourceOf(file), start: offset });
  }

  templateAt(file: string): Parsed<TemplateFacts> | undefined {
    return this.program.app.templates.find(({ source }) => source.path === file);
  }

  scriptAt(file: string): Parsed<ScriptFacts> | undefined {
    return this.program.app.scripts.find(({ source }) => source.path === file);
  }

  /** The units that a file belongs to, or whose elements its rules are for. */
  unitsOf(file: string): Unit[] {
    return this.remember(`units of ${file}`, () => {
      const own = this.program.app.project.layout.units.filter(
        ({ template, stylesheet, scripts }) =>
          file === template || file === stylesheet || scripts.includes(file),
      );
      if (own.length > 0) return own;
      return unique(this.rulesIn(file).flatMap(({ sheet }) => sheet?.units ?? []));
    });
  }

  dialectOf(unit: Unit): [Dialect, DialectFacts] {
    return [...this.program.app.dialects].find(([, { units }]) => units.has(unit))!;
  }

  sheetsOf(unit: Unit | undefined): Sheet[] {
    return this.program.sheets.filter(({ units }) => units.includes(unit!));
  }

  /** The rules that were written for a unit. */
  rulesOfUnit(unit: Unit): CompiledRule[] {
    return this.remember(`rules of ${unit.path}`, () =>
      unique([
        ...this.sheetsOf(unit).flatMap((sheet) => rulesOf(sheet).rules),
        ...(unit.stylesheet ? this.rulesIn(unit.stylesheet) : []),
      ]),
    );
  }

  /** Whether a dialect puts this class on the page by itself, as it does a pod's. */
  isFixed(name: string): boolean {
    const fixed = (): Set<string> =>
      new Set(
        [...this.program.app.dialects.values()].flatMap(({ fixedClasses = [] }) => fixedClasses),
      );
    return this.remember('fixed classes', fixed).has(name);
  }

  /** A unit, and all that it may render. */
  renderedBy(units: readonly Unit[]): Set<Unit> {
    const { from } = this.program.graph.edges;
    return this.remember(`rendered by ${units.map(({ path }) => path)}`, () =>
      closure(units, (unit) => from.get(unit)!.map(({ to }) => to)),
    );
  }

  /** The scoped and global rules that were written in a file. */
  rulesIn(file: string): CompiledRule[] {
    return this.remember(`rules in ${file}`, () =>
      allRulesOf(this.program).flatMap(({ byFile }) => byFile.get(file) ?? []),
    );
  }

  /** Those that have a class, by the name that it has in development. */
  rulesWith(name: string): CompiledRule[] {
    return this.remember(`rules with ${name}`, () =>
      allRulesOf(this.program).flatMap(({ byClass }) => byClass.get(name) ?? []),
    );
  }

  /** `card__title` → `title` */
  writtenNameOf(local: string): string | undefined {
    return this.program.sheets
      .find(({ writtenNames }) => writtenNames?.has(local))
      ?.writtenNames!.get(local);
  }
}

/** A span, with the text that it counts in. */
export interface Place extends Span {
  source: SourceFile;
}

/** A cursor just after a word is still on it. */
export function holds({ start, end }: Span, offset: number | undefined): boolean {
  return offset !== undefined && start <= offset && offset <= end;
}

export function textOf({ source, start, end }: Place): string {
  return source.text.slice(start, end);
}

/** `app/components/card.css:3` */
export function labelAt({ source, start }: Omit<Place, 'end'>): string {
  return `${source.path}:${source.positionAt(start).line}`;
}
