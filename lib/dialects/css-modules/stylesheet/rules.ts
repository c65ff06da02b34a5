import { belongsInPreamble } from '../../../compile/preamble';
import type { Parser } from '../../../parse/parser';
import { mainChainFor } from '../../../parse/preprocess/app-sass';
import { withPostcss } from '../../../parse/preprocess/postcss';
import type { SourceItem } from '../../../parse/stylesheet/facts';
import { isImport } from '../../../parse/stylesheet/imports';
import { readJoined } from '../../../parse/stylesheet/joined';
import { stylesFolderOf } from '../../../project/layout';
import { diagnoseOption } from '../../../project/settings';
import { diagnose, Refusal, type Diagnostic } from '../../../shared/diagnostics/diagnostic';
import { moduleFilesOf } from '../files';
import type { CssModule } from '../module';
import { moduleOptionsOf, pluginsOf } from '../options';
import type { ModuleLoader } from './loader';
import { inCascadeOrder } from './order';

/** The rules of the modules that ember-css-modules would join, in their order. */
export function readJoinedModules(
  loader: ModuleLoader,
  parser: Parser,
  diagnostics: Diagnostic[],
): SourceItem[] {
  const { project } = parser;
  const files = moduleFilesOf(project);
  const { headerModules = [], footerModules = [] } = moduleOptionsOf(project);

  const named = (key: string): CssModule[] => {
    try {
      return [loader.named(key, 'package.json')];
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      diagnostics.push(
        diagnoseOption(project.files, {
          key,
          message: error.message,
          fix: "Start its path with the app's name.",
        }),
      );
      return [];
    }
  };
  const [headers, footers] = [headerModules.flatMap(named), footerModules.flatMap(named)];
  const own = [...loader.modules.values()].filter(
    ({ source, isBundled }) => files.isOwn(source.path) && !isBundled,
  );
  const modules = inCascadeOrder(own, headers, footers);
  if (loader.isPending || modules.length === 0) return [];

  const isSass = modules.some(({ source }) => source.path.endsWith('.scss'));
  const language = isSass ? 'scss' : 'css';
  const last = withPostcss({ plugins: pluginsOf(project).postprocess });
  const usual = mainChainFor(language, parser);
  const chain = usual && [...usual, ...last];
  const read = (some: CssModule[], path: string): SourceItem[] =>
    readJoined(some, { path, language, chain }, parser, diagnostics);
  const items =
    isSass || last.length > 0
      ? read(modules, `${stylesFolderOf(project.layout)}/modules.joined.${language}`)
      : modules.flatMap((module) => read([module], module.source.path));
  return withoutLateImports(items, parser, diagnostics);
}

/** In the one file that ember-css-modules makes, a browser ignores an `@import` that follows a rule. */
function withoutLateImports(
  items: readonly SourceItem[],
  { stylesheets }: Parser,
  diagnostics: Diagnostic[],
): SourceItem[] {
  const first = items.findIndex((item) => !belongsInPreamble(item));
  return items.filter((item, i) => {
    if (!isImport(item) || first < 0 || i < first) return true;
    diagnostics.push(
      diagnose(stylesheets.get(item.origin.file)!, {
        code: 'unused-rule',
        message:
          'This `@import` has no effect, because the modules are concatenated and other rules come before it.',
        fix: 'Remove it, or move it to the top of the first module in `headerModules`.',
        offset: item.origin.offset,
      }),
    );
    return false;
  });
}
