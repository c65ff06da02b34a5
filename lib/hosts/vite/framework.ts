import type { Program, Styling } from '../../compile/program';
import type { Host } from '../../project/project';
import type { Edits } from '../rollup/modules';

/** What the plugin leaves to the kind of app that it builds. */
export interface Framework {
  host: Host;
  /** Modules of ours that the app may import: their ids, by request. */
  aliases: Record<string, string>;
  /** Says how the files after the first reach the page, and makes the edits that this needs. */
  deliver(program: Program, styling: Styling, edits: Edits): Delivery;
}

export interface Delivery {
  /** Modules that are not on disk, or that stand in for those that are, by path. */
  modules: Map<string, string>;
  /** The HTML that follows the link to the first file. */
  tagsFor(page: string, assets: Assets): string;
}

export interface Assets {
  /** The tag for one of the styling's files. */
  linkTo(name: string): string;
  /** Adds a file to the build, and gives its URL. */
  emit(name: string, source: string): string;
}

/** Every page links every file. */
export function linkingAll({ stylesheets }: Styling): Delivery {
  const rest = stylesheets.slice(1);
  return {
    modules: new Map(),
    tagsFor: (_, { linkTo }) => rest.map(({ name }) => linkTo(name)).join(''),
  };
}
