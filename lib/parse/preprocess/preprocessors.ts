import type { Options, Preprocessor } from '../../project/options';
import type { HostSteps } from './host-steps';
import { withTagsKept } from './keep-dynamic';
import { withAdditionalData, withLess, withSass } from './languages';
import { withPostcss } from './postcss';

/**
 * What turns a language into CSS, in order: its own preprocessor, and then any for `css`. For each,
 * the app's `preprocessors` option comes first, and the host's setup second.
 */
export function chainFor(
  language: string,
  options: Options,
  root: string,
  host: HostSteps,
): Preprocessor[] | undefined {
  const given = (key: string): Preprocessor[] | undefined => {
    const value = options.preprocessors?.[key];
    return Array.isArray(value) ? withPostcss({ plugins: value }) : value && [value];
  };
  const builtIn = (): Preprocessor[] | undefined => {
    const { additionalData, ...settings } = host.languages?.[language] ?? {};
    const own = withSass(language, root, settings, host) ?? withLess(language, root, settings);
    const added = additionalData ? [withAdditionalData(additionalData)] : [];
    return own && [withTagsKept(language), ...added, own];
  };

  const last = given('css') ?? (host.postcss ? withPostcss(host.postcss) : []);
  if (language === 'css' || (language === 'pcss' && !given(language))) return last;
  const custom = given(language);
  const own =
    (custom && language === 'scss' ? [withTagsKept(language), ...custom] : custom) ??
    (language === 'less' ? (given('other') ?? builtIn()) : (builtIn() ?? given('other')));
  return own && (options.disablePreprocessChaining ? own : [...own, ...last]);
}
