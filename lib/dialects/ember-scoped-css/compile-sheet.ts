import type { Edit, Site } from '../../compile/program';
import type { SheetNames } from '../../compile/readable-names';
import { addClass, extraSite, NO_CLASSES } from '../../compile/sites';
import { codeFilesOf, inlineStyleAt } from '../../parse/app';
import { splitClasses } from '../../parse/class-list';
import type { SourceItem } from '../../parse/stylesheet/facts';
import type { InlineStyle } from '../../parse/template/facts';
import type { Options } from '../../project/options';
import { upsert } from '../../shared/collections';
import { isKeyframes, isRule, type Item } from '../../shared/css/items';
import { printedText } from '../../shared/css/print-css';
import { allParts, isLocalClass, type Part } from '../../shared/css/selector';
import type { Problem } from '../../shared/diagnostics/diagnostic';
import type { SourceFile } from '../../shared/diagnostics/source-file';
import { compileSheet, type CompiledSheet, type SheetInput } from '../css/compile-sheet';
import { renamedInClass, type RenamedText } from './class-words';
import { changedCondition } from './differences';
import { withLocalNames } from './local-names';
import { MarkedScoper } from './mark-selector';
import { isImported, type Version } from './versions';

export interface VersionedSheet extends CompiledSheet {
  /** The rules of its `<style scoped inline>` elements, which stay in the template. */
  inPage: Item[];
}

/** Scopes a unit's styles as one version of ember-scoped-css does. */
export function compileAs(
  version: Version,
  layerName: Options['layerName'],
  { facts, ...input }: SheetInput,
  report: (file: string, problem: Problem) => void,
): VersionedSheet {
  const { template, styles } = facts;
  const { unit, sites } = input;
  const namedFor = namedIn(styles);
  const styleOf = ({ origin }: Item): InlineStyle | undefined => inlineStyleAt(origin, facts);
  const staysInPage = (item: Item): boolean => version.inlineStyles && !!styleOf(item)?.isInline;

  const texts = sites
    .filter(({ kind }) => kind !== 'name')
    .flatMap((site) => {
      const isLocal = (name: string): boolean => namedFor(site.section).has(`.${name}`);
      const isTag = site.tag?.nameEnd !== undefined;
      const renamed = isTag
        ? renamedInClass(site.list, isLocal, template!.source, version)
        : undefined;
      site.list = { ...site.list, words: renamed?.words ?? [] };
      for (const word of renamed?.inConditions ?? [])
        report(site.file, changedCondition(word, version));
      return renamed?.texts ?? [];
    });
  const names = withEndings(input.newNames(), texts, namedFor(undefined));

  // What is written as text can't be given a short name later, or be merged with another class.
  const inText: Site = { ...extraSite('name', unit, NO_CLASSES), keepsNames: true, generated: [] };
  const keep = (name: string): string => (addClass(inText, name), name);
  for (const name of namedIn(styles.filter(staysInPage))(undefined))
    keep(name.startsWith('.') ? names.local(name.slice(1)) : names.added('elements'));
  const edits = texts.map(({ start, end, spell }): Edit => {
    return { file: unit.template!, start, end, code: [spell((name) => keep(names.local(name)))] };
  });

  const given = codeFilesOf(facts).flatMap((file) =>
    file.facts.scopedClasses.flatMap((call) => call.names),
  );
  const takesMarker = (site: Site): boolean =>
    getsMarker(site, namedFor(site.section), template!.source, version);
  const compiled = compileSheet(
    {
      ...input,
      facts: { ...facts, styles: styles.map(asPlain) },
      sites: inText.slots.length > 0 ? [...sites, inText] : sites,
      newNames: () => names,
    },
    {
      scoperFor: (_, classes) => new MarkedScoper(names, classes, takesMarker, given),
      infers: false,
    },
    report,
  );

  // The package reads one stylesheet at a time, and no file that is imported.
  const ownerOf = (item: Item): object | undefined =>
    isImported(item, unit) ? undefined : (styleOf(item) ?? unit);
  const { items, keyframes } = withLocalNames(compiled.sheet.items, ownerOf, names, version);
  const inPage = items.filter(staysInPage);
  for (const { params } of inPage.filter(isKeyframes)) keyframes.delete(params);
  for (const style of template?.facts.inlineStyles.filter(
    (one) => version.inlineStyles && one.isInline,
  ) ?? []) {
    const own = inPage.filter((item) => styleOf(item) === style);
    edits.push(leftInPage(style, own, template!.source, layerName));
  }
  const sheet = { ...compiled.sheet, items: items.filter((item) => !staysInPage(item)), keyframes };
  return { ...compiled, sheet, edits, inPage };
}

/** By section, what the stylesheets that apply to it have scoped: `.title`, `li` and `[open]`. */
function namedIn(styles: readonly SourceItem[]): (section: number | undefined) => Set<string> {
  const known = new Map<unknown, Set<string>>();
  const namesOf = (part: Part): string[] => {
    if (part.kind === 'marker') return part.name.split(' ');
    if (part.kind === 'attribute' && part.isLocal)
      return splitClasses(part.value!).map((name) => `.${name}`);
    return isLocalClass(part) ? [`.${part.name}`] : [];
  };
  return (section) =>
    upsert(known, section, () => {
      const own = styles.filter(
        (item) => section === undefined || (item.section ?? section) === section,
      );
      return new Set(
        own.filter(isRule).flatMap(({ selectors }) => selectors.flatMap(allParts).flatMap(namesOf)),
      );
    });
}

/** In `class="tab{{if @on '-on'}}"`, `tab` becomes `card__tab_`, or the whole would be the name of `.tab-on`. */
function withEndings(
  names: SheetNames,
  texts: readonly RenamedText[],
  named: ReadonlySet<string>,
): SheetNames {
  const isAtRisk = (name: string): boolean =>
    texts.some(({ glued }) => glued === name) &&
    [...named].some((other) => other !== `.${name}` && other.startsWith(`.${name}`));
  return { ...names, local: (name) => names.local(isAtRisk(name) ? `${name}_` : name) };
}

/** An element or a component gets the marker if a selector names its tag or one of its attributes. */
function getsMarker(
  { tag, list }: Site,
  named: ReadonlySet<string>,
  { text }: SourceFile,
  version: Version,
): boolean {
  if (tag?.nameEnd === undefined || (list.value && !version.markerBesideMustaches)) return false;
  if (named.has(text.slice(text.lastIndexOf('<', tag.nameEnd - 1) + 1, tag.nameEnd))) return true;
  if (tag.forwards) return [...named].some((name) => name.startsWith('['));
  return !!tag.attributeNames?.some((name) => named.has(`[${name}]`));
}

/** The templates of a file share their names. And `@dynamic` makes the usual compiler leave keyframes alone. */
function asPlain(item: SourceItem): SourceItem {
  return { ...item, section: undefined, isDynamic: !isRule(item) || item.isDynamic };
}

/** `<style scoped inline>.a { … }</style>` → `<style>.card__a{…}</style>` */
function leftInPage(
  { start, end, content }: InlineStyle,
  items: readonly Item[],
  { path: file, text }: SourceFile,
  layerName: Options['layerName'],
): Edit {
  const tag = text
    .slice(start, content.start)
    .replace(/\s+(scoped|inline)\b(=(""|''))?/g, '')
    .replace(/\s+/g, ' ');
  const css = printedText(items).replace(/\n/g, ' ');
  const code = [tag, layerName ? `@layer ${layerName}{${css}}` : css, '</style>'];
  return { file, start, end, code, keepsLines: true };
}
