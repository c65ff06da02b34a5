import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import postcss, { type AcceptedPlugin } from 'postcss';
import type * as sassPackage from 'sass';
import type { Options, Preprocessor } from '../project/options';

/** What turns a language into CSS, in order: its own preprocessor, and then any for `css`. */
export function chainFor(
  language: string,
  options: Options,
  root: string,
): Preprocessor[] | undefined {
  const given = (key: string): Preprocessor | undefined => {
    const value = options.preprocessors?.[key];
    return Array.isArray(value) ? withPostcss(value) : value;
  };
  const last = given('css');
  if (language === 'css' || (language === 'pcss' && !given(language))) return last ? [last] : [];
  const own = given(language) ?? withSass(language, root) ?? given('other');
  return own && (last && !options.disablePreprocessChaining ? [own, last] : [own]);
}

function withPostcss(plugins: AcceptedPlugin[]): Preprocessor {
  return async (from, content) => {
    const map = { inline: false, annotation: false, absolute: true, prev: false };
    const result = await postcss(plugins).process(content, { from, to: from, map });
    const dependencies = result.messages.flatMap(({ type, file }) =>
      type === 'dependency' ? file : [],
    );
    return { content: result.css, sourceMap: result.map.toJSON(), dependencies };
  };
}

/** The app's own Sass, if it has it installed. */
function withSass(language: string, root: string): Preprocessor | undefined {
  const location =
    /^s[ac]ss$/.test(language) && (locate('sass', root) ?? locate('sass-embedded', root));
  if (!location) return undefined;
  return (file, content) => {
    const sass: typeof sassPackage = module.require(location);
    const { css, sourceMap, loadedUrls } = sass.compileString(content, {
      url: pathToFileURL(file),
      syntax: language === 'sass' ? 'indented' : 'scss',
      loadPaths: ['app/styles', 'src/ui/styles', '.', 'node_modules'].map((folder) =>
        path.join(root, folder),
      ),
      importers: [new sass.NodePackageImporter(root)],
      sourceMap: true,
      charset: false,
    });
    return { content: css, sourceMap, dependencies: loadedUrls.map((url) => fileURLToPath(url)) };
  };
}

function locate(name: string, root: string): string | undefined {
  try {
    return require.resolve(name, { paths: [root, __dirname] });
  } catch {
    return undefined;
  }
}
