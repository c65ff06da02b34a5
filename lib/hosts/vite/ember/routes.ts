import MagicString from 'magic-string';
import type { Program, Styling } from '../../../compile/program';
import type { Files } from '../../../project/files';
import { sourceDirOf } from '../../../project/project';
import type { Edits } from '../../../rewrite/edit-sources';
import { upsert } from '../../../shared/collections';
import {
  EARLY_SCRIPT,
  earlyScript,
  forbidsInlineScripts,
  routeLinks,
} from '../../../split/route-links';
import { routerOf, routeTableOf } from '../../../split/route-table';
import { importing, loaderCode } from '../../page/loader-module';
import type { Delivery } from '../framework';

export const LOADER_REQUEST = 'ember-stylegraph/-loader';

/** The loader poses as a module of the app, so Embroider resolves its imports and Babel compiles it. */
export function loaderPathIn(files: Files): string {
  return `${sourceDirOf(files)}/-stylegraph-loader.js`;
}

/** Has the router import the loader, and gives index.html the route table. Any other page gets the whole. */
export function deliverByRoute(program: Program, styling: Styling, edits: Edits): Delivery {
  const { scripts, project } = program.app;
  const table = routeTableOf(program, styling);
  const modules = new Map<string, string>();
  if (table) {
    const routerPath = routerOf(program);
    const router = scripts.find(({ source }) => source.path === routerPath)!.source;
    upsert(edits, router, () => new MagicString(router.text)).prepend(
      importing(LOADER_REQUEST, ''),
    );
    modules.set(loaderPathIn(project.files), loaderCode(program, table));
  }
  return {
    modules,
    tagsFor(page, { linkTo, emit }, location) {
      if (!table || project.files.pathOf(location) !== 'index.html')
        return linkTo(styling.whole.name);
      const root = project.app.rootURL;
      const isInline = project.options.inlineScript ?? !forbidsInlineScripts(page);
      return routeLinks(table, { root, linkTo, isInline }).replace(root + EARLY_SCRIPT, () =>
        emit('stylegraph-early.js', earlyScript(table)),
      );
    },
  };
}
