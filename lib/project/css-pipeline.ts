import type { AcceptedPlugin, ProcessOptions } from 'postcss';

/** How a host processes its own CSS. Scoped stylesheets get the same, unless `preprocessors` says otherwise. */
export interface CssPipeline {
  /** PostCSS as the host has it set up, or the folders to search for its config. By default, the app's root. */
  postcss?: PostcssSetup | { folders: string[] };
  /** By language, such as `scss`. */
  languages?: Record<string, LanguageOptions | undefined>;
  /** The whole path that an alias in a Sass import stands for. */
  unalias?(request: string): string | undefined;
}

export interface PostcssSetup extends Pick<ProcessOptions, 'parser' | 'syntax'> {
  plugins: AcceptedPlugin[];
}

/** The options of Sass or Less, and the few that hosts add to them. */
export interface LanguageOptions {
  /** Text to put before each stylesheet, or a function that gives the whole new text. */
  additionalData?: string | ((content: string, path: string) => Added | Promise<Added>);
  loadPaths?: string[];
  /** The older name of `loadPaths`. */
  includePaths?: string[];
  [option: string]: unknown;
}

type Added = string | { content: string };
