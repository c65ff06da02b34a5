import path from 'node:path';
import type { StylesTree } from '../../broccoli/rewrite-tree';
import { Stage } from '../../broccoli/stage';
import type { Output } from '../../rewrite/output';
import { importing, loaderSource, routerOf } from '../page/loader-module';
import { EARLY_SCRIPT, earlyScript, forbidsInlineScripts, routeLinks } from '../page/route-links';
import { routeTableOf } from '../page/route-table';
import { SERVER_SCRIPT, serverScript } from '../page/server-links';
import { HOOK_PATTERN, linkTag } from './link-tag';
import type { EmberApp } from './types';

const LOADER = '-stylegraph-loader';

/** The files that bring each route's CSS: the loader, and the router and page with it wired in. */
export class LoaderTree extends Stage {
  constructor(
    private readonly styles: StylesTree,
    private readonly app: EmberApp,
  ) {
    super(styles, 'stylegraph: loader');
  }

  override build(): void {
    const { program, styling } = this.styles.result;
    const { files, layout, options, app: info } = program.app.project;
    const table = routeTableOf(program, styling);
    const router = routerOf(program);
    const output: Output = new Map();

    if (router) {
      output.set(path.posix.join(path.posix.dirname(router), `${LOADER}.js`), loaderSource());
      output.set(router, importing(`./${LOADER}`, files.read(router, []).text));
    }
    if (this.hasAddon('ember-cli-fastboot'))
      output.set(SERVER_SCRIPT, serverScript(table, info.rootURL));

    const linkTo = (name: string): string => linkTag(`{{rootURL}}assets/${name}`);
    for (const page of table.stylesheets.length > 0 ? layout.pages : []) {
      const html = files.read(page, []).text;
      const hasPolicy =
        forbidsInlineScripts(html) || this.hasAddon('ember-cli-content-security-policy');
      const isInline = options.inlineScript ?? !hasPolicy;
      const links = router
        ? routeLinks(table, { root: '{{rootURL}}', linkTo, isInline })
        : table.stylesheets.map(({ name }) => linkTo(name)).join('');
      output.set(
        page,
        html.replace(HOOK_PATTERN, (hook) => hook + links),
      );
      if (router && !isInline) output.set(EARLY_SCRIPT, earlyScript());
    }
    this.write(output);
  }

  private hasAddon(name: string): boolean {
    return this.app.project.addons.some((addon) => addon.name === name);
  }
}
