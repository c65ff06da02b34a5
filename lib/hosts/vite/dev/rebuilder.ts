import type { EnvironmentModuleNode, ErrorPayload, ViteDevServer } from 'vite';
import { formatDiagnostics } from '../../../diagnostics/format';
import type { Compiler } from '../../../pipeline/compiler';
import { sourceDirOf } from '../../../project/project';
import { idOf, TrackedFiles } from '../../bundler/tracked-files';
import type { Update } from './client';
import { overlayOf } from './overlay';
import { inlineStyledOf, styleFilesOf } from './own-files';
import { Revision } from './revision';

/** Builds for a dev server after each change, and tells its pages. A failure keeps the last good build. */
export class Rebuilder {
  #revision?: Revision;
  #failure?: ErrorPayload;
  #warnings = '';
  #inputs = new Set<string>();
  #inlineStyled = new Set<string>();
  #running?: Promise<void>;
  #isQueued = false;
  #held: EnvironmentModuleNode[] = [];
  #hasStandIns = false;

  constructor(
    private readonly server: ViteDevServer,
    private readonly compiler: Compiler,
  ) {
    server.ws.on('stylegraph:hello', (_, page) => this.#failure && page.send(this.#failure));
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
    const files = new TrackedFiles(this.server.config.root);
    return [sourceDirOf(files), 'public'].some((one) => id.startsWith(`${idOf(files, one)}/`));
  }

  hasInlineStyles(id: string): boolean {
    return this.#inlineStyled.has(id);
  }

  /** During a failure, an update would only bring the last good build again, and close the overlay. */
  holdBack(modules: readonly EnvironmentModuleNode[]): boolean {
    if (this.#failure) this.#held.push(...modules);
    return !!this.#failure;
  }

  /** Whether something may stand in for a block, as it may during a failure. The page reloads after that. */
  noteStandIn(): boolean {
    this.#hasStandIns ||= !!this.#failure;
    return !!this.#failure;
  }

  async #build(): Promise<void> {
    const files = new TrackedFiles(this.server.config.root);
    try {
      const { program, diagnostics } = await this.compiler.compile(files);
      this.#warn(formatDiagnostics(diagnostics));
      await this.#publish(new Revision(program, (this.#revision?.number ?? 0) + 1), files);
    } catch (error) {
      this.#fail(overlayOf(error as Error, files));
    }

    this.#inputs = new Set([...files.tracked, ...files.missed].map((file) => idOf(files, file)));
    // Vite watches only what lies under its root.
    const outside = [...files.tracked].filter((file) => /^\.\.\/(?!.*node_modules\/)/.test(file));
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
    if (hadFailed) client.hot.send('stylegraph:mended');
    if (patches.length > 0 || revision.stylesheet.css !== earlier?.stylesheet.css) {
      client.hot.send('stylegraph:update', { revision: revision.number, patches } satisfies Update);
    }
    const changed = reloaded.flatMap((file) => [
      ...(client.moduleGraph.getModulesByFile(idOf(files, file)) ?? []),
    ]);
    for (const module of new Set([...changed, ...this.#held.splice(0)]))
      await client.reloadModule(module);
    if (this.#hasStandIns) client.hot.send({ type: 'full-reload' });
    this.#hasStandIns = false;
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
    // With no page open, Vite would keep it for the next one, even if it is mended by then.
    if (ws.clients.size > 0) ws.send(failure);
  }
}
