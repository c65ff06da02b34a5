import path from 'node:path';
import type { EnvironmentModuleNode, ErrorPayload, ViteDevServer } from 'vite';
import type { Hello, Update } from '../../../../addon/dev/messages';
import type { Pipeline } from '../../../build';
import type { Program } from '../../../compile/program';
import { isScript, isStylesheet, isTemplate } from '../../../project/file-kinds';
import type { Files } from '../../../project/files';
import { sourceFoldersOf } from '../../../project/layout';
import { isInstalled } from '../../../project/disk';
import { sourceDirOf } from '../../../project/project';
import { unique } from '../../../shared/collections';
import { formatDiagnostics } from '../../../shared/diagnostics/format';
import { BuildError } from '../../../shared/diagnostics/report';
import { TrackedFiles } from '../../../project/watcher';
import { idOf } from '../../bundler';
import { Revision } from './revision';

/** Builds for a dev server after each change, and tells its pages. A failure keeps the last good build. */
export class Rebuilder {
  #revision?: Revision;
  #failure?: ErrorPayload;
  #warnings = '';
  #files?: TrackedFiles;
  /** The files that the last build read or looked for, by their ids. */
  #inputs = new Map<string, string>();
  /** The folders that it listed. */
  #folders: string[] = [];
  #inlineStyled = new Set<string>();
  #running?: Promise<void>;
  #isQueued = false;
  #held: EnvironmentModuleNode[] = [];
  #hasRefused = false;
  readonly #updates: Update[] = [];

