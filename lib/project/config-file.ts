import { fileURLToPath } from 'node:url';
import { diagnose, type Diagnostic } from '../shared/diagnostics/diagnostic';
import type { Position, SourceFile } from '../shared/diagnostics/source-file';
import { asWritten, isOurCode, withModule } from './config-modules';
import { isInstalled } from './disk';
import type { Files } from './files';

/** `    at load (/app/a.js:3:9)`, or the `/app/a.js:3` that starts a syntax error. */
const FRAMES =
  /(?:^|\(|at (?:async )?)((?:file:|\/|[A-Z]:\\).{0,1000}\.[cm]?[jt]s)(?:\?\S*?)?:(\d+)(?::(\d+))?\)?$/gm;

/** Runs a config file, CommonJS or ESM. A function that it exports is called with the environment. */
export function loadConfigFile(
  files: Files,
  file: string,
  env: string | undefined,
  diagnostics: Diagnostic[],
  followsReads = true,
): object | undefined {
  try {
    const config = withModule(
      files.locate(file),
      (exported): unknown => {
        const value = Object(exported).default ?? exported;
        return typeof value === 'function' ? value(env) : value;
      },
      followsReads,
    );
    if (typeof config === 'object' && config !== null && !Array.isArray(config)) return config;
    throw new Error('it must export an object');
  } catch (error) {
    const { message = String(error) } = Object(error) as Partial<Error>;
    const own = files.read(file, diagnostics);
    const { source, offset } = placeOfThrown(error, files) ?? { source: own, offset: 0 };
    diagnostics.push(
      diagnose(source, {
        code: 'invalid-option',
        message: `${source === own ? 'This file' : file} could not be loaded: ${asWritten(message).split('\n')[0]}`,
        fix: `Make sure that \`node ${file}\` runs, and that the file exports an object. With "type": "module" in package.json, use \`export default\`.`,
        offset,
      }),
    );
    return undefined;
  }
}

/** The innermost line of the project's own scripts that an error passed through. */
export function placeOfThrown(
  error: unknown,
  files: Files,
): { source: SourceFile; offset: number } | undefined {
  for (const { location, ...position } of scriptsInStack(error)) {
    const file = files.pathOf(location);
    if (isInstalled(file) || !files.isFile(file)) continue;
    const source = files.read(file, []);
    return { source, offset: source.offsetAt(position) };
  }
  return undefined;
}

/** The places in an error's stack, the innermost first, up to where our own code made the call. */
export function scriptsInStack(error: unknown): (Position & { location: string })[] {
  const frames = Array.from(
    String(Object(error).stack).matchAll(FRAMES),
    ([, at, line, column]) => ({
      location: asWritten(at!.startsWith('file:') ? fileURLToPath(at!) : at!),
      line: Number(line),
      column: Number(column ?? 1),
    }),
  );
  const end = frames.findIndex(({ location }) => isOurCode(location));
  return end < 0 ? frames : frames.slice(0, end);
}
