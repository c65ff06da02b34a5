import type { UnitFacts } from '../facts/app';
import type { ClassList } from '../facts/class-list';
import type { Calls } from '../graph/calls';
import type { Wrapper } from '../graph/wrappers';
import type { Unit } from '../project/layout';
import { append } from '../support/collections';
import type { Site, Slot } from './program';

const NO_CLASSES: ClassList = { words: [], built: [], isOpen: false };

/** The sites of a unit, with no classes in them yet. */
export function findSites(unit: Unit, facts: UnitFacts, calls: Calls, wrapper?: Wrapper): Site[] {
  const { template, scripts } = facts;
  const rearranges = scripts.some((script) => script.facts.rearrangesDom);
  const sectionAt = (at = -1): number | undefined => {
    const index = template!.facts.sections.findIndex(({ start, end }) => start <= at && at <= end);
    return index < 0 ? undefined : index;
  };
  const site = (kind: Site['kind'], file: string, list: ClassList, rest?: Partial<Site>): Site => ({
    kind,
    unit,
    file,
    list,
    section:
      file === template?.source.path
        ? sectionAt(list.insertion?.at ?? list.words[0]?.start)
        : undefined,
    slots: [],
    hostsCopy: false,
    isAdrift: false,
    mayMove: false,
    ...rest,
  });

  const outer =
    wrapper && site('wrapper', wrapper.file, wrapper.classes, { newScript: wrapper.newScript });
  const sites: Site[] = [];
  for (const tag of template?.facts.tags ?? []) {
    const parent = tag.parent === undefined ? outer : sites[tag.parent];
    const mayMove = rearranges || calls.mayMove(unit, tag);
    // A modifier or script that moves an element is a reason not to rely on where it stands,
    // but too common to count as a way for a misplaced selector to match.
    const isAdrift = !!parent?.isAdrift || (tag.kind !== 'element' && calls.mayMove(unit, tag));
    const own = site(tag.kind, template!.source.path, tag.classes ?? NO_CLASSES, { tag, parent });
    sites.push(Object.assign(own, { mayMove, isAdrift }));

    let host = calls.mayRenderAgain(unit, tag) ? own : undefined;
    for (; host && !host.hostsCopy; host = host.parent) host.hostsCopy = true;
  }

  const named = [...(template ? [template] : []), ...scripts].flatMap(({ source, facts }) =>
    facts.scopedClasses.map((call) => {
      const words = call.names.map((name) => ({ ...call, name, branch: '' }));
      return site('name', source.path, { ...NO_CLASSES, words }, { call });
    }),
  );
  const given = template?.facts.classArguments.map((list) =>
    site('argument', template.source.path, list),
  );
  const handed = [...(given ?? []), ...named];
  const inline = sites.filter(({ kind, tag }) => kind === 'call' && tag!.inline);
  for (const one of handed.filter(({ section }) => section !== undefined)) {
    const at = one.call?.start ?? one.list.insertion!.at;
    one.givenTo = inline.find(({ tag }) => tag!.inline!.start < at && at < tag!.inline!.end);
  }
  return [...sites, ...(outer ? [outer] : []), ...handed];
}

/** Whether a site is within reach of the rules that were written for a section, or for all. */
export function isInSection(site: Site, section: number | undefined): boolean {
  return section === undefined || site.section === undefined || site.section === section;
}

/** Puts the local words of a site in its slots, under their new names: one for each stylesheet. */
export function fillSlots(site: Site, namesOf: (word: string) => string[]): void {
  for (const word of site.list.words) {
    const names = namesOf(word.name);
    if (names.length === 0) continue;
    const slot = slotAt(site, word.branch);
    slot.words.push(word);
    slot.classes.push(...names);
  }
}

/** Gives a site a class that scoping needs on it. */
export function addClass(site: Site, name: string): void {
  const { classes } = slotAt(site, '');
  if (!classes.includes(name)) classes.push(name);
}

/** The wrapper, or else the template's top-level elements and angle-bracket calls. */
export function isRoot({ kind, parent, list }: Site): boolean {
  return (
    kind === 'wrapper' || ((kind === 'element' || kind === 'call') && !parent && !!list.insertion)
  );
}

/** Whether the classes of a site may land on any element in the page. */
export function handsOut(site: Site): boolean {
  return (
    site.kind === 'argument' || site.kind === 'name' || (site.kind === 'call' && site.hostsCopy)
  );
}

/** Whether a site's element may also have classes that code in another file gives it. */
export function isShared({ kind, tag }: Site): boolean {
  return kind !== 'element' || tag!.callee !== undefined || tag!.hasModifiers;
}

export function slotsByClass(sites: readonly Site[]): Map<string, Slot[]> {
  const slots = new Map<string, Slot[]>();
  for (const slot of sites.flatMap((site) => site.slots)) {
    for (const name of new Set(slot.classes)) append(slots, name, slot);
  }
  return slots;
}

function slotAt(site: Site, branch: string): Slot {
  let slot = site.slots.find((candidate) => candidate.branch === branch);
  if (!slot) site.slots.push((slot = { site, branch, words: [], classes: [] }));
  return slot;
}
