// Finds what a rename has to edit, and refuses a class that no new name could be proved for.

import { slotsOf } from '../../../../compile/program';
import { isInstalled } from '../../../../project/disk';
import { Package } from '../../../../project/packages';
import { unique } from '../../../../shared/collections';
import { Refusal } from '../../../../shared/diagnostics/diagnostic';
import { labelAt, textOf, type Analysis } from '../../analysis/analysis';
import { kindOf, sameClass } from '../../analysis/classes';
import type { Mention } from '../../analysis/mentions';
import { outlineOf } from '../../analysis/written-rules';
import type { EditorCursor } from '../../cursor';
import { realOf } from '../../links';
import { unseenImporterOf } from './unseen-css';

export const BY_HAND = 'Rename it by hand.';

export function placesToRename({ mention, analysis, checker }: EditorCursor): Mention[] {
  const [error] = checker.errors;
  if (error) {
    const where = labelAt({ source: error.source, start: error.offset });
    throw new Refusal(
      `The app has an error at ${where}, so the rename could miss a use of this class.`,
      'Fix that error first.',
    );
  }
  if (!mention) throw new Refusal('There is no class here.', 'Put the cursor on its name.');
  const refuseIf = (why: string | undefined, fix = BY_HAND): void => {
    if (why) throw new Refusal(`\`${mention.name}\` ${why}.`, fix);
  };
  refuseIf(whyNameStays([mention], analysis));

  const places = sameClass(mention, analysis);
  const files = unique(places.map(({ source }) => source.path));
  const installed = files.find(isInstalled);
  refuseIf(
    installed && `is also in ${installed}, which belongs to an installed package`,
    'Leave it as it is.',
  );
  refuseIf(whyNameStays(places, analysis));
  refuseIf(whyNotWritten(places, analysis));
  const shared = sharedWithPackages(files, analysis);
  refuseIf(shared && `is also in ${shared}, which other packages may use`);
  const importer = unseenImporterOf(files, analysis.program.app);
  refuseIf(
    importer && `may also reach the page through ${importer}, as global CSS that can't be checked`,
  );
  return places;
}

/** Why a class is on the page under the name that it is written with, if it is. */
export function whyNameStays(places: readonly Mention[], analysis: Analysis): string | undefined {
  for (const place of places) {
    const kind = kindOf(place, analysis);
    if (kind === 'dynamic')
      return `is dynamic at ${labelAt(place)}, so code, data or a \`[class…]\` selector may use this name at run time`;
    if (kind !== 'local')
      return `is ${kind}: it keeps its name in the page, so any file may depend on that name`;
  }
  const locals = unique(places.flatMap((place) => place.locals));
  const kept = analysis.program.sheets
    .filter(({ writtenNames }) => locals.some((local) => writtenNames?.has(local)))
    .flatMap(slotsOf)
    .find(({ site, words }) =>
      words.some(({ name }) => name === places[0]!.name && site.keptWords?.has(name)),
    );
  return (
    kept && `keeps its name on an element in ${kept.site.file}, because code uses it as a selector`
  );
}

function whyNotWritten(places: readonly Mention[], analysis: Analysis): string | undefined {
  if (!places.some(({ selector }) => selector))
    return 'is not written out in its stylesheet: a preprocessor builds it, or has a syntax of its own';
  const escaped = places.find((place) => textOf(place) !== place.name);
  if (escaped) return `is written differently at ${labelAt(escaped)}`;
  const stem = places.find((place) => hasSuffixes(place, analysis));
  return (
    stem &&
    `is the start of other names, which a preprocessor builds with \`&\` under ${labelAt(stem)}`
  );
}

/** `.card { &-title { … } }` */
function hasSuffixes({ selector, end }: Mention, analysis: Analysis): boolean {
  if (selector?.end !== end) return false;
  const { rule } = selector;
  const inner = outlineOf(rule.source.path, analysis).filter(
    ({ start }) => rule.start < start && start < rule.end,
  );
  return inner
    .filter((one) => !inner.some(({ start, end }) => start < one.start && one.start < end))
    .some(({ selectors }) => selectors.some((one) => /&[\w-]/.test(textOf(one))));
}

/** The file in an addon or another package, unless the class is private to one unit. */
function sharedWithPackages(files: readonly string[], analysis: Analysis): string | undefined {
  const isPrivate = analysis.program.app.project.layout.units.some(
    ({ template, stylesheet, scripts }) =>
      files.every((file) => [template, stylesheet, ...scripts].includes(file)),
  );
  if (isPrivate) return undefined;
  const app = Package.around(analysis.files.root);
  return files.find((file) => {
    const home = Package.around(realOf(analysis.files.locate(file)));
    return home?.root !== app?.root || home?.isAddon;
  });
}
