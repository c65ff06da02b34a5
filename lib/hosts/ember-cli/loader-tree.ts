import path from 'node:path';
import type { StylesTree } from '../../broccoli/rewrite-tree';
import { Stage } from '../../broccoli/stage';
import { MAIN_STYLESHEET } from '../../compile/program';
import { Files } from '../../project/files';
import type { Output } from '../../rewrite/output';
import { linkTag } from '../page/body';
import { importing, loaderSource, routerOf } from '../page/loader-module';
import { EARLY_SCRIPT, earlyScript, forbidsInlineScripts, routeLinks } from '../page/route-links';
import { routeTableOf } from '../page/route-table';
import { SERVER_SCRIPT, serverScript } from '../page/server-links';
import { fingerprinted, needsOwnFingerprints } from './embroider';
import { HOOK_PATTERN } from './link-tag';
import type { Addon, EmberApp } from './types';

const LOADER = '-stylegraph-loader';
const ROOT = '{{rootURL}}';

/** The files that bring each route's CSS: the loader, and the router and page with it wired in. */
export class LoaderTree extends Stage {
  constructor(
    private readonly styles: StylesTree,
    private readonly app: EmberApp,
    private readonly self: Addon,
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
    if (this.hasAddon('ember-cli-fastboot')) {
      output.set(
        SERVER_SCRIPT,
        serverScript(table, (name) => this.urlOf(name, info.rootURL)),
      );
    }

    const linkTo = (name: string): string => linkTag(this.urlOf(name, ROOT));
    for (const page of layout.pages) {
      const html = files.read(page, []).text;
      const hasPolicy =
        forbidsInlineScripts(html) || this.hasAddon('ember-cli-content-security-policy');
      const isInline = options.inlineScript ?? !hasPolicy;
      const isLazy = router && table.stylesheets.length > 0;
      const links = isLazy
        ? routeLinks(table, { root: ROOT, linkTo, isInline })
        : table.stylesheets.map(({ name }) => linkTo(name)).join('');
      output.set(
        page,
        html.replace(HOOK_PATTERN, (hook) => hook + this.mainLink() + links),
      );
      if (isLazy && !isInline) output.set(EARLY_SCRIPT, earlyScript());
    }
    this.write(output);
  }

  /** Nothing, when it is the hook that gives it. */
  private mainLink(): string {
    if (!needsOwnFingerprints(this.app, this.self)) return '';
    return linkTag(this.urlOf(MAIN_STYLESHEET, ROOT)).replace(/>$/, ' data-embroider-ignore>');
  }

  private urlOf(name: string, root: string): string {
    const file = `assets/${name}`;
    if (!needsOwnFingerprints(this.app, this.self)) return root + file;
    const content = new Files(this.inputPaths[0]!).bytes(file);
    return (this.app.options.fingerprint?.prepend || root) + fingerprinted(file, content);
  }

  private hasAddon(name: string): boolean {
    return this.app.project.addons.some((addon) => addon.name === name);
  }
}
