import type { Dialect, DialectFacts } from '../dialect';
import type { Unit } from '../project/layout';
import type { Project } from '../project/project';
import type { Item, Origin } from '../shared/css/items';
import type { Diagnostic } from '../shared/diagnostics/diagnostic';
import type { SourceFile } from '../shared/diagnostics/source-file';
import type { Pattern } from '../shared/pattern';
import type { ScriptFacts } from './script/facts';
import type { SourceItem } from './stylesheet/facts';
import type { InlineStyle, TemplateFacts } from './template/facts';

/** The whole app, parsed. */
export interface App {
  project: Project;
  units: ReadonlyMap<Unit, UnitFacts>;
  /** Every template and script, whether or not it belongs to a unit. */
  templates: Parsed<TemplateFacts>[];
  scripts: Parsed<ScriptFacts>[];
  /** JSON and scripts that those import from elsewhere in the project. They are never rewritten. */
  outside: Parsed<ScriptFacts>[];
  /** The scoped stylesheets and what they import, by path. */
  stylesheets: ReadonlyMap<string, SourceFile>;
  /** What each dialect has read, of those that own any unit. */
  dialects: ReadonlyMap<Dialect, DialectFacts>;
  globalCss: GlobalCss;
}

export interface Parsed<Facts> {
  source: SourceFile;
  facts: Facts;
  owner?: Unit;
}

export interface UnitFacts {
  template?: Parsed<TemplateFacts>;
  scripts: Parsed<ScriptFacts>[];
  /** Its stylesheet, with local imports spelled out. Empty if its dialect keeps that in a form of its own. */
  styles: SourceItem[];
  /** The classes in it that stay as they are written. By default, any word in a class value may. */
  plainClasses?: readonly string[];
}

/** The CSS that we never change, and must not disturb. */
export interface GlobalCss {
  sheets: GlobalSheet[];
  /** The names of its classes and animations, and of the classes on the page itself. */
  names: Set<string>;
  /** The classes and animations that stand under `@dynamic`. */
  dynamic: Pattern[];
  /** The files that a bundler gets, from a script's import or the page's link. */
  bundled: Set<string>;
  /** What is on the page but could not be read. */
  unread: UnreadCss[];
}

export interface GlobalSheet {
  /** Absent on a `<style>`. */
  file?: string;
  /** Why it could not be read, or not whole. */
  mistake?: Diagnostic;
  items: Item[];
  /** Whether the page may load it after the scoped CSS, where it would win ties. */
  mayComeLast: boolean;
}

export interface UnreadCss {
  name: string;
  /** The place that brings it onto the page. */
  source: SourceFile;
  offset: number;
}

/** The stylesheets that may serve many templates, as a block does. */
export function sharedStylesheets({ dialects }: Pick<App, 'dialects'>): string[] {
  return [...dialects.values()].flatMap(({ stylesheets = [] }) => stylesheets);
}

/** The stylesheets that reach the page only through a dialect, and so are not global CSS. */
export function takenStylesheets(app: Pick<App, 'project' | 'dialects'>): Set<string> {
  const { units, alsoGlobal } = app.project.layout;
  const beside = units
    .flatMap(({ stylesheet }) => stylesheet ?? [])
    .filter((file) => !alsoGlobal?.includes(file));
  return new Set([...beside, ...sharedStylesheets(app)]);
}

/** A unit's template, and then its scripts. */
export function codeFilesOf({
  template,
  scripts,
}: UnitFacts): Parsed<TemplateFacts | ScriptFacts>[] {
  return template ? [template, ...scripts] : scripts;
}

/** The `<style scoped>` of a unit's template that a place is in, if any. */
export function inlineStyleAt(
  { file, offset }: Origin,
  { template }: UnitFacts,
): InlineStyle | undefined {
  if (file !== template?.source.path) return undefined;
  return template.facts.inlineStyles.find(({ start, end }) => start <= offset && offset < end);
}
