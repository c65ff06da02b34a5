import { createRequire } from 'node:module';
import path from 'node:path';
import { diagnose, type Diagnostic } from '../shared/diagnostics/diagnostic';
import type { Files } from './files';

/** Runs a config file, CommonJS or ESM. A function that it exports is called with the environment. */
export function loadConfigFile(
  files: Files,
  file: string,
  env: string | undefined,
  diagnostics: Diagnostic[],
): object | undefined {
  const load = createRequire(files.locate(file));
  try {
    const location = load.resolve(files.locate(file));
    Reflect.deleteProperty(load.cache, location);
    const exported = load(location);
    const value = exported?.default ?? exported;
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
