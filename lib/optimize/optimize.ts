// The optimizer's passes, in order. docs/optimizer.md says what each is for.
//
//   cascade/   tells which declarations compete. Every pass keeps the winner of each such pair.
//   rules/     the form that rules have between the passes, and the way there and back
//   passes/    one file or folder for each pass
//   split/     divides the rules into files by route

import { asCompiled, type Program, type Styling } from '../compile/program';
import { passesFor, type Env, type Options, type Pass } from '../project/options';
import { Properties } from '../shared/css/properties';
import { once } from '../shared/lazy';
import { ElementSets } from './cascade/element-sets';
import { cluster } from './passes/cluster/cluster';
import { fold } from './passes/fold';
import { optimizeKeyframes } from './passes/keyframes';
import { nameMarks, withMarkNames } from './passes/names/marks';
import { nameClasses } from './passes/names/names';
import { inCompressibleOrder } from './passes/order';
import { dropOverridden } from './passes/overrides';
import { prune } from './passes/prune';
import { resolve } from './passes/resolve';
import { minifyValues } from './passes/values';
import { Classes } from './rules/classes';
import { toTargetedRules } from './rules/from-css';
import { byLevel, withLevels } from './rules/levels';
import { Ties } from './rules/ties';
import { toCssRules } from './rules/to-css';
import { keepOrder, keepOrderInRest } from './split/keep-order';
import { splitIntoFiles } from './split/split';
import { CssFiles } from './split/stylesheets';

/** Runs the passes that the environment and the options ask for. */
export function optimize(
  program: Program,
  env: Env = program.app.project.env,
  overrides: Options = {},
): Styling {
  const { host } = program.app.project;
  const options = { ...program.app.project.options, ...overrides };
  // No pass is safe without seeing the app that a library ends up in.
  const passes = !host.library && passesFor(options, env);
  return passes ? runPasses(program, passes, options) : asCompiled(program);
}

function runPasses(program: Program, passes: ReadonlySet<Pass>, options: Options): Styling {
  const properties = new Properties();
  const elementSets = new ElementSets(program);
  const classes = new Classes(program);

  let { sheets } = program;
  if (passes.has('prune')) sheets = prune(program);
  if (passes.has('values')) sheets = minifyValues(sheets);
  if (passes.has('keyframes')) sheets = optimizeKeyframes(sheets, program);

  let unsplit = toTargetedRules(sheets, classes, elementSets, properties);
  if (passes.has('overrides')) unsplit = dropOverridden(unsplit, properties);

  const markNames = passes.has('names') ? nameMarks(program) : new Map<string, string>();

  // The other passes depend on each rule's file. They run again if a file comes out too small.
  return splitIntoFiles(unsplit, program, options, (rules, chunks) => {
    const ties = new Ties(rules);
    if (passes.has('resolve'))
      rules = resolve(rules, program.app.globalCss, elementSets, properties);
    
    if (passes.has('fold')) rules = fold(rules, properties, ties);
    rules = withLevels(rules, ties);
    if (passes.has('cluster')) rules = cluster(rules);
    rules = byLevel(rules);
    if (passes.has('order')) rules = inCompressibleOrder(rules, ties);

    const cssRules = toCssRules(rules, classes);
    const { rename, classesOf } = nameClasses(cssRules, program, classes, passes.has('names'));
    const named = cssRules.map((rule) => withMarkNames(rename(rule), markNames));
    const files = new CssFiles(named, (i) => rules[i]!.file === 0, sheets, program);
    return {
      stylesheets: files.ofChunks(chunks, keepOrder(rules, chunks, ties)),
      rest: once(() => files.rest(keepOrderInRest(rules, ties))),
      classesOf,
      markNames,
      isCompact: true,
    };
  });
}
