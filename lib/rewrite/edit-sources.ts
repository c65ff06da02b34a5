import MagicString from 'magic-string';
import type { Program, Styling } from '../compile/program';
import { SourceFile } from '../diagnostics/source-file';
import type { Parsed } from '../facts/app';
import type { Import } from '../facts/script';
import type { TemplateFacts } from '../facts/template';
import { resolveCallee } from '../graph/names';
import { pathsOf } from '../project/aliases';
import type { Layout } from '../project/layout';
import { upsert } from '../support/collections';
import { dasherize } from '../support/names';
import { editClasses } from './edit-classes';

/** The new text of each template and script that changes, by path. */
export function editSources(program: Program, styling: Styling): Map<string, string> {
  return new Map(
    [...sourceEdits(program, styling)]
      .filter(([, code]) => code.hasChanged())
      .map(([source, code]) => [source.path, source.toSave(code.toString())]),
  );
}

/** The edits themselves, for a host that makes source maps. */
export function sourceEdits(
  { app, sheets }: Program,
  styling: Styling,
): Map<SourceFile, MagicString> {
  const sources = new Map(
    [...app.templates, ...app.scripts].map(({ source }) => [source.path, source]),
  );
  const edits = new Map<SourceFile, MagicString>();
  const codeOf = (source: SourceFile): MagicString =>
    upsert(edits, source, () => new MagicString(source.text));

  for (const site of sheets.flatMap(({ outline }) => outline.sites)) {
    if (site.slots.length === 0 && !site.call && !site.generated) continue;
    const source = upsert(sources, site.file, () => new SourceFile(site.file, site.newScript!));
    editClasses(codeOf(source), site, styling);
  }
  for (const { source, facts, owner } of app.scripts) {
    const isOwnStylesheet = ({ request }: Import): boolean =>
      pathsOf(request, source.path, app.project).some((file) => file === owner?.stylesheet);
    for (const { start, end } of [
      ...facts.buildTimeImports,
      ...facts.imports.filter(isOwnStylesheet),
    ])
      codeOf(source).remove(start, end);
  }
  for (const { source, facts, owner } of app.templates) {
    for (const { start, end } of owner ? facts.inlineStyles : []) codeOf(source).remove(start, end);
  }
  if (app.project.host.expandLocalLookup) {
    for (const template of app.templates) expandLocalLookup(template, app.project.layout, codeOf);
  }
  return edits;
}

/** `<Card>` in the route `posts` → `<Routes::posts::card>` */
function expandLocalLookup(
  { source, facts, owner }: Parsed<TemplateFacts>,
  layout: Layout,
  codeOf: (source: SourceFile) => MagicString,
): void {
  for (const { name, form, spans } of facts.references) {
    const isCall =
      form === 'curly' || form === 'value' || (form === 'angle' && /^\p{Lu}/u.test(name));
    const full = isCall ? resolveCallee(layout, name, owner)?.name : undefined;
    if (full === undefined || dasherize(full) === dasherize(name)) continue;
    const spelled =
      form === 'angle' ? full[0]!.toUpperCase() + full.slice(1).replaceAll('/', '::') : full;
    for (const { start, end } of spans) codeOf(source).update(start, end, spelled);
  }
}
