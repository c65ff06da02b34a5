import type * as lightningcss from 'lightningcss';
import type { AcceptedPlugin, ProcessOptions } from 'postcss';
import { unique } from '../shared/collections';
import type { Files } from './files';
import type { Package } from './packages';

/** How a host processes its own CSS. Scoped stylesheets get the same, unless `preprocessors` says otherwise. */
export interface CssPipeline {
  /** By language, such as `scss`. */
  languages?: Record<string, LanguageOptions | undefined>;
  /** @tailwindcss/vite, if the host runs that. */
  tailwind?: Package;
  /** PostCSS as the host has it set up, or the folders to search for its config. By default, the app's root. */
  postcss?: PostcssSetup | { folders: string[] };
  lightningcss?: LightningCss;
  /** The PostCSS plugins that add vendor prefixes, after all else. */
  prefixers?(): AcceptedPlugin[];
  /** Rewrites a rule that has been scoped, for the browsers that the app targets. */
  lower?(css: string): string | Promise<string>;
}

export interface PostcssSetup extends Pick<ProcessOptions, 'parser' | 'syntax'> {
  plugins: AcceptedPlugin[];
}

export interface LightningCss {
  load(): typeof lightningcss;
  options: Partial<lightningcss.TransformOptions<lightningcss.CustomAtRules>>;
}

/** The options of Sass or Less, and the few that hosts add to them. */
export interface LanguageOptions {
  /** Text to put before each stylesheet, or a function that gives the whole new text. */
  additionalData?: string | ((content: string, path: string) => Added | Promise<Added>);
  loadPaths?: string[];
  /** The older name of `loadPaths`. */
  includePaths?: string[];
  /** Less's name for them. */
  paths?: string[];
  [option: string]: unknown;
}

type Added = string | { content: string };

/** The folders in which Sass or Less looks for an import, from the project's root. */
export function loadPathsOf(
  { loadPaths = [], includePaths = [], paths = [] }: LanguageOptions,
  files: Files,
): string[] {
  const given = [loadPaths, includePaths, paths].flat().map((one) => files.pathOf(one) || '.');
  return unique([...given, 'app/styles', 'src/ui/styles', '.']);
}
