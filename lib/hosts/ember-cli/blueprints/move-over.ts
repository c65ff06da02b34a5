import fs from 'node:fs';
import path from 'node:path';
import { inspect } from 'node:util';
import type * as babelParser from '@babel/parser';
import type { Node } from '@babel/types';
import type { CopiedOption } from '../../../dialect';
import { DIALECTS } from '../../../dialects';
import { Files } from '../../../project/files';
import { Package } from '../../../project/packages';
import { configsOf, findTools, type FoundTool } from '../../../project/replaced-tools';
import { CONFIG_FILES } from '../../../project/settings';
import type { SourceFile } from '../../../shared/diagnostics/source-file';
import { lazy } from '../../../shared/lazy';
import type { Ui } from '../types';

const babel = lazy<typeof babelParser>('@babel/parser');

/** The app, or one of its in-repo addons, with the tool that it uses. */
interface User {
  folder: string;
  files: Files;
  found: FoundTool;
  configs: SourceFile[];
}

/**
 * If the app uses a tool that a dialect replaces, writes the config for that dialect and prints the
 * steps that are left. Says whether it does.
 */
export function moveOver(files: Files, ui: Ui, dryRun = false): boolean {
  const runs = ({ setUps, addons }: FoundTool): number => Number(setUps.length + addons.length > 0);
  const [found, ...others] = findTools(files, DIALECTS).sort((a, b) => runs(b) - runs(a));
  if (!found) return false;

  const addons = addonsUsing(found, files);
  const helpers = new Package(files).inRepoFolders.filter(
    (one) => !addons.some(({ folder }) => folder === one),
  );
  const app = { folder: '.', files, found, configs: configsOf(files, helpers) };
  const names = [...found.packages.keys()];
  const steps = [
    ...[app, ...addons].flatMap((user) => writeConfig(user, ui, dryRun)),
    ...found.setUps.map(
      ({ source, text }) => `Take \`${text}\` and the code that uses it out of ${source.path}.`,
    ),
    `Uninstall the old tool, as in \`npm uninstall ${names.join(' ')}\`.`,
    ...addons.map(
      ({ folder, found: { packages } }) =>
        `In ${path.posix.join(folder, 'package.json')}, list ember-stylegraph instead of ${[...packages.keys()].join(' and ')}.`,
    ),
    ...found.tool.steps,
    'Compare with a build from before the move: `npx stylegraph verify --before FOLDER`.',
  ];
  ui.writeLine(`This app uses ${names[0]}. To finish moving over:`);
  steps.forEach((step, i) => ui.writeLine(`  ${i + 1}. ${step}`));
  for (const { packages, dialect } of others) {
    ui.writeWarnLine(
      `It also has ${[...packages.keys()][0]}. An app can have only one dialect. If that package is the one that styles the app, write \`dialect: '${dialect}'\`.`,
    );
  }
  return true;
}

/** An in-repo addon that depends on the tool runs it for itself, with options of its own. */
function addonsUsing({ tool }: FoundTool, app: Files): User[] {
  return new Package(app).inRepoFolders.flatMap((folder) => {
    const files = new Files(path.resolve(app.root, folder));
    const found = findTools(files, DIALECTS).find((one) => one.tool === tool);
    return found?.addons.length && files.isFolder('addon')
      ? { folder, files, found, configs: configsOf(files) }
      : [];
  });
}

/** Gives the steps that it leaves to be done by hand. */
function writeConfig(user: User, ui: Ui, dryRun: boolean): string[] {
  const { folder, files } = user;
  const { options, unread } = optionsFor(user);
  const existing = CONFIG_FILES.find((file) => files.isFile(file));
  const name = existing ?? CONFIG_FILES[0]!;
  const file = path.posix.join(folder, name);
  if (!existing) {
    const start =
      new Package(files).manifest.type === 'module' ? 'export default' : 'module.exports =';
    if (!dryRun)
      fs.writeFileSync(files.locate(name), `${start} ${print(options, 80)};\n`, { flag: 'wx' });
    ui.writeLine(`  create ${file}`);
  }
  return [
    ...(existing
      ? [
          `${file} already exists and was not changed. Make sure that it has ${print(options, Infinity)}.`,
        ]
      : []),
    ...unread.map(
      (what) =>
        `${what} is not a plain literal, so it was not copied. If you still need it, copy it to ${file}.`,
    ),
  ];
}

