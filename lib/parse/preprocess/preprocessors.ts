import MagicString from 'magic-string';
import type { Plugin } from 'postcss';
import { loadPathsOf, type LanguageOptions } from '../../project/css-pipeline';
import type { Preprocessor } from '../../project/options';
import type { Parser } from '../parser';
import { withTagsKept } from './dynamic-tags';
import { withLess } from './less';
import { withLightningCss } from './lightningcss';
import { importInliner, withPostcss } from './postcss';
import { withSass, type SassOptions } from './sass';
import { withTailwind } from './tailwind';

export interface ChainOptions {
  /** Whether an `@import` stands for the rules of its file, which later steps must then see. */
  inlinesImports?: boolean;
  /** What puts those rules in place, if not the usual plugin. */
  inliner?: Plugin;
  /** Whether what comes out is scoped, and may have `:global()` in any place of a selector. */
  hasGlobal?: boolean;
  /** In place of the host's options for the language. */
  settings?: SassOptions;
}

/**
 * What turns a language into CSS, in order: its own preprocessor, any for `css`, and the host's
 * prefixer. For the first two, the app's `preprocessors` option comes first, and the host's setup second.
 */
export function chainFor(
  language: string,
  parser: Parser,
  { inlinesImports, inliner: chosen, hasGlobal, settings }: ChainOptions = {},
): Preprocessor[] | undefined {
  const { project } = parser;
  const { options } = project;
  const { host } = parser.preprocessing;
  const inliner = inlinesImports ? (chosen ?? importInliner(project)) : undefined;

  const given = (key: string): Preprocessor[] | undefined => {
    const value = options.preprocessors?.[key];
    return Array.isArray(value) ? withPostcss({ plugins: value }, inliner) : value && [value];
  };
  const builtIn = (): Preprocessor[] | undefined =>
    stepsOf(language, settings ?? host.languages?.[language] ?? {}, parser);
  const ofHost = (): Preprocessor[] => [
    ...(host.postcss ? withPostcss(host.postcss, inliner) : []),
    ...(host.lightningcss ? withLightningCss(host.lightningcss, inliner) : []),
  ];

  const forCss = given('css') ?? ofHost();
  const prefixing = withPostcss({ plugins: host.prefixers?.() ?? [] });
  if (language === 'css' || (language === 'pcss' && !given(language)))
    return [
      ...(host.tailwind ? withTailwind(host.tailwind, project, hasGlobal) : []),
      ...forCss,
      ...prefixing,
    ];

  const custom = given(language);
  const own =
    (custom && language === 'scss' ? [withTagsKept(language), ...custom] : custom) ??
    (language === 'less' ? (given('other') ?? builtIn()) : (builtIn() ?? given('other')));
  return own && [...own, ...(options.disablePreprocessChaining ? [] : forCss), ...prefixing];
}

/** For Sass and Less, if the app has them. */
function stepsOf(
  language: string,
  given: LanguageOptions,
  parser: Parser,
): Preprocessor[] | undefined {
  const { additionalData, ...settings } = given;
  const folders = loadPathsOf(given, parser.project.files);
  const own = /^s[ac]ss$/.test(language)
    ? withSass(language, folders, settings, parser)
    : language === 'less' && withLess(folders, settings, parser.project);
  const added = additionalData ? [withAdditionalData(additionalData)] : [];
  return own ? [withTagsKept(language), ...added, own] : undefined;
}

/** A step of its own, so that its source map leads past the added lines. */
function withAdditionalData(data: NonNullable<LanguageOptions['additionalData']>): Preprocessor {
  return async (file, written) => {
    const result = typeof data === 'string' ? data + written : await data(written, file);
    const content = typeof result === 'string' ? result : result.content;
    const at = content.lastIndexOf(written);
    if (at < 0) return { content };
    const code = new MagicString(written).prepend(content.slice(0, at));
    return { content, sourceMap: code.generateMap({ source: file, hires: true }).toString() };
  };
}
