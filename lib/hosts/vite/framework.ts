import type { ResolvedConfig } from 'vite';
import type { Program, Styling } from '../../compile/program';
import type { Host } from '../../project/host';
import type { Edits } from '../../rewrite/edit-sources';

/** What the plugin leaves to the kind of app that it builds. */
export interface Framework {
  host: Host;
  /** Modules of ours that the app may import: their ids, by request. */
  aliases: Record<string, string>;
  /** Makes the page's tags into the HTML that stands in it. */
  wrap(tags: string): string;
  /** Takes note of a page or module that the dev server is asked for, and says whether it is a new entry point. */
  addEntry?(location: string, program?: Program): boolean;
  /** Why an import that reaches the bundler must not, if so. */
  refusal?(request: string, importer: string): string | undefined;
  /**
   * Says how the CSS reaches the page, and makes the edits that this needs. `urlOf`
   * gives the code for a file's URL, except in a server's build.
   */
  deliver(
    program: Program,
    styling: Styling,
    edits: Edits,
    urlOf?: (name: string) => string,
  ): Delivery;
}

export type FrameworkFor = (config: ResolvedConfig) => Framework;

export interface Delivery {
  /** Modules that are not on disk, or that stand in for those that are, by path. */
  modules: Map<string, string>;
  /** The HTML that brings the CSS to a page. */
  tagsFor(page: string, assets: EmittedCss, location: string): string;
  /** The file that a script needs, if it is an entry point with no page. */
  stylesheetFor?(location: string): string;
}

export interface EmittedCss {
  /** The tag for one of the styling's files. */
  linkTo(name: string): string;
  /** Where one of those is in the output. */
  placeOf(name: string): string;
  /** Adds a file to the build, and gives its URL. */
  emit(name: string, source: string): string;
}

/** The last program that any of the plugins has built. */
export interface Latest {
  program?: Program;
}
