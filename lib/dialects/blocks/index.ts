import type { Dialect } from '../../dialect';
import { lazy } from '../../shared/lazy';
import { aliasesIn } from './block';
import { compileBlocks } from './compile';
import { CSS_BLOCKS_CONFIGS, readCssBlocksConfig } from './config';
import { isBlockUnit } from './detect';
import type { BlockFacts } from './facts';
import { readHandlebarsUnit } from './handlebars/read-unit';
import type * as jsxModule from './jsx';
import { BLOCK_OPTIONS } from './options';
import { classesFor } from './references';
import { CSS_BLOCKS } from './replaced';
import { BlockLoader } from './stylesheet/load-blocks';

const jsx = lazy<typeof jsxModule>('../dialects/blocks/jsx');

/**
 * The language of CSS Blocks, in Handlebars and in JSX.
 *
 *     .tab[open] { … }                     →   .tabs__tab--open { … }
 *     <a block:class="tab" block:open>     →   <a class="tabs__tab tabs__tab--open">
 */
export const blocks: Dialect<BlockFacts> = {
  name: 'blocks',
  options: BLOCK_OPTIONS,
  inheritOptions: (own, { files, diagnostics, checked }) => ({
    ...checked(readCssBlocksConfig(files, diagnostics), CSS_BLOCKS_CONFIGS),
    ...own,
  }),
  replaces: CSS_BLOCKS,
  stylesheets: { suffix: '.block' },
  owns: (unit, project) => !!project.host.jsx || isBlockUnit(unit, project),

  readScript(tree, facts, source, { host }) {
    if (host.jsx) jsx().readModule(tree, facts, source);
  },

  read(own, parser, diagnostics) {
    const loader = new BlockLoader(parser, diagnostics);
    const read = parser.project.host.jsx ? jsx().readJsxUnit : readHandlebarsUnit;
    const units = new Map(own.map((unit) => [unit, read(unit, loader, parser, diagnostics)]));
    return {
      units,
      blocks: loader.blocks,
      stylesheets: loader.blocks.map(({ file }) => file),
      fixedClasses: aliasesIn(loader.blocks),
    };
  },

  compile: compileBlocks,
  classesFor,
};