function optionsFor({ found, files, configs }: User): { options: object; unread: string[] } {
  const { dialect, tool, packages } = found;
  const options: Record<string, unknown> = { dialect };
  const unread: string[] = [];
  for (const [name, copied] of Object.entries(tool.options ?? {})) {
    const read = readOption(copied, configs);
    const value = read
      ? read.value
      : copied.otherwise?.(versionOf([...packages][0]!, files), files);
    if (value !== undefined) options[name] = value;
    unread.push(...(read?.unread ?? []));
  }
  return { options, unread };
}

/** The one that is installed, since a range may be `latest` or `catalog:`. */
function versionOf([name, range]: [string, string], files: Files): string {
  return new Package(files).dependency(name)?.manifest.version ?? range;
}

function print(options: object, breakLength: number): string {
  const whole = { depth: null, maxArrayLength: null, maxStringLength: null };
  return inspect(options, { ...whole, breakLength, compact: breakLength === Infinity || 3 });
}

interface LiteralOption {
  /** Absent if none of it is a literal. */
  value?: unknown;
  /** What only running the config could tell, with its place: `cssModules.extension (build.js:4)`. */
  unread: string[];
}

/**
 * Reads an option from the text of the first config that has it. No config is run.
 *
 *     cssModules: { extension: 'scss', intermediateOutputPath: out }   →   { extension: 'scss' }
 */
export function readOption(
  { key, only, except = [] }: CopiedOption,
  configs: readonly SourceFile[],
): LiteralOption | undefined {
  for (const source of configs.filter(({ text }) => text.includes(key))) {
    const node = valueAt(key, parse(source));
    if (!node) continue;
    const placed = (name: string, at: Node): string =>
      `\`${name}\` in ${source.path}:${at.loc!.start.line}`;
    if (node.type !== 'ObjectExpression') {
      const value = literalOf(node);
      return { value, unread: value === undefined ? [placed(key, node)] : [] };
    }

    const [entries, unread]: [[string, unknown][], string[]] = [[], []];
    for (const property of node.properties) {
      const name = nameOf(property);
      if (name !== undefined && (except.includes(name) || (only && !only.includes(name)))) continue;
      const value = property.type === 'ObjectProperty' ? literalOf(property.value) : undefined;
      if (name !== undefined && value !== undefined) entries.push([name, value]);
      else unread.push(placed(name === undefined ? key : `${key}.${name}`, property));
    }
    return { value: entries.length > 0 ? Object.fromEntries(entries) : undefined, unread };
  }
  return undefined;
}

function parse({ path, text }: SourceFile): Node | undefined {
  try {
    return babel().parse(path.endsWith('.json') ? `(${text})` : text, {
      sourceType: 'unambiguous',
      plugins: /ts$/.test(path) ? ['typescript'] : [],
      errorRecovery: true,
    }).program;
  } catch {
    // The app's own build says what is wrong with it.
    return undefined;
  }
}

/** The value in the first `key: value` or `x.key = value`. */
function valueAt(key: string, tree: unknown): Node | undefined {
  if (typeof tree !== 'object' || tree === null) return undefined;
  const node = tree as Node;
  if (node.type === 'ObjectPattern') return undefined;
  if (node.type === 'ObjectProperty' && nameOf(node) === key) return node.value;
  if (node.type === 'AssignmentExpression' && nameOf(node.left) === key) return node.right;
  for (const inner of Object.values(tree)) {
    const found = valueAt(key, inner);
    if (found) return found;
  }
  return undefined;
}

function nameOf(node: Node): string | undefined {
  if (!('computed' in node)) return undefined;
  const key = 'key' in node ? node.key : node.property;
  if (key.type === 'StringLiteral') return key.value;
  return key.type === 'Identifier' && !node.computed ? key.name : undefined;
}

function literalOf(node: Node | null): unknown {
  switch (node?.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return node.value;
    case 'TemplateLiteral':
      return node.expressions.length === 0 ? node.quasis[0]!.value.cooked : undefined;
    case 'ArrayExpression': {
      const items = node.elements.map(literalOf);
      return items.includes(undefined) ? undefined : items;
    }
    case 'ObjectExpression': {
      const entries = node.properties.map((one) => [
        nameOf(one),
        one.type === 'ObjectProperty' ? literalOf(one.value) : undefined,
      ]);
      return entries.some((entry) => entry.includes(undefined))
        ? undefined
        : Object.fromEntries(entries);
    }
    default:
      return undefined;
  }
}
