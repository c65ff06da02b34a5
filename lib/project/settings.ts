import type { Dialect } from '../dialect';
import { diagnose, type Diagnostic } from '../shared/diagnostics/diagnostic';
import { SourceFile } from '../shared/diagnostics/source-file';
import { checkOptions, type OptionMistake } from './check-options';
import { loadConfigFile } from './config-file';
import type { Files } from './files';
import type { Host } from './host';
import { splitsComponents, splitsGlobalCss, type Env, type Options } from './options';

/** What a pipeline is made with. Its `options` are not checked yet. */
export interface Config {
  env: Env;
  options: object;
  host: Host;
  dialects: readonly Dialect[];
}

export const CONFIG_FILES = ['js', 'cjs', 'mjs'].map((ending) => `stylegraph.config.${ending}`);

/** The names that a config may have, in the order that Vite looks for them. */
export function scriptsCalled(stem: string): string[] {
  return ['js', 'mjs', 'ts', 'cjs', 'mts', 'cts'].map((ending) => `${stem}.${ending}`);
}

/** Where hosts take their options from. */
export const BUILD_FILES = [
  'ember-cli-build',
  'Brocfile',
  'vite.config',
  'rollup.config',
  'webpack.config',
].flatMap(scriptsCalled);

/** The config file's options, with the host's own laid over them. */
export function loadOptions(
  files: Files,
  { env, options, dialects, host }: Config,
  diagnostics: Diagnostic[],
): Options {
  const file = CONFIG_FILES.find((candidate) => files.isFile(candidate));
  const checked = (given: object, configFiles?: readonly string[]): Options => {
    const { options: valid, mistakes } = checkOptions(given, dialects);
    for (const mistake of mistakes) diagnostics.push(diagnoseOption(files, mistake, configFiles));
    return valid;
  };
  const inFile = file && loadConfigFile(files, file, env, diagnostics);
  const context = { files, host, diagnostics, checked };
  const all = dialects.reduce((own, dialect) => dialect.inheritOptions?.(own, context) ?? own, {
    ...checked(inFile || {}),
    ...checked(options),
  });
  for (const mistake of splitMistakes(all, host)) diagnostics.push(diagnoseOption(files, mistake));
  return { ...all, ...host.overrides };
}

function splitMistakes(options: Options, host: Host): OptionMistake[] {
  const mistakes: OptionMistake[] = [];
  if (splitsGlobalCss(options) && options.loadRest === false) {
    const message = `\`loadRest: false\` can't be used with \`split: { global: true }\`, since only the whole CSS has the rules that the build could not place.`;
    mistakes.push({ key: 'loadRest', message, fix: 'Remove one of them.' });
  }
  const bundler = splitsComponents(options) && (host.jsx ? 'a JSX bundler' : host.bundler?.());
  if (bundler) {
    const instead = host.jsx
      ? 'load each route with `import()`'
      : 'list the routes in the option `splitAtRoutes` of `compatBuild`, with the router of @embroider/router';
    mistakes.push({
      key: 'components',
      message: `\`split: { components: true }\` works only in ember-cli's classic build. This app is built with ${bundler}, which has lazy routes of its own.`,
      fix: `Remove \`components\`, and ${instead}. The CSS is still split by route.`,
    });
  }
  return mistakes;
}

/** Options arrive as values, so the place to show is found by looking for the word. */
export function diagnoseOption(
  files: Files,
  { key, message, fix }: OptionMistake,
  otherFiles: readonly string[] = [],
): Diagnostic {
  const word = new RegExp(`(?<![\\w-])${key.replace(/[^\w]/g, '\\$&')}(?![\\w-])`);
  const source =
    [...CONFIG_FILES, ...otherFiles, ...BUILD_FILES]
      .filter((file) => files.isFile(file))
      .map((file) => files.read(file, []))
      .find(({ text }) => word.test(text)) ?? new SourceFile('<options>', '');
  const offset = Math.max(0, source.text.search(word));
  return diagnose(source, { code: 'invalid-option', message, fix, offset });
}
