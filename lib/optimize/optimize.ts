// The optimizer's passes, in order. docs/optimizer.md says what each is for.
//
//   cascade/   tells which declarations compete. Every pass keeps the winner of each such pair.
//   rules/     the form that rules have between the passes, and the way there and back
//   passes/    one file or folder for each pass

import { asCompiled, WHOLE_FILE, type Program, type Styling } from '../compile/program';
import { passesFor, type Env, type Options, type Pass } from '../project/options';
import { Properties } from '../shared/css/properties';
import { once } from '../shared/lazy';
import type { Memo } from '../shared/memo';
import { ElementSets } from './cascade/element-sets';
import { cluster } from './passes/cluster/cluster';
import { optimizeKeyframes } from './passes/keyframes';
import { nameClasses, nameMarkerAttributes, withMarkerNames } from './passes/names/names';
import { inCompressibleOrder } from './passes/order';
import { dropOverridden, dropRepeatedDefinitions } from './passes/overrides';
import { prune } from './passes/prune';
import { resolve } from './passes/resolve';
import { minifyValues } from './passes/values';
import { Classes } from './rules/classes';
import { toTargetedRules } from './rules/from-css';
import { byLevel, Ties, withLevels } from './rules/ties';
import { toCssRules } from './rules/to-css';

/**
 * Runs the passes that the environment and the options ask for. Runs that share a `memo` share the
 * work of the passes that they start with.
 */
export function optimize(
  program: Program,
  env: Env = program.app.project.env,
  overrides: Options = {},
  memo?: Memo,
): Styling {
  const { host } = program.app.project;
  const options = { ...program.app.project.options, ...overrides };
  // No pass is safe without seeing the app that a library ends up in.
  const passes = !host.library && passesFor(options, env);
  return passes ? runPasses(program, passes, options, memo) : asCompiled(program);
}

function runPasses(
  program: Program,
  passes: ReadonlySet<Pass>,
  { stableNames = false }: Options,
  memo?: Memo,
): Styling {
  const step = <In, Out>(name: string, input: In, run: (input: In) => Out): Out =>
    memo ? memo.recall(name, input, [], () => run(input)) : run(input);
  const pass = <T>(name: Pass, input: T, run: (input: T) => T): T =>
    passes.has(name) ? step(name, input, run) : input;

  const { properties, elementSets, classes } = step('model', program, () => ({
    properties: new Properties(),
    elementSets: new ElementSets(program),
    classes: new Classes(program),
  }));
  const { globalCss } = program.app;

  let { sheets } = program;
  sheets = pass('prune', sheets, () => prune(program));
  sheets = pass('values', sheets, minifyValues);
  sheets = pass('keyframes', sheets, (given) => optimizeKeyframes(given, program));

  let rules = step('targets', sheets, (given) =>
    toTargetedRules(given, classes, elementSets, properties),
  );
  rules = pass('overrides', rules, (given) => dropOverridden(given, properties));

  const unresolved = rules;
  const ties = once(() => step('ties', unresolved, (given) => new Ties(given)));
  rules = pass('resolve', rules, (given) => resolve(given, globalCss, elementSets, properties));
  rules = pass('cluster', rules, (given) =>
    byLevel(cluster(withLevels(given, ties()), stableNames)),
  );
  rules = pass('order', rules, (given) => inCompressibleOrder(given, ties()));

  const style = !passes.has('names') ? 'readable' : stableNames ? 'stable' : 'shortest';
  const cssRules = step('css', rules, (given) => toCssRules(given, classes));
  const { rename, classesOf } = nameClasses(cssRules, program, classes, style);
  const markerNames = nameMarkerAttributes(program, style);
  const atRules = sheets.flatMap((sheet) => sheet.items.filter((item) => item.kind === 'at-rule'));
  const items = [
    ...program.preamble,
    ...cssRules.map((rule) => withMarkerNames(rename(rule), markerNames)),
    ...(passes.has('overrides') ? dropRepeatedDefinitions(atRules) : atRules),
  ];
  const whole = { name: WHOLE_FILE, parts: [items] };
  const keyframes = new Set(sheets.flatMap((sheet) => [...sheet.keyframes]));
  return { whole, subsets: [], classesOf, markerNames, isCompact: true, keyframes };
}
