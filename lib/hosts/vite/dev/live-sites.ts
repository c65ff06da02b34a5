// A new rule often changes a template too: `.title` renames a class, and `h1` adds one. Ember can
// only take a new template by reloading. So in the dev server each tag of a styled template is
// stamped with an attribute, by which the page finds its elements and changes their classes itself.
//
//     <h1 class="title">   →   <h1 data-sg-3fa2c1-0="7" class="title">

import { hash } from 'node:crypto';
import MagicString from 'magic-string';
import { asCompiled, type Program, type Site, type Slot } from '../../../compile/program';
import { type Edits, sourceEdits } from '../../../rewrite/edit-sources';
import { unique, upsert } from '../../../support/collections';

/** On the elements stamped with `attribute` before `revision`, `from` becomes `to` where it is there. */
export interface ClassPatch {
  attribute: string;
  revision: number;
  from: string[];
  to: string[];
}

/** The sites whose classes the page can change, by their attribute. */
export function liveSitesOf({ sheets }: Program): Map<string, Site> {
  return new Map(
    sheets.flatMap(({ outline }) =>
      outline.sites.flatMap((site, index): [string, Site][] =>
        isLive(site) ? [[`data-sg-${hash('sha256', site.file).slice(0, 6)}-${index}`, site]] : [],
      ),
    ),
  );
}

export function stampedEdits(
  program: Program,
  revision: number,
  classesOf: (slot: Slot) => readonly string[] = (slot) => slot.classes,
): Edits {
  const edits = sourceEdits(program, { ...asCompiled(program), classesOf });
  for (const [attribute, { unit, tag }] of liveSitesOf(program)) {
    const { source } = program.app.units.get(unit)!.template!;
    const code = upsert(edits, source, () => new MagicString(source.text));
    code.appendLeft(tag!.nameEnd!, ` ${attribute}="${revision}"`);
  }
  return edits;
}

/** Each rewritten file, without what a patch can change. When this differs, the page must reload. */
export function skeletonsOf(program: Program): Map<string, string> {
  const edits = stampedEdits(program, 0, (slot) =>
    isPatchable(slot) ? writtenIn(slot) : slot.classes,
  );
  return new Map(Array.from(edits, ([{ path }, code]) => [path, code.toString()]));
}

/** What turns the elements of a site into those of its next version, which has the same skeleton. */
export function changesBetween(before: Site, after: Site): Pick<ClassPatch, 'from' | 'to'>[] {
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

/** The page tells that a condition holds by its word, which it can't if that may come from elsewhere. */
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
