import type { ClassPatch } from '../../../../addon/dev/messages';
import { asCompiled, type Program, type Site } from '../../../compile/program';
import { draftsOf, inputsOf } from '../../../rewrite/edit-sources';
import { unique } from '../../../shared/collections';
import { cssFilesOf, type CssFile } from '../../bundler/css-files';
import { RewrittenModules } from '../../bundler/modules';
import { changesBetween, liveSitesOf, skeletonOf, stamped } from './live-sites';

export interface Changes {
  /** The files that an open page can only take by running them again. */
  reloaded: string[];
  /** The files in which only classes changed, and how. */
  patched: string[];
  patches: ClassPatch[];
}

/** One object for as long as the file's rewriting stays the same. */
interface Served {
  skeleton?: string;
  sites: Map<string, Site>;
}

/** What the dev server gives out after one good build. */
export class Revision {
  readonly modules: RewrittenModules;
  readonly stylesheet: CssFile;
  readonly #files = new Map<string, Served>();

  constructor(
    readonly program: Program,
    readonly number: number,
  ) {
    const { project } = program.app;
    this.stylesheet = cssFilesOf(program, asCompiled(program), true)[0]!;
    this.modules = new RewrittenModules(project.files, new Map()).add(program);
    for (const draft of draftsOf(program)) {
      const { path } = draft.source;
      const served = project.memo.recall('served', path, inputsOf(draft, project), () => ({
        skeleton: skeletonOf(draft, project),
        sites: liveSitesOf(draft),
      }));
      if (served.skeleton === undefined) continue;
      this.#files.set(path, served);
      this.modules.edit(path, () => stamped(draft, project, number));
    }
  }

  /** With no earlier one, the page has the files as they were written. */
  changesSince(earlier?: Revision): Changes {
    const changes: Changes = { reloaded: [], patched: [], patches: [] };
    const known = earlier ? earlier.#files : new Map<string, Served>();
    for (const file of unique([...known.keys(), ...this.#files.keys()])) {
      const [before, after] = [known.get(file), this.#files.get(file)];
      if (before === after) continue;
      if (before?.skeleton !== after?.skeleton) {
        changes.reloaded.push(file);
        continue;
      }
      const patches = [...after!.sites].flatMap(([attribute, site]) =>
        changesBetween(before!.sites.get(attribute)!, site).map((change) => ({
          attribute,
          revision: this.number,
          ...change,
        })),
      );
      if (patches.length > 0) changes.patched.push(file);
      changes.patches.push(...patches);
    }
    return changes;
  }
}
