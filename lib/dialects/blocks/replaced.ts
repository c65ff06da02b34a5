import type { Move, OldOption, OldSetup, ReplacedTool } from '../../dialect';
import { isStringList } from '../../project/check-options';
import { isScript } from '../../project/file-kinds';
import type { Files } from '../../project/files';
import { passesOfOptiCss } from '../../project/opticss';
import { Package } from '../../project/packages';
import { sourceDirOf } from '../../project/project';
import { isBlockUnit } from './detect';

const ADDONS = ['ember-cli', 'ember', 'ember-app'].map((name) => `@css-blocks/${name}`);

export const CSS_BLOCKS: ReplacedTool = {
  packages: [
    ...ADDONS,
    ...['broccoli', 'glimmer', 'webpack', 'jsx', 'runtime', 'core'].map(
      (name) => `@css-blocks/${name}`,
    ),
  ],
  addons: ADDONS,
  sharedFile: ({ project }) =>
    project.layout.units.find((unit) => !unit.package && isBlockUnit(unit, project))?.stylesheet,
  moveOver,
};

/** These have the same name and meaning here. */
const SAME = [
  'validations',
  'importer',
  'importerData',
  'disablePreprocessChaining',
  'maxConcurrentCompiles',
];

/** These make no difference to how a page looks. */
const WITHOUT_EFFECT = [
  'outputMode',
  'rootDir',
  'guidAutogenCharacters',
  'features',
  'identifiers',
  'conflictResolution',
  'css',
];

/** Reads `'css-blocks'` in ember-cli-build.js. A config file of CSS Blocks is read by every build. */
function moveOver(old: OldSetup, config: string): Move {
  const { ranges } = new Package(old.files);
  const [written] = old.find('css-blocks');
  // Its addons use this mode whatever the app asks for, so no global rule matches a block's class.
  const options: Record<string, unknown> = ADDONS.some((name) => name in ranges)
    ? { outputMode: 'BEM_UNIQUE' }
    : {};
  const optimization: Record<string, unknown> = {};

  /** Gives the steps that an option leaves. */
  const take = (option: OldOption): Move['steps'] => {
    const { key, value, inner } = option;
    if (WITHOUT_EFFECT.includes(key)) return [];
    if (SAME.includes(key)) options[key] = old.copy(option, key);
    else if (key === 'entry') options['entries'] = listOf(old.copy(option, 'entries'));
    else if (key === 'aliases') options[key] = aliasesOf(old.copy(option, key));
    else if (/^(css-blocks|parserOpts|analysisOpts|optimization)$/.test(key) && inner)
      return inner.flatMap(take);
    else if (
      /^(enabled|only|except|rewriteIdents|removeUnusedStyles|mergeDeclarations)$/.test(key)
    ) {
      const isPlain = /^(only|except)$/.test(key)
        ? isStringList(value)
        : typeof value === 'boolean';
      if (!isPlain) return [optimizerStep(option, config)];
      optimization[key] = value;
    } else return [stepFor(option, config)];
    return [];
  };

  const steps = written ? [...take(written), `Remove ${written.label}.`] : [];
  const { enabled, ...switches } = optimization;
  // Every pass is on unless it is turned off.
  const off = Object.entries(passesOfOptiCss(switches)).filter(([, isOn]) => !isOn);
  options['optimize'] = enabled === false ? false : Object.fromEntries(off);
  return {
    options,
    steps: [
      ...steps,
      ...['webpack', 'broccoli'].map(
        (host) =>
          `@css-blocks/${host}` in ranges &&
          `Replace the plugins and loaders of CSS Blocks in your build with ember-stylegraph/${host}.`,
      ),
      ...usersOfService(old.files).map(
        (file) => `Take the service \`css-blocks\` out of ${file}. Nothing is needed in its place.`,
      ),
      'Run `npx stylegraph check`. It may find conflicts between blocks that CSS Blocks missed.',
    ],
  };
}

/** @css-blocks/ember-app has a service, which apps hand to their engines and set up in tests. */
function usersOfService(files: Files): string[] {
  return [sourceDirOf(files), 'tests']
    .flatMap((folder) => files.list(folder))
    .filter(
      (file) =>
        isScript(file) && /['"/]css-blocks(-test-support)?['"]/.test(files.read(file, []).text),
    );
}

function optimizerStep({ key, label }: OldOption, config: string): string {
  return key === 'enabled'
    ? `${label} was not copied. Production builds are optimized, unless ${config} has \`optimize: false\`.`
    : `${label} was not copied. Every pass runs, unless \`optimize\` in ${config} turns it off. No generated name is that of a class in the app's templates or global CSS.`;
}

/** For an option that has nothing to copy. */
function stepFor({ key, label, value, inner }: OldOption, config: string): string {
  switch (key) {
    case 'preprocessors':
    case 'preprocessorsSync': {
      const isSass = inner?.some((one) => /^s[ac]ss$/.test(one.key));
      return `Move ${label} to \`preprocessors\` in ${config}, which takes the same functions.${isSass ? ' One that only runs Sass is not needed, if the package `sass` is installed.' : ''}`;
    }
    case 'output':
    case 'broccoliConcat':
      return `${label} is not needed: the blocks go to assets/stylegraph.css, which the build links from the page. If your page or build expects ${typeof value === 'string' ? value : 'the old file'}, remove that reference, or keep your global CSS in that file.`;
    case 'appClasses':
      return `${label} is not needed: no generated name is that of a class in global CSS. If the build doesn't find the CSS that has these classes, list it under \`globalStyles\` in ${config}.`;
    case '':
    case 'css-blocks':
    case 'parserOpts':
    case 'analysisOpts':
    case 'optimization':
      return `${label} has options that only running it would show. Copy those that you need to ${config}: docs/blocks.md in this package lists our name for each.`;
    default:
      return `${label} has no counterpart, so it was not copied.`;
  }
}

function listOf(value: unknown): unknown {
  return typeof value === 'string' ? [value] : value;
}

/** `[{ alias: 'kit', path: 'lib/kit' }]` → `{ kit: 'lib/kit' }` */
function aliasesOf(value: unknown): unknown {
  return Array.isArray(value)
    ? Object.fromEntries(value.map(({ alias, path }) => [alias, path]))
    : value;
}
