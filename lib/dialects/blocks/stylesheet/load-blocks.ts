import path from 'node:path';
import type { Parser } from '../../../parse/parser';
import { readStylesheetText } from '../../../parse/stylesheet/stylesheet-text';
import type { AtRule } from '../../../shared/css/items';
import { diagnose, isError, type Diagnostic } from '../../../shared/diagnostics/diagnostic';
import { dasherize } from '../../../shared/names';
import { declare, ROOT, type Block, type Report } from '../block';
import { blockOptionsOf } from '../options';
import { readAtRules } from './at-rules';
import { blockFileAt, findBlockFile, type BlockFile } from './importer';
import { reportRawSass } from './raw-sass';
import { RuleReader } from './read-rules';

/** Far past any real chain of imports, and well short of the stack's depth. */
const MOST_NESTED = 200;

type Refuse = (message: string, fix: string) => undefined;

/** Loads blocks and those that they import, each once. */
export class BlockLoader {
  /** Each after those that it imports. */
  readonly blocks: Block[] = [];
  readonly #known = new Map<string, Block | undefined>();
  /** Blocks with an import that failed, or that is not there yet. */
  readonly #broken = new Set<Block>();
  readonly #loading: BlockFile[] = [];
  #unitNames?: ReadonlyMap<string | undefined, string>;

  constructor(
    private readonly parser: Parser,

    private readonly diagnostics: Diagnostic[],
  ) {}

  readonly report: Report = (code, { file, offset }, message, fix) => {
    this.diagnostics.push(
      diagnose(this.parser.stylesheets.get(file)!, { code, message, fix, offset }),
    );
  };

  at(file: string): Block | undefined {
    return this.#load(blockFileAt(file, this.parser));
  }

  /** The block that a script imports. `found` is where its bundler says that is. */
  importedBy(
    script: string,
    request: string,
    found: string | undefined,
    refuse: Refuse,
  ): Block | undefined {
    if (found !== undefined && !blockOptionsOf(this.parser.project).importer) return this.at(found);
    return this.#find(request, blockFileAt(script, this.parser), refuse);
  }

  #load(blockFile: BlockFile): Block | undefined {
    const { file } = blockFile;
    if (this.#known.has(file)) return this.#known.get(file);
    const text = blockFile.read(this.diagnostics);
    if (!text) return undefined;

    const before = this.diagnostics.length;
    const isSound = (): boolean => !this.diagnostics.slice(before).some(isError);
    this.#unitNames ??= new Map(
      this.parser.project.layout.units.map(({ stylesheet, name }) => [stylesheet, dasherize(name)]),
    );
    const name =
      this.#unitNames.get(file) ??
      text.defaultName ??
      path.posix.basename(file).replace(/(\.block)?\.\w+$/, '');
    const block: Block = {
      file,
      name,
      styles: new Map(),
      imports: new Map(),
      exports: new Map(),
      dependencies: new Set(),
      globals: new Set(),
      items: [],
      debugs: [],
    };
    block.exports.set('default', block);
    declare(block, { owner: ROOT });

    const items = readStylesheetText(text, this.parser, this.parser.stylesheets, this.diagnostics);
    const compiled = text.source.text.indexOf('/*#css-blocks ');
    if (compiled >= 0)
      this.report(
        'invalid-block',
        { file, offset: compiled },
        'Precompiled blocks are not supported.',
        "Import the block's source.",
      );

    reportRawSass(items, this.report);

    this.#loading.push(blockFile);
    const rest = readAtRules(items, {
      block,
      load: (request, rule) => this.#import(request, rule, block),
      report: this.report,
    });
    this.#loading.pop();
    // With an import missing, every mention of it would be one more error.
    const isWhole = isSound() && !this.#broken.has(block);
    if (isWhole)
      new RuleReader(block, blockOptionsOf(this.parser.project).strict ?? false, this.report).read(
        rest,
      );

    const loaded = isWhole && isSound() ? block : undefined;
    this.#known.set(file, loaded);
    if (loaded) this.blocks.push(loaded);
    return loaded;
  }

  #import(request: string, { origin }: AtRule, importer: Block): Block | undefined {
    const refuse = (message: string, fix: string): undefined =>
      void this.report('invalid-import', origin, message, fix);
    const imported = this.#find(request, this.#loading.at(-1)!, refuse);
    if (imported) importer.dependencies.add(imported);
    else this.#broken.add(importer);
    return imported;
  }

  #find(request: string, from: BlockFile, refuse: Refuse): Block | undefined {
    if (request.includes('*'))
      return refuse(
        'Wildcards in paths were proposed for CSS Blocks, but never built.',
        'Import each block by itself.',
      );
    if (this.#loading.length > MOST_NESTED)
      return refuse(
        `This chain of block imports is more than ${MOST_NESTED} deep.`,
        'Flatten the chain.',
      );
    try {
      const found = findBlockFile(request, from, this.parser);
      if (!found)
        return refuse(
          `There is no block at \`${request}\`.`,
          'Write a path that is relative to this file, or that starts with an alias or a package name.',
        );
      const start = this.#loading.findIndex(({ file }) => file === found.file);
      if (start < 0) return this.#load(found);
      const circle = [...this.#loading.slice(start), found].map(({ file }) => file).join(' → ');
      return refuse(
        `These blocks import one another: ${circle}.`,
        'Move what they share to a third block.',
      );
    } catch (error) {
      if (!blockOptionsOf(this.parser.project).importer) throw error;
      return refuse(
        `The importer failed on \`${request}\`: ${(error as Error).message}`,
        'Check the path, or fix the importer.',
      );
    }
  }
}
