import { classNamesIn, EMBERS_CLASSES } from '../../../compile/class-index';
import type { Graph } from '../../../graph/graph';
import { reversed } from '../../../graph/order';
import { codeFilesOf, type App, type UnitFacts } from '../../../parse/app';
import { splitClasses } from '../../../parse/class-list';
import type { ClassMention } from '../../../parse/script/facts';
import type { SourceItem } from '../../../parse/stylesheet/facts';
import { CLASS_ARGUMENTS } from '../../../parse/template/expression-reader';
import { hasTemplateTags } from '../../../project/file-kinds';
import type { Unit } from '../../../project/layout';
import { closure, flatMap } from '../../../shared/collections';
import { isRule, type Origin } from '../../../shared/css/items';
import { allParts, isEscape } from '../../../shared/css/selector';
import { diagnose, type Diagnostic } from '../../../shared/diagnostics/diagnostic';
import type { SourceFile } from '../../../shared/diagnostics/source-file';
import { tellingNames, type PatternSet } from '../../../shared/pattern';
import { useOf } from '../argument-sites';
import type { CompiledSheet } from '../compile-sheet';
import { classesOfRules } from '../written-classes';

/** A class inside `:global()` or `:deep()`. */
interface Outside extends Origin {
  name: string;
  /** Whether it stands before all that is scoped, as in `:global(.dark) .title`. */
  isContext: boolean;
}

/** Warns of `:deep(.knob)` and `querySelector('.knob')`, where every `knob` in reach has been renamed. */
export function renamedClasses(
  compiled: ReadonlyMap<Unit, CompiledSheet>,
  app: App,
  { callees }: Graph,
): Diagnostic[] {
  const { memo, layout } = app.project;
  const calleesOf = (unit: Unit): readonly Unit[] => callees.get(unit)!;
  let callers: ReadonlyMap<Unit, Unit[]> | undefined;
  const above = (unit: Unit): Set<Unit> => {
    callers ??= reversed(callees);
    return closure([unit], (one) => callers!.get(one) ?? []);
  };

  const namesOf = (unit: Unit): { written: Set<string>; others: PatternSet } => {
    const facts = app.units.get(unit)!;
    return memo.recall('class names', facts, [], () => namesOfUnit(facts));
  };
  /** The unit that has renamed a class, if none of the others has it under its own name. */
  const renamerOf = (name: string, among: () => Iterable<Unit>): Unit | undefined => {
    const renames = (unit: Unit): boolean => !!compiled.get(unit)?.renamedClasses.has(name);
    if (app.globalCss.names.has(name)) return undefined;
    const units = [...among()];
    const renamer = units.find((unit) => renames(unit) && namesOf(unit).written.has(name));
    const isPlain = (unit: Unit): boolean =>
      !renames(unit) && (namesOf(unit).written.has(name) || namesOf(unit).others.has(name));
    return renamer && !units.some(isPlain) ? renamer : undefined;
  };
  const warn = (
    source: SourceFile,
    { name, offset }: ClassMention,
    renamer: Unit | undefined,
  ): Diagnostic[] => {
    const file = renamer?.stylesheet ?? renamer?.template;
    return file
      ? [
          diagnose(source, {
            code: 'renamed-class',
            message: `\`.${name}\` doesn't match the \`${name}\` in ${renamer!.template ?? file}, because that class is local there and gets renamed.`,
            fix: `Put \`/* @dynamic */\` before a rule for \`.${name}\` in ${file}, so that it keeps its name.`,
            offset,
          }),
        ]
      : [];
  };

  const inStyles = [...compiled.keys()].flatMap((unit) => {
    const { styles } = app.units.get(unit)!;
    return memo
      .recall('outside classes', styles, [], () => outsideClassesIn(styles))
      .flatMap((one) => {
        const among = (): Unit[] =>
          [...(one.isContext ? above(unit) : closure([unit], calleesOf))].filter(
            (other) => other !== unit,
          );
        // The unit's own template may give its callee the class.
        const isOwn =
          namesOf(unit).written.has(one.name) && !compiled.get(unit)!.renamedClasses.has(one.name);
        return isOwn ? [] : warn(app.stylesheets.get(one.file)!, one, renamerOf(one.name, among));
      });
  });
  const inScripts = app.scripts.flatMap(({ source, facts, owner }) =>
    facts.queries.flatMap((query) =>
      warn(
        source,
        query,
        renamerOf(query.name, () =>
          owner?.kind === 'component' && !owner.role ? closure([owner], calleesOf) : layout.units,
        ),
      ),
    ),
  );
  return [...inStyles, ...inScripts];
}

