import type { Build, Pipeline } from '../../build';
import { sourceDirOf } from '../../project/project';
import { CONFIG_FILES } from '../../project/settings';
import { formatDiagnostics } from '../../shared/diagnostics/format';
import { BuildError } from '../../shared/diagnostics/report';
import type { TrackedFiles } from './tracked-files';

/** What Rollup and Rolldown both give a plugin. */
interface Context {
  addWatchFile(location: string): void;
  warn(message: string): void;
}

/** Builds at the start of a bundle. Whether or not that succeeds, the bundler watches its input. */
export async function compileWatching(
  context: Context,
  pipeline: Pipeline,
  files: TrackedFiles,
): Promise<Build> {
  try {
    const build = await pipeline.build(files);
    if (build.diagnostics.length > 0) context.warn(`\n${formatDiagnostics(build.diagnostics)}`);
    return build;
  } catch (error) {
    // Rolldown prints the message and then the stack, less a first part of this form.
    if (error instanceof BuildError) error.stack = `${error.name}: ${error.message}`;
    throw error;
  } finally {
    // The project's root holds the bundler's own output.
    const folders = [...files.listed].filter((folder) => !/^[./]*$/.test(folder));
    for (const file of [sourceDirOf(files), ...folders, ...CONFIG_FILES, ...files.tracked]) {
      if (files.isFile(file) || files.isFolder(file)) context.addWatchFile(files.locate(file));
    }
  }
}
