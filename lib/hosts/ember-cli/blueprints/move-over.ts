import fs from 'node:fs';
import { inspect } from 'node:util';
import { DIALECTS } from '../../../dialects';
import type { Files } from '../../../project/files';
import { configsOf, findTools, manifestOf, type FoundTool } from '../../../project/replaced-tools';
import { CONFIG_FILES } from '../../../project/settings';
import type { Ui } from '../types';
import { readOption } from './literal-options';

/**
 * If the app uses a tool that a dialect replaces, writes the config for that dialect and prints the
 * steps that are left. Says whether it does.
 */
export function moveOver(files: Files, ui: Ui, dryRun = false): boolean {
  const runs = ({ setUps, addons }: FoundTool): number => Number(setUps.length + addons.length > 0);
  const [found, ...others] = findTools(files, DIALECTS).sort((a, b) => runs(b) - runs(a));
  if (!found) return false;

  const { options, unread } = optionsFor(found, files);
  const existing = CONFIG_FILES.find((file) => files.isFile(file));
  const file = existing ?? CONFIG_FILES[0]!;
  if (!existing) {
    const start = manifestOf(files).type === 'module' ? 'export default' : 'module.exports =';
    if (!dryRun)
      fs.writeFileSync(files.locate(file), `${start} ${print(options, 80)};\n`, { flag: 'wx' });
    ui.writeLine(`  create ${file}`);
  }

  const names = [...found.packages.keys()];
  const steps = [
    ...(existing
      ? [`${file} is left as it was. See that it has ${print(options, Infinity)}.`]
      : []),
    ...unread.map(
      (what) => `${what} is no plain literal. If you still need it, copy it to ${file}.`,
    ),
    ...found.setUps.map(
      ({ source, text }) => `Take \`${text}\` and what uses it out of ${source.path}.`,
    ),
    `Uninstall the old tool, as in \`npm uninstall ${names.join(' ')}\`.`,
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

function optionsFor(
  { dialect, tool, packages }: FoundTool,
  files: Files,
): { options: object; unread: string[] } {
  const options: Record<string, unknown> = { dialect };
  const unread: string[] = [];
  for (const [name, copied] of Object.entries(tool.options ?? {})) {
    const read = readOption(copied, configsOf(files));
    const value = read ? read.value : copied.otherwise?.(versionOf([...packages][0]!, files));
    if (value !== undefined) options[name] = value;
    unread.push(...(read?.unread ?? []));
  }
  return { options, unread };
}

/** The one that is installed, since a range may be `latest` or `catalog:`. */
function versionOf([name, range]: [string, string], files: Files): string {
  const file = `node_modules/${name}/package.json`;
  const text = files.isFile(file) ? files.read(file, []).text : '';
  return /"version"\s*:\s*"(.*?)"/.exec(text)?.[1] ?? range;
}

function print(options: object, breakLength: number): string {
  const whole = { depth: null, maxArrayLength: null, maxStringLength: null };
  return inspect(options, { ...whole, breakLength, compact: breakLength === Infinity || 3 });
}
