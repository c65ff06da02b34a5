import postcss from 'postcss';
import type { PostcssSetup } from '../../project/css-pipeline';
import type { Preprocessor } from '../../project/options';

/** One step, or none if there are no plugins. */
export function withPostcss({ plugins, parser, syntax }: PostcssSetup): Preprocessor[] {
  const run: Preprocessor = async (from, content) => {
    const map = { inline: false, annotation: false, absolute: true, prev: false };
    const options = { from, to: from, map, parser, syntax };
    const result = await postcss(plugins).process(keepingTags(content), options);
    const dependencies = result.messages.flatMap(({ type, file }) =>
      type === 'dependency' ? file : [],
    );
    return { content: result.css, sourceMap: result.map.toJSON(), dependencies };
  };
  return plugins.length > 0 ? [run] : [];
}

/** A minifier, which often runs only for production, removes each comment that has no `!`. */
function keepingTags(css: string): string {
  return css.replace(/\/\*[ \t*]?(?=\s*@dynamic\b)/g, '/*!');
}
