import { asCompiled, type Program, type Sheet, type Styling } from '../compile/program';
import { MIN_CHUNK_BYTES, passesFor, type Env, type Options, type Pass } from '../project/options';
import type { Item } from '../shared/css/items';
import { printedBytes } from '../shared/css/print-css';
import { Properties } from '../shared/css/properties';
import { Aim } from './rules/matched-elements';
import type { Block } from './rules/targeted-rule';
import { Places } from './cascade/element-sets';
import { Classes } from './rules/classes';
import { cluster } from './passes/cluster/cluster';
import { fold } from './passes/fold';
import { optimizeKeyframes } from './passes/keyframes';
import { nameClasses } from './passes/names/names';
import { byLevel, inCompressibleOrder } from './passes/order';
import { dropOverridden } from './passes/overrides';
import { prune } from './passes/prune';
import { resolve } from './passes/resolve';
import { assignFiles, exactChunks, mergeChunks, type Chunk } from './split/chunks';
import { keepOrder } from './split/keep-order';
import { toStylesheets } from './split/stylesheets';
import { Targets } from './rules/targets';
import { Ties } from './rules/ties';
import { toBlocks } from './rules/from-css';
import { toRules } from './rules/to-css';
import { minifyValues } from './passes/values';
import { withWindows } from './rules/levels';

/** Runs the passes that the environment and the options ask for. docs/optimizer.md explains each. */
export function optimize(
  program: Program,
  env: Env = program.app.project.env,
  overrides: Options = {},
): Styling {
  const { host } = program.app.project;
  const options = { ...program.app.project.options, ...overrides };
  // No pass is safe without seeing the app that a library ends up in.
  const passes = !host.library && passesFor(options, env);
  return passes ? new Optimizer(program, passes).run(options) : asCompiled(program);
}

class Optimizer {
  private readonly properties = new Properties();
  private readonly places: Places;
  private readonly classes: Classes;

  constructor(
    private readonly program: Program,
    private readonly passes: ReadonlySet<Pass>,
  ) {
    this.places = new Places(program);
    this.classes = new Classes(program);
  }

  run({ split = true, loadRest = true, minChunkBytes = MIN_CHUNK_BYTES }: Options): Styling {
    const { program, passes, properties } = this;

    let { sheets } = program;
    if (passes.has('prune')) sheets = prune(program);
    if (passes.has('values')) sheets = minifyValues(sheets);
    if (passes.has('keyframes')) sheets = optimizeKeyframes(sheets, program);
    let blocks = this.blocksOf(sheets);
    if (passes.has('overrides')) blocks = dropOverridden(blocks, properties);

    // A file's size is known only once it is made. One that turns out too small is merged, too.
    let chunks = exactChunks(blocks, split ? program.graph.entries : [], loadRest);
    for (;;) {
      chunks = mergeChunks(chunks, minChunkBytes);
      const { stylesheets, ...styling } = this.intoFiles(blocks, chunks, sheets);
      chunks = chunks.map((chunk, file) => ({
        ...chunk,
        bytes: file && printedBytes(stylesheets[file]!.parts.flat()),
      }));
      if (chunks.every(({ bytes }) => bytes === 0 || bytes >= minChunkBytes)) {
        return {
          ...styling,
          stylesheets: stylesheets.filter(({ parts }) => parts.length > 0),
        };
      }
    }
  }

  private blocksOf(sheets: readonly Sheet[]): Block[] {
    const { classes, places, properties } = this;
    const targets = new Targets(classes, places, new Aim(classes, places));
    return toBlocks(sheets, classes, targets, properties);
  }

  private intoFiles(
    given: readonly Block[],
    chunks: readonly Chunk[],
    sheets: readonly Sheet[],
  ): Styling {
    const { program, passes, properties, classes } = this;
    const ties = new Ties(given);
    let blocks = assignFiles(given, chunks);
    if (passes.has('resolve'))
      blocks = resolve(blocks, program.app.globalCss, this.places, properties);
    if (chunks.length > 1) blocks = keepOrder(blocks, chunks, ties);
    if (passes.has('fold')) blocks = fold(blocks, properties, ties);
    blocks = withWindows(blocks, ties);
    if (passes.has('cluster')) blocks = cluster(blocks);
    blocks = byLevel(blocks);
    if (passes.has('order')) blocks = inCompressibleOrder(blocks, ties);

    const rules = toRules(blocks, classes);
    const { rename, classesOf } = nameClasses(rules, program, classes, passes.has('names'));
    const rulesByFile = Array.from({ length: chunks.length + 1 }, (): Item[] => []);
    rules.forEach((rule, i) => rulesByFile[blocks[i]!.file]!.push(rename(rule)));
    return {
      stylesheets: toStylesheets(rulesByFile, chunks, sheets, program),
      classesOf,
      isCompact: true,
    };
  }
}
