import { hash } from 'node:crypto';
import type { Compilation } from 'webpack';
import type { CssVersion } from '../../../addon/dev/messages';
import { browserExport } from '../../shared/browser-code';
import type { CssAsset } from './build';

/**
 * Gets CSS edits to an open page. Such an edit may change no module, so webpack would send nothing.
 * We add the CSS to the build's hash, and a runtime module that lists the hash of each stylesheet.
 * When that list changes, hot replacement runs the module again, and it swaps the links.
 */
export function followCssEdits(
  name: string,
  compilation: Compilation,
  stylesheetsOf: () => CssAsset[],
): void {
  const { RuntimeGlobals, RuntimeModule } = compilation.compiler.webpack;
  const versions = (): string =>
    JSON.stringify(
      stylesheetsOf().map(({ file, css }): CssVersion => ({
        file,
        version: hash('sha256', css).slice(0, 8),
      })),
    );

  class Refresh extends RuntimeModule {
    override generate(): string {
      const kept = `${RuntimeGlobals.require}[${JSON.stringify(`stylegraph ${name}`)}]`;
      const refresh = browserExport('dev/webpack-refresh', 'refresh');
      return `${kept} = ${refresh}(${kept}, ${versions()});`;
    }
  }
  compilation.hooks.fullHash.tap(name, (digest) => void digest.update(versions()));
  compilation.hooks.additionalTreeRuntimeRequirements.tap({ name, stage: 100 }, (chunk, needs) => {
    if (needs.has(RuntimeGlobals.hmrDownloadManifest))
      compilation.addRuntimeModule(chunk, new Refresh(`stylegraph ${name}`));
  });
}
