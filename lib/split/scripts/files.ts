import { hash } from 'node:crypto';
import { browserFunction } from '../../shared/browser-code';
import { addedBeside, type AddedFile } from '../page/added-files';
import type { BuiltFiles } from '../page/built-app';
import type { Asset } from '../page/links';
import type { Bundle, Definition, BundlePiece } from './definitions';
import { BundleMap } from './source-map';

export const SPLIT_OFF = /(^|\/)stylegraph-(main|first|rest)-[\da-f]+\.js$/;

/** Makes the files that stand for the app's `script`. They are fingerprinted, checked and mapped as it is. */
export class ScriptFiles {
  readonly #map?: BundleMap;

  /** Each file that is made goes into `output`, with its source map. */
  constructor(
    private readonly bundle: Bundle,
    private readonly script: Asset,
    built: BuiltFiles,
    private readonly output: Map<string, string>,
  ) {
    this.#map = BundleMap.of(bundle, script.file, built);
  }

  /** The script with a stub in the place of each of these modules. Their ids and the `loader`'s start with `prefix`. */
  main(moved: readonly Definition[], prefix: string, loader: string): AddedFile {
    const nameOf = (id: string): string => id.slice(prefix.length);
    const given = [prefix, moved.map(({ id }) => nameOf(id)), nameOf(loader)];
    const stubs = `${browserFunction('ember/module-stubs')}(${JSON.stringify(given).slice(1, -1)})`;
    return this.#add('main', this.bundle.without(moved, stubs));
  }

  /** A file of some modules. It may run before loader.js, so it leaves it to the main script to define them. */
  of(role: 'first' | 'rest', modules: readonly Definition[]): AddedFile {
    return this.#add(role, [
      '(self.stylegraphModules=self.stylegraphModules||[]).push(function(define){',
      this.bundle.isStrict ? '"use strict";' : '',
      ...modules.flatMap((module) => [module, ';\n']),
      '})',
    ]);
  }

  /** A file names its map only if the app's script does, and from the same place. */
  #add(role: string, pieces: readonly BundlePiece[]): AddedFile {
    const [code, map] = [this.bundle.textOf(pieces), this.#map?.cut(pieces)];
    const stem = stemOf(role, code + (map ?? ''), this.script);
    const mapUrl = this.bundle.mapUrl?.replace(/^data:.*|[^/]*$/, `${stem}.map`);
    const comment = map && mapUrl ? `//# sourceMappingURL=${mapUrl}\n` : '';
    const added = addedBeside(this.script, `${code}\n${comment}`, stem);
    this.output.set(added.file, added.text);
    if (map) this.output.set(added.file.replace(/\.js$/, '.map'), map);
    return added;
  }
}

/** Its fingerprint is as long as that of the app's `script`, since a server may cache files by that pattern. */
function stemOf(role: string, text: string, script: Asset): string {
  const length = /-([\da-f]{8,})\.js$/.exec(script.file)?.[1]!.length ?? 8;
  return `stylegraph-${role}-${hash('sha256', text).slice(0, length)}`;
}

/** A script with no source map, beside the app's. */
export function plainFile(role: string, text: string, script: Asset): AddedFile {
  return addedBeside(script, text, stemOf(role, text, script));
}
