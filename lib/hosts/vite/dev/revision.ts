import { hash } from 'node:crypto';
import type MagicString from 'magic-string';
import type { ClassPatch } from '../../../../addon/dev/messages';
import { asCompiled, type Program, type Site, type Slot } from '../../../compile/program';
import type { Project } from '../../../project/project';
import { draftsOf, edit, inputsOf, type Draft } from '../../../rewrite/edit-sources';
import { unique } from '../../../shared/collections';
import { cssAssetsOf, RewrittenModules, type CssAsset } from '../../bundler';

interface Changes {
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
  readonly stylesheet: CssAsset;
  readonly #files = new Map<string, Served>();

  constructor(
    readonly program: Program,
    readonly number: number,
  ) {
    const { project } = program.app;
    this.stylesheet = cssAssetsOf(program, asCompiled(program), true)[0]!;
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

// A new rule often changes a template too: `.title` renames a class, and `h1` adds one. Ember can
// only take a new template by reloading. So in the dev server each tag of a styled template is
// stamped with an attribute, by which the page finds its elements and changes their classes itself.
//
//     <h1 class="title">   →   <h1 data-sg-3fa2c1-0="7" class="title">

/** The sites whose classes the page can change, by their attribute. */
function liveSitesOf({ source, sites }: Draft): Map<string, Site> {
  const stem = `data-sg-${hash('sha256', source.path).slice(0, 6)}`;
  return new Map(
    sites
      .flat()
      .filter(isLive)
      .map((site, index) => [`${stem}-${index}`, site]),
  );
}

function stamped(
  draft: Draft,
  project: Project,
  revision: number,
  classesOf: (slot: Slot) => readonly string[] = (slot) => slot.classes,
): MagicString {
  const code = edit(draft, project, { classesOf });
  for (const [attribute, { tag }] of liveSitesOf(draft))
    code.appendLeft(tag!.nameEnd!, ` ${attribute}="${revision}"`);
  return code;
}

/** A file as rewritten, without what a patch can change. When this differs, the page must reload. */
function skeletonOf(draft: Draft, project: Project): string | undefined {
  const code = stamped(draft, project, 0, (slot) =>
    isPatchable(slot) ? writtenIn(slot) : slot.classes,
  );
  return code.hasChanged() ? code.toString() : undefined;
}

/** `title` before and `card__title` after → `{ from: ['title'], to: ['card__title'] }` */
function changesBetween(before: Site, after: Site): Pick<ClassPatch, 'from' | 'to'>[] {
  const slots = [...before.slots, ...after.slots].filter(isPatchable);
  return unique(slots.map(({ branch }) => branch)).flatMap((branch) => {
    const [old, fresh] = [classesAt(before, branch), classesAt(after, branch)];
    const from = old.filter((name) => !fresh.includes(name));
    const to = fresh.filter((name) => !old.includes(name));
    return from.length + to.length > 0 ? { from, to } : [];
  });
}

function isLive({ tag }: Site): boolean {
  return tag?.nameEnd !== undefined;
}

/**
 * In `{{if on "active"}}`, the page knows that `on` is true only by seeing the class. So a class under
 * a condition can be patched only where nothing else can have put it on the element.
 */
function isPatchable({ site, branch, words, classes }: Slot): boolean {
  if (!isLive(site)) return false;
  const isClosed = site.tag!.kind === 'element' && !site.tag!.forwards && !site.list.isOpen;
  return branch === '' || (isClosed && classes.length === words.length);
}

function writtenIn({ words }: Slot): string[] {
  return words.map(({ name }) => name);
}

function classesAt({ list, slots }: Site, branch: string): string[] {
  const slot = slots.find((one) => one.branch === branch);
  const unchanged = list.words.filter(
    (word) => word.branch === branch && !slot?.words.includes(word),
  );
  return [...unchanged.map(({ name }) => name), ...(slot?.classes ?? [])];
}
