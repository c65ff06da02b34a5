import type { Dialect } from '../../dialect';
import { stepsOfLoading, unitRunIn } from '../../graph/import-order';
import type { Unit } from '../../project/layout';
import type { Options } from '../../project/options';
import type { Project } from '../../project/project';
import { unique } from '../../shared/collections';
import { readUnit, type Reading } from '../css';
import { compileSheet, type Scoping } from '../css/compile-sheet';
import { compileEach, sheetsOf } from '../css/compile-units';
import { compileAs } from './compile-sheet';
import { differencesIn } from './differences';
import { tiesWithLateGlobals } from './late-globals';
import { rewriteFor } from './mark-selector';
import { EMBER_SCOPED_CSS } from './replaced';
import { EmberScopedCssScoper } from './scope-selector';
import { isInRoots, SCOPED_CSS, stylesheetsFor, versionOf, withDefaults } from './versions';

const UNVERSIONED: Scoping = {
  scoperFor: (...given) => new EmberScopedCssScoper(...given),
  infers: false,
};

/**
 * The same files as plain CSS, with ember-scoped-css's rules for selectors. If the options name a
 * version, all else is as in that version too.
 */
export const emberScopedCss: Dialect = {
  name: 'ember-scoped-css',
  options: { scopedCss: SCOPED_CSS },
  inheritOptions: withDefaults,
  replaces: EMBER_SCOPED_CSS,
  owns: (_, { options }) => options.dialect === 'ember-scoped-css',
  stylesheets: {
    haveDynamicTag: true,
    alwaysScoped: ({ options }) =>
      versionOf(options) &&
      ((template) => (isInRoots(template, options) ? stylesheetsFor(template) : [])),
  },

  read(units, parser, diagnostics) {
    const readingFor = (unit: Unit): Reading | undefined => {
      const version = versionOf(optionsFor(unit, parser.project));
      return (
        version && {
          rewrite: rewriteFor(version),
          isLeftToBrowser: ({ isInline }) => isInline && version.inlineStyles,
        }
      );
    };
    return {
      units: new Map(
        units.map((unit) => [unit, readUnit(unit, parser, diagnostics, readingFor(unit))]),
      ),
    };
  },

  compile(facts, context) {
    const { app, graph, diagnostics } = context;
    const compiled = compileEach(facts, context, (input, report) => {
      const { unit, ask } = input;
      const options = optionsFor(unit, app.project);
      const version = versionOf(options);
      if (!version) return { ...compileSheet(input, UNVERSIONED, report), inPage: [] };

      const classSelectors = ask((around) => around.classSelectors);
      for (const [file, problem] of differencesIn(unit, input.facts, options, classSelectors))
        report(file, problem);
      // A rule that misses this template may be there for its global copy.
      const isAlsoGlobal = ask((around) =>
        around.app.project.layout.alsoGlobal?.includes(unit.stylesheet!),
      );
      return compileAs(
        version,
        options.layerName ?? app.project.options.layerName,
        input,
        (file, problem) => {
          if (!isAlsoGlobal || file !== unit.stylesheet) report(file, problem);
        },
      );
    });

    const all = [...compiled.values()];
    const result = {
      sheets: sheetsOf(compiled),
      edits: all.flatMap(({ edits }) => edits),
      inPage: all.flatMap(({ inPage }) => inPage),
    };
    if (!versionOf(app.project.options)?.orderOfImports) return result;

    const steps = stepsOfLoading(graph);
    diagnostics.push(...tiesWithLateGlobals(steps, result.sheets, app));
    const ran = steps.flatMap((step) => unitRunIn(step) ?? []);
    return { ...result, order: unique([...ran, ...graph.order]) };
  },
};

function optionsFor(unit: Unit, { options }: Project): Pick<Options, 'scopedCss' | 'layerName'> {
  return unit.package?.options ?? options;
}