  constructor(
    private readonly server: ViteDevServer,
    private readonly pipeline: Pipeline,
  ) {
    // A page hears nothing of the builds that end while it is loading.
    server.ws.on('stylegraph:hello', ({ revision }: Hello, page) => {
      const missed = this.#updates.filter((update) => update.revision > revision);
      for (const update of missed) page.send('stylegraph:update', update);
      if (this.#failure) page.send(this.#failure);
    });
  }

  async latest(): Promise<Revision | undefined> {
    await (this.#running ?? this.rebuild());
    return this.#revision;
  }

  /** Changes that come while a build runs share the next one. */
  rebuild(): Promise<void> {
    if (this.#isQueued) return this.#running!;
    this.#isQueued = true;
    return (this.#running = Promise.resolve(this.#running).then(() => {
      this.#isQueued = false;
      return this.#build();
    }));
  }

  /** After a failure, the fix may be a file that did not exist. */
  dependsOn(id: string): boolean {
    if (this.#failure || this.#inputs.has(id)) return true;
    return this.#folders.some((folder) => id.startsWith(`${folder}/`));
  }

  /** A build can read a file halfway through a save, and a page ask for it before the watcher tells. */
  isBehind(id: string): boolean {
    const file = this.#inputs.get(id);
    return file !== undefined && this.#files!.hasChanged(file);
  }

  hasInlineStyles(id: string): boolean {
    return this.#inlineStyled.has(id);
  }

  /** During a failure, an update would only bring the last good build again, and close the overlay. */
  holdBack(modules: readonly EnvironmentModuleNode[]): boolean {
    if (this.#failure) this.#held.push(...modules);
    return !!this.#failure;
  }

  /** The mistake, if any, for which a page has to go without a module. It reloads once that is fixed. */
  refuseModule(): ErrorPayload['err'] | undefined {
    this.#hasRefused ||= !!this.#failure;
    return this.#failure?.err;
  }

  async #build(): Promise<void> {
    const files = new TrackedFiles(this.server.config.root);
    try {
      const { program, diagnostics } = await this.pipeline.compile(files);
      this.#warn(formatDiagnostics(diagnostics));
      await this.#publish(new Revision(program, (this.#revision?.number ?? 0) + 1), files);
    } catch (error) {
      this.#fail(overlayOf(error as Error, files));
    }

    this.#files = files;
    this.#inputs = new Map(
      [...files.tracked, ...files.missed].map((one) => [idOf(files, one), one]),
    );
    this.#folders = [sourceDirOf(files), ...files.listed].map((folder) => idOf(files, folder));
    // Vite watches only what lies under its root.
    const searched = unique([...files.missed].filter(isStylesheet).map(path.posix.dirname)).filter(
      (folder) => !/^[./]*$/.test(folder) && files.isFolder(folder),
    );
    const outside = [...files.listed, ...files.tracked, ...searched].filter(
      (file) => file.startsWith('../') && !isInstalled(file),
    );
    this.server.watcher.add(outside.map((file) => idOf(files, file)));
  }

  async #publish(revision: Revision, files: TrackedFiles): Promise<void> {
    const { client } = this.server.environments;
    const [earlier, hadFailed] = [this.#revision, this.#failure !== undefined];
    [this.#revision, this.#failure] = [revision, undefined];
    this.#inlineStyled = new Set(inlineStyledOf(revision.program).map((one) => idOf(files, one)));
    // Embroider reloads the page for a change to any file that is not in Vite's module graph.
    for (const file of styleFilesOf(revision.program, files.tracked)) {
      client.moduleGraph.createFileOnlyEntry(idOf(files, file));
    }

    const { reloaded, patched, patches } = revision.changesSince(earlier);
    for (const file of [...reloaded, ...patched]) {
      for (const { moduleGraph } of Object.values(this.server.environments)) {
        moduleGraph.onFileChange(idOf(files, file));
      }
    }
    if (hadFailed) client.hot.send('stylegraph:fixed');
    if (patches.length > 0 || revision.stylesheet.css !== earlier?.stylesheet.css) {
      const update = { revision: revision.number, patches };
      this.#updates.push(update);
      client.hot.send('stylegraph:update', update);
    }
    const changed = reloaded.flatMap((file) => [
      ...(client.moduleGraph.getModulesByFile(idOf(files, file)) ?? []),
    ]);
    for (const module of new Set([...changed, ...this.#held.splice(0)]))
      await client.reloadModule(module);
    if (this.#hasRefused) client.hot.send({ type: 'full-reload' });
    this.#hasRefused = false;
  }

  #warn(warnings: string): void {
    if (warnings && warnings !== this.#warnings) this.server.config.logger.warn(warnings);
    this.#warnings = warnings;
  }

  #fail(failure: ErrorPayload): void {
    const { config, ws } = this.server;
    const { message, stack } = failure.err;
    if (message !== this.#failure?.err.message) config.logger.error(stack || message);
    this.#failure = failure;
    // With no page open, Vite would keep it for the next one, even if it is fixed by then.
    if (ws.clients.size > 0) ws.send(failure);
  }
}

/** A failed build as Vite's overlay shows it. Only a fault of our own keeps its stack. */
function overlayOf(error: Error, files: Files): ErrorPayload {
  const { message, stack = '' } = error;
  if (!(error instanceof BuildError)) {
    return { type: 'error', err: { plugin: 'stylegraph', message, stack } };
  }
  const { file, line, column } = error.diagnostics[0]!;
  const loc = { file: files.locate(file), line, column };
  return { type: 'error', err: { plugin: 'stylegraph', message, stack: '', id: loc.file, loc } };
}

/**
 * Of the files that a build read, the stylesheets, partials and assets among the app's sources. What
 * the app's own pipeline builds from styles/ is left out: that reaches the page only by a reload.
 */
function styleFilesOf({ app }: Program, read: Iterable<string>): string[] {
  const { folder, units, stylesheets } = app.project.layout;
  const folders = sourceFoldersOf(app.project.layout);
  const styles = `${folder}/styles/`;
  const scoped = new Set(units.map(({ stylesheet }) => stylesheet));
  const isSass = (file: string): boolean => /\.s[ac]ss$/.test(file);
  const hasGlobalSass = stylesheets.some(
    (file) => isSass(file) && file.startsWith(`${styles}app.`),
  );
  const mayBeGlobal = (file: string): boolean =>
    file.startsWith(styles) && !scoped.has(file) && (hasGlobalSass || !isSass(file));

  return [...read].filter(
    (file) =>
      folders.some((one) => file.startsWith(`${one}/`)) &&
      !isScript(file) &&
      !isTemplate(file) &&
      !mayBeGlobal(file),
  );
}

/** The templates that hold a `<style scoped>`. */
function inlineStyledOf({ app }: Program): string[] {
  return app.templates.flatMap(({ source, facts }) =>
    facts.inlineStyles.length > 0 ? source.path : [],
  );
}
