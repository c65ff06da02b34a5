import type { Compiler } from '../../build';
import type { Program } from '../../compile/program';
import { sourceDirOf } from '../../project/project';
import { CONFIG_FILES } from '../../project/settings';
import { BuildError } from '../../shared/diagnostics/build-error';
import { formatDiagnostics } from '../../shared/diagnostics/format';
import type { TrackedFiles } from './tracked-files';

/** What Rollup and Rolldown both give a plugin. */
interface Context {
  addWatchFile(location: string): void;
  warn(message: string): void;
}

/** Compiles at the start of a bundle. Whether or not that succeeds, the bundler watches its input. */
export async function compileWatching(
  context: Context,
  compiler: Compiler,
  files: TrackedFiles,
  sourceDir: string = sourceDirOf(files),
): Promise<Program> {
  try {
    const { program, diagnostics } = await compiler.compile(files);
    if (diagnostics.length > 0) context.warn(`\n${formatDiagnostics(diagnostics)}`);
    return program;
  } catch (error) {
    // Rolldown prints the message and then the stack, less a first part of this form.
    if (error instanceof BuildError) error.stack = `${error.name}: ${error.message}`;
    throw error;
  } finally {
    for (const file of [sourceDir, ...CONFIG_FILES, ...files.tracked]) {
      if (files.isFile(file) || files.isFolder(file)) context.addWatchFile(files.locate(file));
    }
  }
}
