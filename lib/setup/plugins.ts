import MagicString from 'magic-string';
import type { Package } from '../project/packages';
import { BUILD_FILES } from '../project/settings';
import { withoutComments } from '../shared/without-comments';
import type { Plan } from './plan';

/** For each bundler, what our plugin goes in front of. */
const PLACES = {
  vite: /(?<=[[,]\s*)(\.\.\.)?ember\(/g,
  rollup: /(?<=\bplugins\s*:\s*\[\s*)\S/g,
};

/** Puts our plugin in the config of each bundler that builds the project. */
export function addPlugins(pkg: Package, plan: Plan): void {
  const { files, ranges } = pkg;
  const configOf = (tool: string): string | undefined =>
    BUILD_FILES.find((file) => file.startsWith(tool) && files.isFile(file));
  const isUsed = {
    // Beside a classic build, Vite serves some other tool.
    vite: '@embroider/vite' in ranges || (configOf('vite') && !configOf('ember-cli')),
    rollup: pkg.isLibrary && pkg.isV2 && configOf('rollup'),
  };

  for (const bundler of (['rollup', 'vite'] as const).filter((one) => isUsed[one])) {
    const request = `ember-stylegraph/${bundler}`;
    const file = configOf(bundler);
    const config = file && files.read(file, []);
    if (config && withoutComments(config.text).includes(request)) continue;
    const edited = config && withPlugin(config.text, request, PLACES[bundler]);
    if (config && edited) {
      plan.write(file, config.toSave(edited), `add stylegraph() to ${file}`);
    } else {
      plan.steps.push(
        `Add the plugin to ${file ?? 'your Vite config'}:\n  import stylegraph from '${request}';\n  plugins: [stylegraph(), /* the others */],`,
      );
    }
  }
}

/** The config with our plugin in it. Nothing, if it is not plain where that goes. */
function withPlugin(config: string, request: string, place: RegExp): string | undefined {
  const code = withoutComments(config);
  const lastImport = [
    ...code.matchAll(/^import\b[^'"(.]*(['"]).+?\1(?:\s*(?:with|assert)\s*\{.*?\})?(;?)/gm),
  ].at(-1);
  const [next, ...others] = code.matchAll(place);
  if (!lastImport || !next || others.length > 0 || /\bstylegraph\b/.test(code)) return undefined;

  const [, quote, semicolon] = lastImport;
  const lineEnd = config.includes('\r\n') ? '\r\n' : '\n';
  const indent = /\n([ \t]*)$/.exec(config.slice(0, next.index))?.[1];
  // Comments on the lines above a plugin stay with it.
  const comments = /(^[ \t]*\/\/.*\r?\n)*[ \t]*$(?![^])/m.exec(config.slice(0, next.index))!;
  const at = indent === undefined ? next.index : comments.index;
  return new MagicString(config)
    .appendLeft(
      lastImport.index + lastImport[0].length,
      `${lineEnd}import stylegraph from ${quote}${request}${quote}${semicolon}`,
    )
    .appendLeft(at, indent === undefined ? 'stylegraph(), ' : `${indent}stylegraph(),${lineEnd}`)
    .toString();
}
