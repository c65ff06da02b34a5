import { Package } from '../project/packages';
import { findTools } from '../project/replaced-tools';
import { diagnose, type Diagnostic } from '../shared/diagnostics/diagnostic';
import type { App } from './app';

/** An error for each tool that we replace, if it still runs and would process a file of ours. */
export function rivalsOf(app: App): Diagnostic[] {
  const { files, dialects, host } = app.project;
  return findTools(files, dialects).flatMap(({ name: title, tool, packages, setUps, addons }) => {
    // A library's development dependencies work only on its test app.
    const running = addons.filter(
      (name) => !host.library || name in (new Package(files).manifest.dependencies ?? {}),
    );
    const file = running.length + setUps.length > 0 && tool.sharedFile(app);
    if (!file) return [];

    const names = packages.length > 0 ? packages : [title];
    const problem = (name: string) => ({
      code: 'rival-package' as const,
      message: `${name} is still part of this build, and would process ${file} as well.`,
    });
    const inConfigs = setUps.map(({ source, offset, text }) =>
      diagnose(source, {
        ...problem(title),
        fix: `Remove \`${text}\` and the code that uses it here. Then uninstall ${names.join(' and ')}, unless an addon needs it.`,
        offset,
      }),
    );
    const source = files.read('package.json', []);
    const installed = running.slice(0, 1).map((name) =>
      diagnose(source, {
        ...problem(name),
        fix: `Run \`npm uninstall ${names.join(' ')}\`, or the same with your package manager.`,
        offset: Math.max(0, source.text.search(`"${name}"\\s*:`)),
      }),
    );
    return [...installed, ...inConfigs];
  });
}
