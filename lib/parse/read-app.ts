import { loadProject, type Settings } from '../project/project';
import type { Diagnostic } from '../shared/diagnostics/diagnostic';
import type { App } from './app';
import { findModules } from './find-modules';
import { parseApp } from './parse-app';
import type { Preprocessing } from './preprocess/preprocessing';

/** How many preprocessors run at once. */
const CONCURRENCY = 4;

/**
 * Finds and parses the app's files. Parsing never waits: it notes what it needs from a preprocessor
 * or the bundler, and runs again when the answers are there, until it needs nothing new.
 */
export async function readApp(
  settings: Settings,
  preprocessing: Preprocessing,
  diagnostics: Diagnostic[],
): Promise<App> {
  preprocessing.startBuild();
  await preprocessing.followHost(settings, diagnostics);
  const { jsx } = settings.host;
  const layout = jsx && (await findModules(jsx, settings, diagnostics));
  const atOnce = settings.options.maxConcurrentCompiles ?? CONCURRENCY;

  try {
    for (;;) {
      const found: Diagnostic[] = [];
      const app = parseApp(loadProject(settings, found, layout), found, preprocessing);
      const hasAsked = await settings.resolver.settle();
      if ((await preprocessing.settle(atOnce)) || hasAsked) continue;

      for (const one of found.concat(preprocessing.skippedFor(app.stylesheets.values())))
        diagnostics.push(one);
      return app;
    }
  } finally {
    await preprocessing.stopTools();
  }
}
