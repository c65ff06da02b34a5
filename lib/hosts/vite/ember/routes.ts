import MagicString from 'magic-string';
import type { Program, Styling } from '../../../compile/program';
import type { Files } from '../../../project/files';
import { sourceDirOf } from '../../../project/project';
import type { Edits } from '../../../rewrite/edit-sources';
import { upsert } from '../../../shared/collections';
import { importing, loaderCode, routerOf } from '../../page/loader-module';
import {
  EARLY_SCRIPT,
  earlyScript,
  forbidsInlineScripts,
  routeLinks,
} from '../../page/route-links';
import { joinedOf, routeTableOf } from '../../page/route-table';
import { linkingAll, type Delivery } from '../framework';

export const LOADER_REQUEST = 'ember-stylegraph/-loader';

/** The loader poses as a module of the app, so Embroider resolves its imports and Babel compiles it. */
export function loaderPathIn(files: Files): string {
  return `${sourceDirOf(files)}/-stylegraph-loader.js`;
}

/** Has the router import the loader, and gives each page the table of which route needs which files. */
export function deliverByRoute(program: Program, styling: Styling, edits: Edits): Delivery {
  const { scripts, project } = program.app;
  const table = routeTableOf(program, styling);
  const routerPath = routerOf(program);
  const router = scripts.find(({ source }) => source.path === routerPath)?.source;
  if (!router || table.stylesheets.length === 0) return linkingAll(styling);

  upsert(edits, router, () => new MagicString(router.text)).prepend(importing(LOADER_REQUEST, ''));
  return {
    modules: new Map([[loaderPathIn(project.files), loaderCode(table)]]),
    more: joinedOf(styling),
    tagsFor(page, { linkTo, emit }) {
      const root = project.app.rootURL;
      const isInline = project.options.inlineScript ?? !forbidsInlineScripts(page);
      return routeLinks(table, { root, linkTo, isInline }).replace(root + EARLY_SCRIPT, () =>
        emit('stylegraph-early.js', earlyScript(table)),
      );
    },
  };
}
