import { didYouMean } from '../shared/diagnostics/suggest';
import { DIALECTS, PASSES, VALIDATORS, type Options } from './options';

/** A mistake in the options. `key` is the word to point at in the file that gave them. */
export interface OptionMistake {
  key: string;
  message: string;
  fix: string;
}

type Check = (value: unknown, key: string) => OptionMistake[];

const expectingBoolean = expecting(isBoolean, 'true or false', 'false');

const CHECKS: Record<keyof Options, Check> = {
  entries: expecting(isStringList, 'a list of component names, or in JSX, of paths', `['my-app']`),
  preprocessors: expecting(
    (value) =>
      isRecord(value) &&
      Object.values(value).every((one) => typeof one === 'function' || Array.isArray(one)),
    'an object of functions, or of lists of PostCSS plugins',
    '{ css: [autoprefixer()] }',
  ),
  dialect: expecting(
    (value) => (DIALECTS as readonly unknown[]).includes(value),
    `one of ${DIALECTS.join(', ')}`,
    `'${DIALECTS[1]}'`,
  ),
  layerName: expecting(
    (value) =>
      value === false ||
      (typeof value === 'string' && /^[a-z_][\w-]*(\.[a-z_][\w-]*)*$/i.test(value)),
    "a layer's name, or false",
    `'components'`,
  ),
  strict: expectingBoolean,
  disablePreprocessChaining: expectingBoolean,
  maxConcurrentCompiles: expecting(
    (value) => Number.isInteger(value) && (value as number) > 0,
    'a number from 1 up',
    '4',
  ),
  outputMode: expecting(
    (value) => value === 'BEM' || value === 'BEM_UNIQUE',
    'BEM or BEM_UNIQUE',
    `'BEM_UNIQUE'`,
  ),
  aliases: expecting(
    (value) => isRecord(value) && isStringList(Object.values(value)),
    'an object of folders',
    `{ kit: 'vendor/kit' }`,
  ),
  importer: expecting(
    (value) =>
      isRecord(value) && [value.identifier, value.import].every((one) => typeof one === 'function'),
    'an object with `identifier` and `import`',
    '{ identifier, import }',
  ),
  importerData: expecting(isRecord, 'an object', '{}'),
  validations(value, key) {
    if (!isRecord(value))
      return expecting(isRecord, 'an object', `{ 'no-class-pairs': false }`)(value, key);
    return Object.entries(value).flatMap(([name, check]) => {
      if (typeof check === 'function') return [];
      return (VALIDATORS as readonly string[]).includes(name)
        ? expectingBoolean(check, name)
        : [unknown('validator', name, VALIDATORS)];
    });
  },
  split: expectingBoolean,
  loadRest: expectingBoolean,
  prune: expectingBoolean,
  inlineScript: expectingBoolean,
  minChunkBytes: expecting(
    (value) => Number.isInteger(value) && (value as number) >= 0,
    'a whole number',
    '2000',
  ),
  budgets: expecting(
    (value) =>
      isRecord(value) && Object.values(value).every((one) => typeof one === 'number' && one >= 0),
    'an object of sizes in bytes',
    `{ '*': 8000 }`,
  ),
  globalStyles: expecting(isStringList, 'a list of paths', `['vendor/theme.css']`),
  optimize(value, key) {
    if (!isRecord(value))
      return expecting(isBoolean, 'a boolean or an object', 'false')(value, key);
    return Object.entries(value).flatMap(([pass, isOn]) =>
      (PASSES as readonly string[]).includes(pass)
        ? expectingBoolean(isOn, pass)
        : [unknown('pass', pass, PASSES)],
    );
  },
};

/** Keeps the options that are valid, so that the build can go on to find other mistakes. */
export function checkOptions(given: object): { options: Options; mistakes: OptionMistake[] } {
  const options: Record<string, unknown> = {};
  const mistakes = Object.entries(given).flatMap(([key, value]) => {
    if (!Object.hasOwn(CHECKS, key)) return [unknown('option', key, Object.keys(CHECKS))];
    if (value === undefined) return [];
    const found = CHECKS[key as keyof Options](value, key);
    if (found.length === 0) options[key] = value;
    return found;
  });
  return { options, mistakes };
}

function expecting(test: (value: unknown) => boolean, what: string, example: string): Check {
  return (value, key) =>
    test(value)
      ? []
      : [{ key, message: `\`${key}\` must be ${what}.`, fix: `Write \`${key}: ${example}\`.` }];
}

function unknown(noun: string, key: string, known: readonly string[]): OptionMistake {
  return {
    key,
    message: `There is no ${noun} called \`${key}\`.`,
    fix: didYouMean(key, known, `Use one of: ${known.join(', ')}.`),
  };
}

function isBoolean(value: unknown): boolean {
  return typeof value === 'boolean';
}

function isStringList(value: unknown): boolean {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
