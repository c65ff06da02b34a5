import { Places } from '../cascade/places';
import { Properties } from '../cascade/properties';
import { asCompiled, MAIN_STYLESHEET, type Program, type Styling } from '../compile/program';
import { isRule } from '../css/items';
import { type Env, passesFor } from '../project/options';
import { Classes } from './classes';
import { cluster } from './cluster/cluster';
import { fold } from './fold';
import { optimizeKeyframes } from './keyframes';
import { nameClasses } from './names';
import { byLevel, inCompressibleOrder } from './order';
import { dropOverridden } from './overrides';
import { prune } from './prune';
import { resolve } from './resolve';
import { Targets } from './targets';
import { toBlocks } from './to-blocks';
import { toRules } from './to-rules';
import { minifyValues } from './values';
import { withWindows } from './windows';

/** Runs the passes that the environment and the options ask for. docs/optimizer.md explains each. */
export function optimize(program: Program, env: Env = program.app.project.env): Styling {
  const passes = passesFor(program.app.project.options, env);
  if (!passes) return asCompiled(program);

  let { sheets } = program;
  if (passes.has('prune')) sheets = sheets.map((sheet) => prune(program, sheet));
  if (passes.has('values')) sheets = sheets.map(minifyValues);
  if (passes.has('keyframes')) sheets = optimizeKeyframes(sheets, program);

  const properties = new Properties();
  const places = new Places(program);
  const classes = new Classes(program);
  let blocks = toBlocks(sheets, classes, new Targets(classes, places), properties);
  if (passes.has('overrides')) blocks = dropOverridden(blocks, properties);
  if (passes.has('resolve')) blocks = resolve(blocks, program.app.globalCss, places, properties);
  if (passes.has('fold')) blocks = fold(blocks, properties);
  blocks = withWindows(blocks);
  if (passes.has('cluster')) blocks = cluster(blocks);
  blocks = byLevel(blocks);
  if (passes.has('order')) blocks = inCompressibleOrder(blocks);

  const rules = toRules(blocks, classes);
  const { rename, classesOf } = nameClasses(rules, program, classes, passes.has('names'));
  const atRules = sheets.flatMap(({ items }) => items.filter((item) => !isRule(item)));
  return {
    stylesheets: [
      { name: MAIN_STYLESHEET, items: [...program.preamble, ...rules.map(rename), ...atRules] },
    ],
    classesOf,
    isCompact: true,
  };
}