/** The words of a unit's class values, and the other names that it may put on the page. */
function namesOfUnit(unit: UnitFacts): {
  written: Set<string>;
  others: PatternSet;
} {
  const files = codeFilesOf(unit).map(({ facts }) => facts);
  const names = files.map(classNamesIn);
  const strings = files.flatMap((facts) => facts.strings);
  const words = strings.flatMap((text) =>
    text.length === 1 ? splitClasses(text[0]!).map((word) => [word]) : [],
  );
  const isLink = unit.template?.facts.tags.some(({ element }) => element === 'a');
  return {
    written: new Set(names.flatMap(({ written }) => [...written])),
    others: tellingNames([
      ...names.flatMap(({ built }) => built),
      ...words,
      ...(isLink ? Array.from(EMBERS_CLASSES['a']!, (name) => [name]) : []),
    ]),
  };
}

function outsideClassesIn(styles: readonly SourceItem[]): Outside[] {
  const found = new Map<string, Outside>();
  for (const { selectors, written, origin } of styles.filter(isRule)) {
    selectors.forEach((selector, i) => {
      const { offset } = written[i]!;
      for (const part of allParts(selector)) {
        if (!isEscape(part)) continue;
        const isContext =
          part.name === 'global' && selector.length > 1 && selector[0]!.parts.includes(part);
        for (const inner of part.selectors.flatMap(allParts)) {
          // One fix is enough for every mention, so the first gets the warning.
          if (inner.kind === 'class' && !found.has(inner.name))
            found.set(inner.name, {
              name: inner.name,
              file: origin.file,
              offset,
              isContext,
            });
        }
      }
    });
  }
  return [...found.values()];
}

/** Warns of `<Box @panelClass="wide">`, where `wide` is local, and so only its new name has the styles. */
export function classesInArguments(
  compiled: ReadonlyMap<Unit, CompiledSheet>,
  app: App,
  graph: Graph,
): Diagnostic[] {
  return [...compiled].flatMap(([unit, { renamedClasses }]) => {
    const { template } = app.units.get(unit)!;
    if (!template || renamedClasses.size === 0) return [];
    // Without an element here that has it, the rule is reported as unused.
    const isRenamed = (name: string): boolean =>
      renamedClasses.has(name) &&
      !app.globalCss.names.has(name) &&
      classNamesIn(template.facts).written.has(name);

    return flatMap(template.facts.arguments, (argument) => {
      const words = flatMap(argument.inputs, (input) =>
        input.kind === 'text' && input.text.length === 1 ? input.text : [],
      );
      const name = !CLASS_ARGUMENTS.has(argument.name) && words.find(isRenamed);
      if (!name) return [];
      const callee = argument.callee && graph.modules.calleeOf(argument.callee, unit);
      if (callee && classesOfRules(app.units.get(callee)!.styles).has(name)) return [];
      const isClass =
        /class(es|Names?)?$/i.test(argument.name) ||
        useOf(argument, unit, { app, graph }) === 'as a class only';
      if (!isClass) return [];
      return diagnose(template.source, {
        code: 'renamed-class',
        message: `\`${name}\` is local and gets renamed, but not in the argument \`${argument.name}\`, so its rules don't apply there.`,
        fix: `Write \`(${hasTemplateTags(template.source.path) ? 'scopedClass' : 'scoped-class'} '${name}')\` in place of the string.`,
        offset: argument.start,
      });
    });
  });
}
