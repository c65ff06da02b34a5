import type { ImportPattern } from '../../project/resolver/patterns';
import type { Problem } from '../../shared/diagnostics/diagnostic';
import type { Span } from '../../shared/diagnostics/source-file';
import type { Pattern } from '../../shared/pattern';
import type { ClassList, ScopedClassCall } from '../class-list';

/** All that the build needs to know of a script. */
export interface ScriptFacts {
  /** False when it could not be parsed, and these facts are guesses. */
  isRead: boolean;
  /** The modules that it imports or re-exports. */
  imports: Import[];
  /** Its globs and built paths, each of which brings in all the files that fit. */
  patterns: ImportPattern[];
  /** The modules that it gives to the resolver, and those of its exports that may be such a list. */
  resolverList?: ModuleList;
  exportedLists: Map<string, ModuleList>;
  /** What the names at its top level stand for, and those that it exports. */
  bindings: Map<string, ModuleLink>;
  exports: Map<string, ModuleLink>;
  exportsAllOf: string[];
  /** The bindings that its own code uses, as opposed to its templates. */
  uses: string[];
  /** The names that its classes are made from: base classes, mixins and decorators. */
  bases: string[];
  strings: Pattern[];
  /** Those of them that stand where they can't get to a `{{component}}` or a lookup. */
  deadEnds: Set<Pattern>;
  /** The keys of its objects, and the literals in its types. Like a string, each may become a class. */
  keys: Pattern[];
  /** Where each name is declared that stands for one of its own templates. */
  templateSpans: Map<string, Span>;
  /** Whether it looks up a component by a name of which nothing is known: `component:${name}`. */
  namesAnyComponent: boolean;
  /** The text of each template that it writes as a string. */
  inlineTemplates: string[];
  /** The names that it may give to `classList`, `querySelector` and the like. */
  domNames: Pattern[];
  /** The classes that it looks for, as in `querySelector('.row')`. */
  queries: ClassMention[];
  /** The classes that it gives to `document.body`, or to an element that it has made. */
  strayClasses: ClassMention[];
  /** Whether it may replace all of an element's classes, as with `className = …`. */
  replacesClasses: boolean;
  /** Whether it may move elements, or replace all of an element's classes. */
  rearrangesDom: boolean;
  /** Whether it may do anything at all to the page's elements. */
  touchesDom: boolean;
  /** The routes whose template or controller it borrows, by name. */
  templates: Pattern[];
  /** The routes that it maps, if it is the router. */
  routes: RouteDefinition[];
  scopedClasses: ScopedClassCall[];
  /** The imports that the build removes, such as that of `scopedClass`. */
  buildTimeImports: Span[];
  component?: ComponentClass;
  /** Each `classNames` and `classNameBindings` in it, whatever class or mixin they are for. */
  wrapperClasses: ClassList[];
  problems: Problem[];
}

export interface ClassMention {
  name: string;
  offset: number;
}

export interface Import extends Span {
  request: string;
  /** Whether it names what it takes. If not, it may use all of the module. */
  isByName: boolean;
  /** Whether it is `import type`, which is gone at run time. */
  isOnlyTypes?: boolean;
  /** For one that is an expression, what to write if it is taken out. */
  standIn?: string;
  /** Set on an `import()`. */
  lazily?: 'for its exports' | 'for its effects';
}

/** Modules by their names, as in `{ ...import.meta.glob('./routes/*'), './router': Router }`. */
export interface ModuleList {
  items: ListedModule[];
  /** Each use of an imported name in making it. That may be another list. */
  parts: string[];
  /** The other strings in the code that makes it, which may go into its keys. */
  texts: string[];
  /** Set on an export that other code of its own script uses too. */
  isUsedHere?: boolean;
}

/** A glob, or a key whose value may be an imported name, or the import that starts at an offset. */
export interface ListedModule {
  start: number;
  pattern?: ImportPattern;
  key?: Pattern;
  binding?: string;
  importAt?: number;
}

/** A name of another module, one of this file's `own` templates, or some `other` value. */
export type ModuleLink = { request: string; name: string } | 'own' | 'other';

/** A script's default export, read as a component's class. */
export interface ComponentClass {
  /** The module that its base class comes from. */
  base?: string;
  /** Where the expression for its base class stands. */
  baseSpan?: Span;
  /** Whether it is written as only classic components are. */
  looksClassic: boolean;
  /** Its own `tagName`: null when that is computed. */
  tagName?: string | null;
  /** `classNames` and `classNameBindings`. */
  classes: ClassList;
}

export interface RouteDefinition {
  /** `posts.show` */
  name: string;
  /** The route that it renders into, which `resetNamespace` leaves out of its name. */
  parent: string;
  /** Its whole URL, with any `:parameter` and `*wildcard`; absent when that is computed. */
  path?: string;
}

export function emptyScript(): ScriptFacts {
  return {
    isRead: true,
    imports: [],
    patterns: [],
    exportedLists: new Map(),
    bindings: new Map(),
    exports: new Map(),
    exportsAllOf: [],
    uses: [],
    bases: [],
    strings: [],
    deadEnds: new Set(),
    keys: [],
    templateSpans: new Map(),
    queries: [],
    strayClasses: [],
    replacesClasses: false,
    namesAnyComponent: false,
    inlineTemplates: [],
    domNames: [],
    rearrangesDom: false,
    touchesDom: false,
    templates: [],
    routes: [],
    scopedClasses: [],
    wrapperClasses: [],
    buildTimeImports: [],
    problems: [],
  };
}
