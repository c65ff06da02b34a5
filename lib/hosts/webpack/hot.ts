import { hash } from 'node:crypto';
import type { Compilation } from 'webpack';
import type { CssAsset } from './build';

interface Known {
  file: string;
  version: string;
}

/**
 * An edit to a declaration changes no module. So the CSS counts towards the build's hash, and where
 * modules are replaced in an open page, a piece of the runtime changes with it and fetches it anew.
 */
export function followCssEdits(
  name: string,
  compilation: Compilation,
  stylesheetsOf: () => CssAsset[],
): void {
  const { RuntimeGlobals, RuntimeModule } = compilation.compiler.webpack;
  const known = (): string =>
    JSON.stringify(
      stylesheetsOf().map(({ file, css }): Known => ({
        file,
        version: hash('sha256', css).slice(0, 8),
      })),
    );

  class Refresh extends RuntimeModule {
    override generate(): string {
      const kept = `${RuntimeGlobals.require}[${JSON.stringify(`stylegraph ${name}`)}]`;
      return `${kept} = (${refresh})(${kept}, ${known()});`;
    }
  }
  compilation.hooks.fullHash.tap(name, (digest) => void digest.update(known()));
  compilation.hooks.additionalTreeRuntimeRequirements.tap({ name, stage: 100 }, (chunk, needs) => {
    if (needs.has(RuntimeGlobals.hmrDownloadManifest))
      compilation.addRuntimeModule(chunk, new Refresh(`stylegraph ${name}`));
  });
}

/** Runs in the page. It stores its list even after a failed build, which has none. */
function refresh(before: Known[] | undefined, now: Known[]): Known[] | undefined {
  if (now.length === 0) return before;
  if (!before || typeof document === 'undefined') return now;
  if (before.length !== now.length) location.reload();

  now.forEach(({ file, version }, i) => {
    const old = before[i];
    if (!old || old.version === version) return;
    const [from, to] = [old.file.split('?')[0]!, file.split('?')[0]!];
    const links = Array.from(document.querySelectorAll<HTMLLinkElement>('link[rel=stylesheet]'));
    const link = links.filter(({ href }) => href.split('?')[0]!.endsWith('/' + from)).pop();
    if (!link) return;
    const fresh = link.cloneNode() as HTMLLinkElement;
    fresh.href = link.href.split('?')[0]!.slice(0, -from.length) + to + '?' + version;
    // The old sheet stays until the new one is there, so nothing is unstyled in between.
    fresh.onload = fresh.onerror = () => link.remove();
    link.after(fresh);
  });
  return now;
}
