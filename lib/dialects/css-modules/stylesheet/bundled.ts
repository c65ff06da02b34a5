// A module as Vite builds it: preprocessed by itself, with the files that it imports in place.

import type { Parser } from '../../../parse/parser';
import { importInliner, postcssStep } from '../../../parse/preprocess/postcss';
import { filesReadBy } from '../../../parse/preprocess/preprocessing';
import { chainFor } from '../../../parse/preprocess/preprocessors';
import type { SourceItem } from '../../../parse/stylesheet/facts';
import { readJoined } from '../../../parse/stylesheet/joined';
import { withImports } from '../../../parse/stylesheet/load-stylesheet';
import { relocated } from '../../../parse/stylesheet/stylesheet-text';
import { extensionOf } from '../../../project/file-kinds';
import type { Preprocessor } from '../../../project/options';
import { upsert } from '../../../shared/collections';
import { Refusal, type Diagnostic } from '../../../shared/diagnostics/diagnostic';
import { SourceFile } from '../../../shared/diagnostics/source-file';
import type { CssModule } from '../module';
import { locatorOf, tracedBack } from './places';

const IMPORT = /@import\b/i;

/** What runs before its names are replaced, so that an imported class is local like any other. */
export function bundlerSteps({ path, text }: SourceFile, parser: Parser): Preprocessor[] {
  const language = extensionOf(path);
  const inliner = importInliner(parser.project, { stepsFor: (one) => chainFor(one, parser) });
  const chain = chainFor(language, parser, { inlinesImports: true, inliner });
  if (!chain)
    throw new Refusal(
      `There is no preprocessor for this .${language} module.`,
      'Install the preprocessor, or add it to the option `preprocessors`.',
    );
  if (chain.length === 0 && !IMPORT.test(text)) return [];

  // The chain has the inliner only if it has plugins too.
  const inline = postcssStep({ plugins: [inliner] });
  return [
    ...chain,
    (file, content, options) =>
      IMPORT.test(content) ? inline(file, content, options) : { content },
  ];
}

/** Its rules, once its names are replaced. */
export function readBundledModule(
  module: CssModule,
  parser: Parser,
  diagnostics: Diagnostic[],
): SourceItem[] {
  const { source, text, steps } = module;
  const { project, stylesheets } = parser;
  const found: Diagnostic[] = [];
  // With no steps, each line is still where it was written.
  const piece = steps.length > 0 ? { source: new SourceFile(source.path, text), text } : module;
  const read = readJoined(
    [piece],
    { path: source.path, language: 'css', chain: [] },
    parser,
    found,
  );
  stylesheets.set(source.path, source);
  for (const file of steps
    .flatMap(({ imported = [] }) => imported)
    .map((one) => project.files.pathOf(one)))
    upsert(stylesheets, file, () => project.files.read(file, diagnostics));

  const locate = locatorOf(steps, source, parser);
  diagnostics.push(...tracedBack(found, locate, parser));
  const builtFrom = [source.path, ...filesReadBy(steps, project.files)];
  const items = read.map((item) =>
    relocated(item, ({ offset }) => ({ ...locate(offset), builtFrom })),
  );
  // What is left to import is remote, or missing.
  return withImports(items, source.path, parser, stylesheets, diagnostics);
}
