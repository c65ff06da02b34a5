import { Matcher } from '../../compile/matcher';
import type { Sheet, Site } from '../../compile/program';
import { unitRunIn, type LoadingStep } from '../../graph/import-order';
import type { App, GlobalSheet } from '../../parse/app';
import type { ClassWord } from '../../parse/class-list';
import { findImportedStylesheet } from '../../parse/global-css';
import { isStylesheet } from '../../project/file-kinds';
import type { Unit } from '../../project/layout';
import { closure, groupBy, upsert } from '../../shared/collections';
import { isRule, layerOf, type Declaration, type Rule } from '../../shared/css/items';
import { printSelector } from '../../shared/css/print-selector';
import { Properties } from '../../shared/css/properties';
import { boxOf, keyOf, type Compound, type Selector } from '../../shared/css/selector';
import { isUnknown, specificityOf } from '../../shared/css/specificity';
import { diagnose, type Diagnostic } from '../../shared/diagnostics/diagnostic';
import { scopeOf } from '../css/compound-scope';

/**
 * Warns where global CSS won a tie because a script imports it after a scoped stylesheet. Scoped CSS
 * now always comes last, so the tie goes the other way. It looks only at the elements of the template.
 *
 *     card.css   .title { color: red }        <h2 class="title muted">
 *     late.css   .muted { color: grey }       was grey, and is now red
 */
export function tiesWithLateGlobals(
  steps: readonly LoadingStep[],
  sheets: ReadonlyMap<Unit | undefined, readonly Sheet[]>,
  { project, globalCss, stylesheets }: App,
): Diagnostic[] {
  const properties = new Properties();
  const byFile = new Map(globalCss.sheets.map((sheet) => [sheet.file, sheet]));
  const loaded = new Set<GlobalSheet | undefined>();
  const earlier: Sheet[] = [];
  const found = new Map<Declaration, Diagnostic>();

  for (const step of steps) {
    const { module, import: { request = '' } = {} } = step;
    const unit = unitRunIn(step);
    if (unit) earlier.push(...(sheets.get(unit) ?? []));
    const file =
      isStylesheet(request) && findImportedStylesheet(request, module.path, project.resolver);
    const global = file && byFile.get(file);
    if (!global || loaded.has(global)) continue;
    loaded.add(global);

    const late = bySpecificity(global);
    for (const sheet of earlier) {
      const ties = project.memo.recall(`ties with ${global.file}`, sheet, global.items, () =>
        tiesOf(sheet, late, properties),
      );
      for (const [own, rival] of ties) {
        const warning = diagnose(stylesheets.get(own.origin.file)!, {
          code: 'changed-meaning',
          message: `With ember-scoped-css, this \`${own.property}\` lost to \`${printSelector(rival)}\` in ${global.file}, which ${module.path} imports later. Scoped CSS now comes last, so it wins.`,
          fix: 'To keep the old look, make the global selector more specific. If this one should win, import that stylesheet before the component.',
          offset: own.origin.offset,
        });
        upsert(found, own, () => warning);
      }
    }
  }
  return [...found.values()];
}

type Rivals = ReadonlyMap<string, { selector: Selector; rule: Rule }[]>;

function bySpecificity({ items }: GlobalSheet): Rivals {
  const all = items
    .filter(isRule)
    .flatMap((rule) => rule.selectors.map((selector) => ({ selector, rule })));
  return groupBy(all, ({ selector, rule }) => rankOf(selector, rule));
}

/** Equal for two selectors of which the later wins. */
function rankOf(selector: Selector, { conditions }: Rule): string {
  const specificity = specificityOf(selector);
  return `${isUnknown(specificity) ? printSelector(selector) : specificity} ${boxOf(selector)} ${layerOf(conditions)}`;
}

function tiesOf(
  { items, outline }: Sheet,
  late: Rivals,
  properties: Properties,
): [Declaration, Selector][] {
  const matcher = new Matcher(outline);
  const compete = (a: Declaration, b: Declaration): boolean =>
    a.isImportant === b.isImportant &&
    a.value !== b.value &&
    properties
      .maySet(a.property)
      .some((longhand) => properties.maySet(b.property).includes(longhand));

  return items
    .filter(isRule)
    .flatMap((rule) =>
      rule.selectors.flatMap((own) =>
        (late.get(rankOf(own, rule)) ?? [])
          .filter(
            ({ selector }) =>
              printSelector(selector) === printSelector(own) ||
              matcher
                .selector(own)
                .sites.some((site) => fits(keyOf(own), site) && isShownToMatch(selector, site)),
          )
          .flatMap((rival) =>
            rule.declarations
              .filter((one) => rival.rule.declarations.some((other) => compete(one, other)))
              .map((one): [Declaration, Selector] => [one, rival.selector]),
          ),
      ),
    );
}

/** Whether the template has the tags and global classes that a selector needs, on a site and above it. */
function isShownToMatch(selector: Selector, site: Site): boolean {
  const above = [...closure([site], ({ parent }) => (parent ? [parent] : []))].slice(1);
  return (
    fits(keyOf(selector), site) &&
    selector
      .slice(0, -1)
      .every(
        (compound) =>
          scopeOf(compound.parts) === 'page' || above.some((one) => fits(compound, one)),
      )
  );
}

function fits({ parts }: Compound, { tag, slots }: Site): boolean {
  return parts.every((part) => {
    if (part.kind === 'tag') return tag?.name === part.name;
    if (part.kind === 'attribute') return !!tag?.attributeNames?.includes(part.name);
    if (part.kind === 'id') return tag?.attributes.id === part.name;
    if (part.kind !== 'class') return true;
    if (part.isLocal) return slots.some(({ classes }) => classes.includes(part.name));
    const isIt = ({ name }: ClassWord): boolean => name === part.name;
    return !!tag?.classes?.words.some(isIt) && !slots.some(({ words }) => words.some(isIt));
  });
}
