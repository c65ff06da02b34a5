import type { Graph } from '../graph/graph';
import type { Wrapper } from '../graph/wrappers';
import { codeFilesOf, type UnitFacts } from '../parse/app';
import type { ClassList } from '../parse/class-list';
import type { Unit } from '../project/layout';
import { append, wordSet } from '../shared/collections';
import type { Outline, Site, Slot } from './program';

const NEVER_SHOWN = wordSet('style script link meta template');
export const NO_CLASSES: ClassList = { words: [], built: [], isOpen: false };

/** Lists a unit's sites. Their slots are still empty. */
export function findSites(
  unit: Unit,
  facts: UnitFacts,
  { calls, unseen }: Graph,
  wrapper?: Wrapper,
): Site[] {
  const { template, scripts } = facts;
  const rearranges = scripts.some((script) => script.facts.rearrangesDom);
  const site = (kind: Site['kind'], file: string, list: ClassList, rest?: Partial<Site>): Site => {
    const at = list.insertion?.at ?? list.words[0]?.start ?? -1;
    const sections = file === template?.source.path ? template.facts.sections : [];
    const index = sections.findIndex(({ start, end }) => start <= at && at <= end);
    const section = index < 0 ? undefined : index;
    return {
      kind,
      unit,
      file,
      list,
      section,
      tag: undefined,
      element: undefined,
      parent: undefined,
      slots: [],
      mayHoldCopy: false,
      mayBeMoved: false,
      isReachedByCode: unseen.isReachedByCode(unit),
      ...rest,
    };
  };

  const outer =
    wrapper && site('wrapper', wrapper.file, wrapper.classes, { newScript: wrapper.newScript });
  const sites: Site[] = [];
  for (const tag of template?.facts.tags ?? []) {
    const parent = tag.parent === undefined ? outer : sites[tag.parent];
    const own = site(tag.kind, template!.source.path, tag.classes ?? NO_CLASSES);
    own.tag = tag;
    // The app may have a component of its own called `Input`.
    own.element = calls.calleeOf(unit, tag) ? undefined : tag.element;
    own.parent = parent;
    own.mayBeMoved = rearranges || !!parent?.mayBeMoved || calls.mayMove(unit, tag);
    own.isReachedByCode ||= own.mayBeMoved;
    sites.push(own);

    let host = calls.mayRenderAgain(unit, tag) ? own : undefined;
    for (; host && !host.mayHoldCopy; host = host.parent) host.mayHoldCopy = true;
  }

  const named = codeFilesOf(facts).flatMap(({ source, facts }) =>
    facts.scopedClasses.map((call) => {
      const words = call.names.map((name) => ({ ...call, name, branch: '' }));
      return site('name', source.path, { ...NO_CLASSES, words }, { call });
    }),
  );
  const given = template?.facts.classArguments.map((list) =>
    site('argument', template.source.path, list),
  );
  return [...sites, ...(outer ? [outer] : []), ...(given ?? []), ...named];
}

/** Whether a site is within reach of the rules that were written for a section, or for all. */
export function isInSection(site: Site, section: number | undefined): boolean {
  return section === undefined || site.section === undefined || site.section === section;
}

/**
 * Puts a site's local words in its slots. A word gets a new name for each stylesheet that has it.
 *
 *     class="title global"   →   one slot, with the word `title` and the class `card__title`
 */
export function fillSlots(site: Site, namesOf: (word: string) => string[]): void {
  for (const word of site.list.words) {
    const names = namesOf(word.name);
    if (names.length === 0) continue;
    const slot = slotAt(site, word.branch);
    // Unlike `push`, this leaves no room to spare.
    slot.words = slot.words.concat(word);
    slot.classes = slot.classes.concat(names);
  }
}

/** Gives a site a class that scoping needs on it. */
export function addClass(site: Site, name: string): void {
  const { classes } = slotAt(site, '');
  if (!classes.includes(name)) classes.push(name);
}

/** The wrapper, or else the template's top-level elements and angle-bracket calls. */
export function isRoot({ kind, tag, parent, list }: Site): boolean {
  if (kind !== 'element' && kind !== 'call') return kind === 'wrapper';
  return !parent && !!list.insertion && !NEVER_SHOWN.has(tag!.name ?? '');
}

/** A site that is no tag, for what a dialect adds to those of the template. */
export function extraSite(
  kind: 'argument' | 'name',
  unit: Unit,
  list: ClassList,
  file = unit.template!,
): Site {
  return {
    kind,
    unit,
    file,
    list,
    slots: [],
    mayHoldCopy: false,
    mayBeMoved: false,
    isReachedByCode: false,
  };
}

/** Whether the classes of a site may land on any element in the page. */
export function handsOut(site: Site): boolean {
  return (
    site.kind === 'argument' || site.kind === 'name' || (site.kind === 'call' && site.mayHoldCopy)
  );
}

/** Whether a site's element may also have classes that code in another file gives it. */
export function isShared({ kind, tag }: Site): boolean {
  return kind !== 'element' || tag!.callee !== undefined || tag!.hasModifiers;
}

export function byClass(slots: readonly Slot[]): Map<string, Slot[]> {
  const found = new Map<string, Slot[]>();
  for (const slot of slots) {
    for (const name of slot.classes)
      if (found.get(name)?.at(-1) !== slot) append(found, name, slot);
  }
  return found;
}

function slotAt(site: Site, branch: string): Slot {
  let slot = site.slots.find((candidate) => candidate.branch === branch);
  if (!slot) site.slots = site.slots.concat((slot = { site, branch, words: [], classes: [] }));
  return slot;
}

/** For a dialect whose classes can be in any template. It says nothing of where elements stand. */
export function looseOutline(handedOut = new Set<string>()): Outline {
  return {
    sites: [],
    content: [],
    isSingle: false,
    isCertain: false,
    handedOut,
    mayHold: () => false,
    scriptsMention: () => false,
  };
}
