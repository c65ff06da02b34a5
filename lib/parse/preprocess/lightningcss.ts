import MagicString from 'magic-string';
import type { Plugin } from 'postcss';
import type { LightningCss } from '../../project/css-pipeline';
import type { Preprocessor } from '../../project/options';
import { findTagged } from './dynamic-tags';
import { postcssStep } from './postcss';

/**
 * The part of Lightning CSS's work that takes a whole stylesheet, before it is scoped: the app's
 * visitor, and `@custom-media`. Its targets apply afterwards, in `compile/lower.ts`.
 */
export function withLightningCss(
  { load, options }: LightningCss,
  inliner?: Plugin,
): Preprocessor[] {
  if (!options.visitor && !options.drafts?.customMedia) return [];
  const isNeeded = (css: string): boolean => !!options.visitor || css.includes('@custom-media');

  // It drops comments and merges neighbours, but leaves a statement where it stands.
  const keepTags: Preprocessor = (source, css) => {
    const code = new MagicString(css);
    for (const { tag } of findTagged(css, 'css')) code.update(tag.start, tag.end, '@dynamic;');
    if (!isNeeded(css) || !code.hasChanged()) return { content: css };
    const sourceMap = code.generateMap({ source, hires: true }).toString();
    return { content: code.toString(), sourceMap };
  };
  const transform: Preprocessor = (filename, css) => {
    if (!isNeeded(css)) return { content: css };
    const { transform, Features } = load();
    const { code, map } = transform({
      ...options,
      filename,
      code: Buffer.from(css),
      sourceMap: true,
      cssModules: undefined,
      targets: undefined,
      include: Features.CustomMediaQueries,
    });
    const sourceMap = { ...JSON.parse(String(map)), sourceRoot: '', sources: [filename] };
    return { content: String(code), sourceMap };
  };
  return [...(inliner ? [postcssStep({ plugins: [inliner] })] : []), keepTags, transform];
}
