import { asCompiled, type Program, type Site } from '../../../compile/program';
import { unique } from '../../../support/collections';
import { type CssFile, cssFilesOf } from '../../bundler/css-files';
import { Modules } from '../../bundler/modules';
import {
  changesBetween,
  type ClassPatch,
  liveSitesOf,
  skeletonsOf,
  stampedEdits,
} from './live-sites';

export interface Changes {
  /** The files that an open page can only take by running them again. */
  reloaded: string[];
  /** The files in which only classes changed, and how. */
  patched: string[];
  patches: ClassPatch[];
}

/** What the dev server gives out after one good build. */
export class Revision {
  readonly modules: Modules;
  readonly stylesheet: CssFile;
  readonly #skeletons: Map<string, string>;
  readonly #sites: Map<string, Site>;

  constructor(
    readonly program: Program,
    readonly number: number,
  ) {
    this.modules = new Modules(program.app.project.files, stampedEdits(program, number));
    this.stylesheet = cssFilesOf(program, asCompiled(program), true)[0]!;
    this.#skeletons = skeletonsOf(program);
    this.#sites = liveSitesOf(program);
  }

  /** With no earlier one, the page has the files as they were written. */
  changesSince(earlier?: Revision): Changes {
    if (!earlier) return { reloaded: [...this.#skeletons.keys()], patched: [], patches: [] };
    const reloaded = unique([...earlier.#skeletons.keys(), ...this.#skeletons.keys()]).filter(
      (file) => earlier.#skeletons.get(file) !== this.#skeletons.get(file),
    );

    const patched = new Set<string>();
    const patches: ClassPatch[] = [];
    for (const [attribute, site] of this.#sites) {
      if (reloaded.includes(site.file)) continue;
      for (const change of changesBetween(earlier.#sites.get(attribute)!, site)) {
        patched.add(site.file);
        patches.push({ attribute, revision: this.number, ...change });
      }
    }
    return { reloaded, patched: [...patched], patches };
  }
}
