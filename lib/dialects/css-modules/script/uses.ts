import type * as t from '@babel/types';
import type { Parsed } from '../../../parse/app';
import type { ScriptFacts } from '../../../parse/script/facts';
import { importedName } from '../../../parse/script/module-links';
import type { ScriptTree } from '../../../parse/script/read-script';
import { isOnlyTypes } from '../../../parse/script/requests';
import { nameOf, spanOf, walk } from '../../../parse/script/syntax';
import type { TemplateFacts } from '../../../parse/template/facts';
import type { Settings } from '../../../project/project';
import type { SourceFile, Span } from '../../../shared/diagnostics/source-file';
import { wrapperUsesIn, type WrapperUse } from './wrapper-classes';

/** An import that may be of a module, or of the packages that this dialect replaces. */
export interface ModuleImport extends Span {
  request: string;
  /** Each name that it declares, with the key that this stands for. Without a key, it is the whole table. */
  names: { local: string; key?: string }[];
  /** The keys that the script reads of the table. Absent if it may read any. */
  keys?: string[];
  /** Where it mentions those, as in `styles.title`. */
  mentioned?: (Span & { name: string })[];
  /** Set on `export { default } from`. */
  isPassedOn?: boolean;
}

export interface ScriptUses {
  imports: ModuleImport[];
  wrapper: WrapperUse[];
}

const MAY_BE_MODULE =
  /\.(p?css|s[ac]ss|less|styl)$|(^|\/)styles(heet)?(\/|$)|^(ember|embroider)-css-modules(\/|$)/;

export const scriptUses = new WeakMap<ScriptFacts['imports'], ScriptUses>();

/** Reads what a script may do with modules. Which of its imports are modules is settled later. */
export function readScriptUses(
  { program }: ScriptTree,
  facts: ScriptFacts,
  { text }: SourceFile,
  { options }: Settings,
): void {
  const isChosen = options.dialect === 'css-modules';
  const imports = program.body
    .flatMap((node) => importAt(node) ?? [])
    .filter((one) => isChosen || looksLikeModule(one));
  const wrapper = text.includes('localClassName') ? wrapperUsesIn(program) : [];
  if (imports.length + wrapper.length === 0) return;

  const tables = new Map(
    imports.flatMap((one) =>
      one.names.flatMap(({ local, key }) => (key ? [] : [[local, one] as const])),
    ),
  );
  walk(program, (node) => {
    if (node.type === 'ImportDeclaration') return false;
    const isMember = node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression';
    const read = isMember && node.object.type === 'Identifier' && tables.get(node.object.name);
    const key = read && nameOf(node);
    if (read && key) {
      read.keys?.push(key);
      const end = node.property.end! - Number(node.computed);
      (read.mentioned ??= []).push({ name: key, start: end - key.length, end });
    }
    // `{ styles }`, `styles[name]` and the like. The word in `this.styles` only costs bytes.
    else if (node.type === 'Identifier' && tables.has(node.name))
      tables.get(node.name)!.keys = undefined;
    return !key;
  });
  scriptUses.set(facts.imports, { imports, wrapper });
}

function importAt(node: t.Statement): ModuleImport | undefined {
  if (
    (node.type !== 'ImportDeclaration' && node.type !== 'ExportNamedDeclaration') ||
    !node.source ||
    isOnlyTypes(node)
  )
    return undefined;
  const { value: request } = node.source;
  if (node.type === 'ExportNamedDeclaration') {
    const isDefault = node.specifiers.every(
      (one) =>
        'local' in one && nameOf(one.local) === 'default' && nameOf(one.exported) === 'default',
    );
    return isDefault ? { request, names: [], isPassedOn: true, ...spanOf(node) } : undefined;
  }

  const names = node.specifiers
    .filter((one) => !isOnlyTypes(one))
    .map((one) => {
      const key = importedName(one);
      return { local: one.local.name, key: key === 'default' || key === '*' ? undefined : key };
    });
  return { request, names, keys: [], ...spanOf(node) };
}

/** The extension may be left out, so the name that it is given may have to tell. */
function looksLikeModule({ request, names }: ModuleImport): boolean {
  return (
    MAY_BE_MODULE.test(request) ||
    names.some(({ local, key }) => !key && /(styles?|css|classes)$/i.test(local))
  );
}

/** The keys that a template tag reads of a table: `{{styles.title}}`. Nothing, if it passes the table on. */
export function keysInTemplates(
  local: string,
  template: Parsed<TemplateFacts>,
): string[] | undefined {
  const keys = readsInTemplates(local, template).map(({ name }) => name);
  return keys.includes('') ? undefined : keys;
}

/** Where it mentions each key. A use of the whole table has an empty name. */
export function readsInTemplates(
  local: string,
  { source, facts }: Parsed<TemplateFacts>,
): (Span & { name: string })[] {
  const pattern = new RegExp(
    String.raw`(?<![\w$@.-])${local.replaceAll('$', '\\$')}(?![\w$-])(?:\.([\w$-]+))?`,
    'g',
  );
  return facts.sections.flatMap(({ start, end }) =>
    Array.from(
      source.text.slice(start, end).matchAll(pattern),
      ({ 0: read, 1: name = '', index }) => {
        const end = start + index + read.length;
        return { name, start: end - name.length, end };
      },
    ),
  );
}
