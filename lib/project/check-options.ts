import { types } from 'node:util';
import type { Dialect } from '../dialect';
import { didYouMean } from '../shared/diagnostics/suggest';
import { PASSES, type Options } from './options';

/** A mistake in the options. `key` is the word to point at in the file that gave them. */
export interface OptionMistake {
  key: string;
  message: string;
  fix: string;
}

export type OptionCheck = (value: unknown, key: string) => OptionMistake[];

export const expectingBoolean = expecting(isBoolean, 'true or false', 'false');

const expectingSizes = expecting(
  (value) =>
    isRecord(value) && Object.values(value).every((one) => typeof one === 'number' && one >= 0),
  'an object of sizes in bytes',
  `{ '*': 8000 }`,
);

export const CHECKS: Record<Exclude<keyof Options, 'dialect' | 'scopedCss'>, OptionCheck> = {
  entries: expecting(isStringList, 'a list of component names, or in JSX, of paths', `['my-app']`),
  preprocessors: expecting(
    (value) =>
      isRecord(value) &&
      Object.values(value).every((one) => typeof one === 'function' || Array.isArray(one)),
    'an object of functions, or of lists of PostCSS plugins',
    '{ css: [autoprefixer()] }',
  ),
  layerName: expecting(
    (value) =>
      value === false ||
      (typeof value === 'string' && /^[a-z_][\w-]*(\.[a-z_][\w-]*)*$/i.test(value)),
    "a layer's name, or false",
    `'components'`,
  ),

  disablePreprocessChaining: expectingBoolean,
  maxConcurrentCompiles: expecting(
    (value) => Number.isInteger(value) && (value as number) > 0,
    'a number from 1 up',
    '4',
  ),
  aliases: expecting(
    (value) => isRecord(value) && isStringList(Object.values(value)),
    'an object of folders',
    `{ kit: 'vendor/kit' }`,
  ),
  split: (value, key) =>
    isRecord(value)
      ? objectOf({ global: expectingBoolean, components: expectingBoolean }, '{ global: true }')(
          value,
          key,
        )
      : expecting(isBoolean, 'true, false or an object', '{ global: true }')(value, key),
  dynamicClasses: expecting(
    (value) => Array.isArray(value) && value.every(isClassPattern),
    'a list of class names with no dot, patterns with `*`, or regular expressions',
    `['draft', 'status-*', /^hljs-/]`,
  ),
  loadRest: expectingBoolean,
  stableNames: expectingBoolean,
  prune: expectingBoolean,
  inlineScript: expectingBoolean,
  minChunkBytes: expecting(
    (value) => Number.isInteger(value) && (value as number) >= 0,
    'a whole number',
    '2000',
  ),
  budgets: expectingSizes,
  pageBudgets: expectingSizes,
  packages: expecting(isStringList, 'a list of package names or folders', `['@acme/ui']`),
  globalStyles: expecting(isStringList, 'a list of paths', `['vendor/theme.css']`),
  optimize(value, key) {
    if (!isRecord(value))
      return expecting(isBoolean, 'a boolean or an object', 'false')(value, key);
    return Object.entries(value).flatMap(([pass, isOn]) =>
      (PASSES as readonly string[]).includes(pass)
        ? expectingBoolean(isOn, pass)
        : [unknownKey('pass', pass, PASSES)],
    );
  },
};

/** Keeps the options that are valid, so that the build can go on to find other mistakes. */
export function checkOptions(
  given: object,
  dialects: readonly Dialect[],
): { options: Options; mistakes: OptionMistake[] } {
  const names = dialects.map(({ name }) => name).reverse();
  const checks: Record<string, OptionCheck> = Object.assign(
    {
      dialect: expecting(
        (value) => names.includes(value as string),
        `one of ${names.join(', ')}`,
        `'${names[1]}'`,
      ),
    },
    CHECKS,
    ...dialects.map(({ options }) => options),
  );
  const options: Record<string, unknown> = {};
  const mistakes = Object.entries(given).flatMap(([key, value]) => {
    if (!Object.hasOwn(checks, key)) return [unknownKey('option', key, Object.keys(checks))];
    if (value === undefined) return [];
    const found = checks[key]!(value, key);
    if (found.length === 0) options[key] = value;
    return found;
  });
  return { options, mistakes };
}

export function expecting(
  test: (value: unknown) => boolean,
  what: string,
  example: string,
): OptionCheck {
  return (value, key) =>
    test(value)
      ? []
      : [{ key, message: `\`${key}\` must be ${what}.`, fix: `Write \`${key}: ${example}\`.` }];
}

/** For an option that holds further options. */
export function objectOf(checks: Record<string, OptionCheck>, example: string): OptionCheck {
  return (value, key) => {
    if (!isRecord(value)) return expecting(isRecord, 'an object', example)(value, key);
    return Object.entries(value).flatMap(([name, inner]) => {
      if (!Object.hasOwn(checks, name))
        return [unknownKey(`option of \`${key}\``, name, Object.keys(checks))];
      return inner === undefined ? [] : checks[name]!(inner, name);
    });
  };
}

export function unknownKey(noun: string, key: string, known: readonly string[]): OptionMistake {
  return {
    key,
    message: `There is no ${noun} called \`${key}\`.`,
    fix: didYouMean(key, known, `Use one of: ${known.join(', ')}.`),
  };
}

function isBoolean(value: unknown): boolean {
  return typeof value === 'boolean';
}

function isClassPattern(value: unknown): boolean {
  return typeof value === 'string' ? /^[^\s.]\S*$/.test(value) : types.isRegExp(value);
}

export function isStringList(value: unknown): boolean {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
