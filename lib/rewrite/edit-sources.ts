import MagicString from 'magic-string';
import type { Edit, Program, Site, Styling } from '../compile/program';
import { resolveCallee } from '../graph/names';
import type { Parsed } from '../parse/app';
import type { Import, ScriptFacts } from '../parse/script/facts';
import type { TemplateFacts } from '../parse/template/facts';
import { helperImport, helpersFor, type Helpers } from '../parse/template/helpers';
import { hasTemplateTags } from '../project/file-kinds';
import type { Layout } from '../project/layout';
import type { Project } from '../project/project';
import { groupBy, upsert } from '../shared/collections';
import { SourceFile } from '../shared/diagnostics/source-file';
import { dasherize } from '../shared/names';
import { editClasses, writeGenerated } from './edit-classes';

/** Follows an `import()`. The loader defines the function, and without one, `Object` passes the module on. */
const WAIT_FOR_CSS = '.then((loaded) => (globalThis.stylegraphWithCss || Object)(loaded))';

export type Edits = Map<SourceFile, MagicString>;

/** A file, and all that says how it changes. */
export interface Draft {
  source: SourceFile;
  template?: Parsed<TemplateFacts>;
  script?: Parsed<ScriptFacts>;
  sites: (readonly Site[])[];
  edits: Edit[];
  /** The `import()`s whose CSS no first visit waits for. */
  deferred?: readonly Import[];
}

/** The new text of each template and script that changes, by path. */
export function editSources(program: Program, styling: Styling): Map<string, string> {
  const { project } = program.app;
  const texts = new Map<string, string>();
  for (const draft of draftsOf(program)) {
    const { source } = draft;
    const text = project.memo.recall(
      'edited',
      source.path,
      [styling.classesOf, ...inputsOf(draft, project)],
      () => {
        const code = edit(draft, project, styling);
        return code.hasChanged() ? source.toSave(code.toString()) : undefined;
      },
    );
    if (text !== undefined) texts.set(source.path, text);
  }
  return texts;
}

/** The edits themselves, for a host that makes source maps. */
export function sourceEdits(program: Program, styling: Styling): Edits {
  const edits: Edits = new Map();
  for (const draft of draftsOf(program)) {
    const code = edit(draft, program.app.project, styling);
    if (code.hasChanged()) edits.set(draft.source, code);
  }
  return edits;
}

/** All that a draft's edits depend on, apart from the styling. */
export function inputsOf(
  { template, script, sites, edits }: Draft,
  { layout }: Project,
): unknown[] {
  return [layout.units, layout.alsoGlobal?.join(), template, script, ...sites, ...edits];
}

export function draftsOf({ app, graph, sites: all, edits }: Program): Iterable<Draft> {
  const drafts = new Map<string, Draft>();
  const draftOf = (source: SourceFile): Draft =>
    upsert(drafts, source.path, () => ({ source, sites: [], edits: [] }));
  for (const template of app.templates) draftOf(template.source).template = template;
  for (const script of app.scripts) draftOf(script.source).script = script;
  for (const [file, imports] of graph.edges.deferred) drafts.get(file)!.deferred = imports;

  for (const one of edits) drafts.get(one.file)!.edits.push(one);
  for (const some of all) {
    const byFile = app.project.memo.recall('sites by file', some, [], () =>
      groupBy(some, ({ file }) => file),
    );
    for (const [file, sites] of byFile) {
      if (!drafts.has(file) && !sites.some(isEdited)) continue;
      (drafts.get(file) ?? draftOf(new SourceFile(file, sites[0]!.newScript!))).sites.push(sites);
    }
  }
  return drafts.values();
}

function isEdited({ slots, call, generated, markerAttributes }: Site): boolean {
  return slots.length > 0 || !!(call ?? generated ?? markerAttributes);
}

/**
 * Rewrites one file: its classes, and what is only there for the build.
 *
 *     import { scopedClass } from 'ember-stylegraph';   →   (removed)
 *     scopedClass('open')                               →   'menu__open'
 *     <style scoped>…</style>                           →   (removed)
 */
export function edit(
  { source, template, script, sites, edits, deferred = [] }: Draft,
  project: Project,
  styling: Pick<Styling, 'classesOf' | 'markerNames'> & Partial<Styling>,
): MagicString {
  const code = new MagicString(source.text);
  writeGenerated(code, edits, styling);
  const helpers = (): Helpers => helpersFor(source, project.app);
  for (const some of sites)
    for (const site of some.filter(isEdited)) editClasses(code, site, styling, helpers);

  const isRewritten = (at: number): boolean =>
    [edits, ...sites.flat().map(({ generated = [] }) => generated)]
      .flat()
      .some(({ start }) => start === at);
  const isOwnStylesheet = ({ request, start }: Import): boolean =>
    project.resolver
      .pathsOf(request, source.path)
      .some(
        (file) => file === script?.owner?.stylesheet && !project.layout.alsoGlobal?.includes(file),
      ) && !isRewritten(start);
  const removed = [
    ...(script?.facts.buildTimeImports ?? []),
    ...(template?.owner
      ? template.facts.inlineStyles.filter(({ start }) => !isRewritten(start))
      : []),
  ];
  for (const { start, end } of removed) code.remove(start, end);
  for (const { start, end, standIn = '' } of script?.facts.imports.filter(isOwnStylesheet) ?? [])
    code.update(start, end, standIn);
  if (styling.subsets?.length || styling.splitsPage)
    for (const { end } of deferred) code.appendLeft(end, WAIT_FOR_CSS);
  for (const { start, end, to } of template?.facts.earlyParams ?? [])
    code.remove(start, end).appendLeft(to, ` ${source.text.slice(start, end)}`);
  if (template && project.host.expandLocalLookup) expandLocalLookup(template, project.layout, code);
  // On the first line, so that no other line moves.
  if (sites.length > 0 && hasTemplateTags(source.path))
    code.prepend(helperImport(source, code.toString()));
  return code;
}

/** `<Card>` in the route `posts` → `<Routes::posts::card>` */
function expandLocalLookup(
  { facts, owner }: Parsed<TemplateFacts>,
  layout: Layout,
  code: MagicString,
): void {
  for (const { name, form, spans } of facts.references) {
    const isCall =
      form === 'curly' || form === 'value' || (form === 'angle' && /^\p{Lu}/u.test(name));
    const full = isCall ? resolveCallee(layout, name, owner)?.name : undefined;
    if (full === undefined || dasherize(full) === dasherize(name)) continue;
    const spelled =
      form === 'angle' ? full[0]!.toUpperCase() + full.slice(1).replaceAll('/', '::') : full;
    for (const { start, end } of spans) code.update(start, end, spelled);
  }
}
