import { hash } from 'node:crypto';
import Module, { createRequire } from 'node:module';
import path from 'node:path';
import { upsert } from '../shared/collections';
import { diagnose, type Diagnostic } from '../shared/diagnostics/diagnostic';
import type { Files } from './files';

/** By location, the text that each ES module had when Node first loaded it. */
const firstTexts = new Map<string, string>();

interface Compiling extends Module {
  _compile(text: string, location: string, format: 'module'): void;
}

/** Runs a config file, CommonJS or ESM. A function that it exports is called with the environment. */
export function loadConfigFile(
  files: Files,
  file: string,
  env: string | undefined,
  diagnostics: Diagnostic[],
): object | undefined {
  try {
    const exported = run(files.locate(file), files.read(file, []).text);
    const value = Object(exported).default ?? exported;
    const config: unknown = typeof value === 'function' ? value(env) : value;
    if (typeof config === 'object' && config !== null && !Array.isArray(config)) return config;
    throw new Error('it must export an object');
  } catch (error) {
    const { message = String(error), stack = '' } = error as Partial<Error>;
    const source = files.read(file, diagnostics);
    const [, line = 1, column = 1] =
      /^:(\d+)(?::(\d+))?/.exec(stack.split(path.basename(file))[1] ?? '') ?? [];
    diagnostics.push(
      diagnose(source, {
        code: 'invalid-option',
        message: `This file could not be loaded: ${message.split('\n')[0]}`,
        fix: `Make sure that \`node ${file}\` runs, and that the file exports an object. With "type": "module" in package.json, use \`export default\`.`,
        offset: source.offsetAt({ line: Number(line), column: Number(column) }),
      }),
    );
    return undefined;
  }
}

/** Node keeps an ES module for good. So an edited one is loaded under a new name, in the same folder. */
function run(given: string, text: string): unknown {
  const load = createRequire(given);
  const location = load.resolve(given);
  if (!/^export\s/m.test(text) || upsert(firstTexts, location, () => text) === text) {
    Reflect.deleteProperty(load.cache, location);
    return load(location);
  }
  const renamed = path.join(location, '..', `${hash('sha256', text)}.${path.basename(location)}`);
  const edited = new Module(renamed) as Compiling;
  edited._compile(text, renamed, 'module');
  return edited.exports;
}
