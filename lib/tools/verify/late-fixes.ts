import type { MissedRule } from '../../../addon/verify/in-page';
import { ClassIndex, classNamesIn } from '../../compile/class-index';
import { allSlotsOf, type Program } from '../../compile/program';
import type { Entry } from '../../graph/entries';
import { isRenderable } from '../../graph/reach';
import type { Unit } from '../../project/layout';
import { groupBy, unique } from '../../shared/collections';
import { counted } from '../../shared/diagnostics/format';
import { SCOPED_FILE } from './in-page';
import { isAnyLate, type Late } from './late';

const MOST_RULES = 20;

/** Works out why the build left something out of a route's subset, and what brings it in. */
export class LateFixes {
  readonly #index: ClassIndex;

  constructor(private readonly program: Program) {
    this.#index = new ClassIndex(program);
  }

  /** A paragraph for each cause. */
  describe(late: Late | undefined): string[] {
    if (!late || !isAnyLate(late)) return [];
    const entry = this.program.graph.entries.find(({ name }) => name === `route:${late.route}`);
    const own = entry?.roots.find(
      ({ name, template }) => template && name.replaceAll('/', '.') === late.route,
    );
    const file = own?.template ?? 'the template that renders it';
    const addImport = (names: string): string => `Add \`{{! import ${names} }}\` to ${file}.`;

    const components = this.#missedComponents(late, entry);
    const classes = unique(late.rules.flatMap((rule) => this.#unexpected(rule, entry)));
    const suspects = this.#suspects(late, entry);
    const bySource = groupBy(classes, (name) => suspects.get(name));
    const paragraphs = Array.from(bySource, ([source, names]) => {
      const rules = late.rules.filter((rule) => rule.classes.some((one) => names.includes(one)));
      const option = `\`${names.map((name) => `'${name}'`).join(', ')}\` to the option \`dynamicClasses\`.`;
      return [
        `  The build didn't expect ${names.map((name) => `.${name}`).join(', ')} on this route, so ${counted(rules.length, 'rule')} arrived late:`,
        ...listed(rules),
        source
          ? `    Fix: ${addImport(source.name)} If the page doesn't show that component, add ${option}`
          : `    Fix: Add ${option}`,
      ].join('\n');
    });
    if (components.length > 0) {
      paragraphs.unshift(
        `  Shown before its CSS had loaded: ${components.join(', ')}.\n    Fix: ${addImport(components.join(' '))}`,
      );
    }
    if (paragraphs.length > 0) return paragraphs;

    const where = late.lineages[0]?.[0]!.path ?? late.rules[0]!.selector;
    return [
      late.rules.length > 0
        ? `  Shown before its CSS had loaded: ${where}.\n    Fix: ${addImport('its-component')} To find out which component it is, compare with the development build.`
        : `  The whole CSS changed ${where}, though no rule was missing.\n    Fix: If it plays an animation whose name comes from data, add that name to the option \`dynamicClasses\`. Otherwise, please report this as a bug.`,
    ];
  }

  /** The components with scoped CSS that the route doesn't reach, by their classes in development. */
  #missedComponents({ lineages }: Late, entry?: Entry): string[] {
    const missed = new Map<string, string>();
    for (const { site, classes } of allSlotsOf(this.program)) {
      if (!entry?.reaches.has(site.unit))
        for (const name of classes) missed.set(name, site.unit.name);
    }
    return unique(
      lineages.flatMap((lineage) =>
        lineage
          .flatMap(({ label }) => label.split('.').flatMap((name) => missed.get(name) ?? []))
          .slice(0, 1),
      ),
    );
  }

  /** The global classes of a rule that the build doesn't expect on the route. */
  #unexpected({ sheet, classes }: MissedRule, entry?: Entry): string[] {
    const isScoped = SCOPED_FILE.test(sheet);
    const unexpected = classes.filter((name) => {
      // The optimizer's short names are those that the app has not taken.
      if (isScoped && !this.#index.isTaken(name)) return false;
      const entries = this.#index.entriesWith(name);
      return entries !== 'anywhere' && !(entry && entries.includes(entry));
    });
    // The source may have changed since the build.
    return unexpected.length > 0 || isScoped ? unexpected : classes;
  }

  /**
   * For a class, the component outside the route that most likely wrote it: the one with the largest
   * share of its classes on the page, if that is at least half.
   */
  #suspects({ classes }: Late, entry?: Entry): Map<string, Unit> {
    const onPage = new Set(classes);
    const suspects = Array.from(this.program.app.units, ([unit, { template, scripts }]) => {
      const written = [template ?? [], scripts]
        .flat()
        .flatMap(({ facts }) => [...classNamesIn(facts).written]);
      const share = written.filter((name) => onPage.has(name)).length / written.length;
      return { unit, written, share };
    })
      .filter(({ unit, share }) => share >= 0.5 && isRenderable(unit) && !entry?.reaches.has(unit))
      .sort((a, b) => a.share - b.share);
    return new Map(suspects.flatMap(({ unit, written }) => written.map((name) => [name, unit])));
  }
}

function listed(rules: readonly MissedRule[]): string[] {
  const lines = rules.slice(0, MOST_RULES).map(({ sheet, selector, declarations }) => {
    return `    ${sheet}  ${selector} { ${declarations.replace(/(?<=^.{60}).+/s, '…')} }`;
  });
  const more = rules.length - lines.length;
  return more > 0 ? [...lines, `    …and ${more} more.`] : lines;
}
