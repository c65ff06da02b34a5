import fs from 'node:fs';
import path from 'node:path';
import { inspect } from 'node:util';
import { DIALECTS } from '../../../dialects';
import { Files } from '../../../project/files';
import { Package } from '../../../project/packages';
import { configsOf, findTools, type FoundTool } from '../../../project/replaced-tools';
import { CONFIG_FILES } from '../../../project/settings';
import type { SourceFile } from '../../../shared/diagnostics/source-file';
import type { Ui } from '../types';
import { readOption } from './literal-options';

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
      ({ source, text }) => `Take \`${text}\` and what uses it out of ${source.path}.`,
    ),
    `Uninstall the old tool, as in \`npm uninstall ${names.join(' ')}\`.`,
    ...addons.map(
      ({ folder, found: { packages } }) =>
        `In ${path.posix.join(folder, 'package.json')}, put ember-stylegraph in the place of ${[...packages.keys()].join(' and ')}.`,
    ),
    ...found.tool.steps,
    'Compare with a build from before the move: `npx stylegraph verify --before FOLDER`.',
  ];
  ui.writeLine(`This app uses ${names[0]}. To finish moving over:`);
  steps.forEach((step, i) => ui.writeLine(`  ${i + 1}. ${step}`));
  for (const { packages, dialect } of others) {
    ui.writeWarnLine(
      `It also has ${[...packages.keys()][0]}. An app has one dialect: if that is the tool that styles it, write \`dialect: '${dialect}'\`.`,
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
      ? [`${file} is left as it was. See that it has ${print(options, Infinity)}.`]
      : []),
    ...unread.map(
      (what) => `${what} is no plain literal. If you still need it, copy it to ${file}.`,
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
