import type { Settings } from '../../project/project';
import { BUILD_FILES } from '../../project/settings';
import { unique } from '../../shared/collections';
import { diagnose, type Diagnostic } from '../../shared/diagnostics/diagnostic';
import { withoutComments } from '../../shared/without-comments';
import type { HostSteps } from './host-steps';

/** Something that a build config may run CSS through, and that only the host can call. */
interface Step {
  /** The key of `preprocessors` that takes its place. */
  language: string;
  name: string;
  /** How a build config names it. */
  pattern: RegExp;
  /** Whether scoped stylesheets get the same anyway. */
  isCovered?(config: string, host: HostSteps): boolean;
  /** What to give as the preprocessor. */
  advice(config: string): string;
}

const PLUGIN =
  /(?<=['"])(autoprefixer|cssnano|tailwindcss|@[\w-]+\/postcss[\w-]*|postcss-(?!loader)[\w-]+)(?=['"])/g;

const STEPS: Step[] = [
  {
    language: 'css',
    name: "webpack's postcss-loader",
    pattern: /['"]postcss-loader['"]/,
    isCovered: (config, { postcss }) => !!postcss && !/postcssOptions\W+plugins\b/.test(config),
    advice(config) {
      const plugins = unique(config.match(PLUGIN) ?? []).map((name) => `require('${name}')()`);
      return `[${plugins.join(', ') || '/* its plugins */'}]`;
    },
  },
  {
    language: 'scss',
    name: "webpack's sass-loader",
    pattern: /['"]sass-loader['"]/,
    isCovered: (config) => !/\b(additionalData|sassOptions)\b/.test(config),
    advice: () => '(path, content) => ({ content: /* what `sass.compileString` makes of it */ })',
  },
];

/** By language, the first step of the host's that scoped stylesheets don't get. */
export function findSkippedSteps(
  { files, options }: Settings,
  host: HostSteps,
): Map<string, Diagnostic> {
  const skipped = new Map<string, Diagnostic>();
  for (const file of BUILD_FILES.filter((one) => files.isFile(one))) {
    const source = files.read(file, []);
    const config = withoutComments(source.text);
    for (const { language, name, pattern, isCovered, advice } of STEPS) {
      const offset = config.search(pattern);
      const isSettled = skipped.has(language) || options.preprocessors?.[language];
      if (offset < 0 || isSettled || isCovered?.(config, host)) continue;
      skipped.set(
        language,
        diagnose(source, {
          code: 'skipped-css-step',
          message: `Scoped stylesheets don't go through ${name}.`,
          fix: `To do the same to them, add \`preprocessors: { ${language}: ${advice(config)} }\` to stylegraph.config.js, with the same options.`,
          offset,
        }),
      );
    }
  }
  return skipped;
}
