import fs from 'node:fs';
import MagicString from 'magic-string';
import { Files } from '../../../project/files';
import { withoutComments } from '../../../shared/without-comments';
import { appRoot, usesVite, warnIfAddonLacksUs } from '../project';
import type { EmberProject, Ui } from '../types';
import { moveOver } from './move-over';

const REQUEST = 'ember-stylegraph/vite';

interface Installation {
  project: EmberProject;
  ui: Ui;
  dryRun?: boolean;
}

/** What `ember install` runs: it adds the plugin to a Vite app, and a config to one that used another tool. */
export const installBlueprint = {
  description: 'Prepares the app to load the scoped CSS.',

  /** This blueprint takes no name. */
  normalizeEntityName(): void {},

  afterInstall(installation: Installation): void {
    const { project, ui, dryRun } = installation;
    const isUnified = new Files(appRoot(project)).isFolder('src/ui');
    if (usesVite(project)) addVitePlugin(installation);

    const advice = isUnified
      ? 'Put a stylesheet.css beside any template'
      : 'Put a .css file of the same name beside any template';
    if (!moveOver(new Files(project.root), ui, dryRun))
      ui.writeLine(`${advice}, or run \`ember generate stylesheet NAME\`.`);
    warnIfAddonLacksUs(project);
  },
};

function addVitePlugin({ project, ui, dryRun }: Installation): void {
  const files = new Files(project.root);
  const file = viteConfigIn(files);
  const config = file && files.bytes(file).toString();
  const edited = config && withPlugin(config);
  if (!file || !edited) {
    const lines = `    import stylegraph from '${REQUEST}';\n\n    plugins: [stylegraph(), /* the others */],\n`;
    ui.writeWarnLine(`Add the plugin to ${file ?? 'your Vite config'} yourself:\n\n${lines}`);
  } else if (edited !== config) {
    if (!dryRun) fs.writeFileSync(files.locate(file), edited);
    ui.writeLine(`  add stylegraph() to ${file}`);
  }
}

/** In the order that Vite looks for them. */
function viteConfigIn(files: Files): string | undefined {
  return ['js', 'mjs', 'ts', 'cjs', 'mts', 'cts']
    .map((ending) => `vite.config.${ending}`)
    .find((file) => files.isFile(file));
}

/** The config with our plugin in it. Nothing, if it is not plain where that goes. */
function withPlugin(config: string): string | undefined {
  const code = withoutComments(config);
  if (code.includes(REQUEST)) return config;

  const lastImport = [...code.matchAll(/^import\b[^'"(.]*(['"]).+?\1(;?)/gm)].at(-1);
  const [call, ...others] = code.matchAll(/(?<=[[,]\s*)(\.\.\.)?ember\(/g);
  if (!lastImport || !call || others.length > 0 || /\bstylegraph\b/.test(code)) return undefined;

  const [, quote, semicolon] = lastImport;
  const lineEnd = config.includes('\r\n') ? '\r\n' : '\n';
  const indent = /\n([ \t]*)$/.exec(config.slice(0, call.index))?.[1];
  return new MagicString(config)
    .appendLeft(
      lastImport.index + lastImport[0].length,
      `${lineEnd}import stylegraph from ${quote}${REQUEST}${quote}${semicolon}`,
    )
    .appendLeft(call.index, `stylegraph(),${indent === undefined ? ' ' : lineEnd + indent}`)
    .toString();
}
