import path from 'node:path';
import type { StylesTree } from '../../broccoli/rewrite-tree';
import { Stage } from '../../broccoli/stage';
import { hasCss, MAIN_STYLESHEET } from '../../compile/program';
import { Files } from '../../project/files';
import { cssOutput, type Output } from '../../rewrite/output';
import { afterGlobalCss, asOneElement, linkTag } from '../page/body';
import { fingerprinted } from '../page/fingerprint';
import { importing, loaderCode, routerOf } from '../page/loader-module';
import { EARLY_SCRIPT, earlyScript, forbidsInlineScripts, routeLinks } from '../page/route-links';
import { joinedOf, routeTableOf } from '../page/route-table';
import { SERVER_SCRIPT, serverScript } from '../page/server-links';
import { needsOwnFingerprints } from './embroider';
import type { Addon, EmberApp } from './types';

const LOADER = '-stylegraph-loader';
const ROOT = '{{rootURL}}';
const NO_ROUTES = { stylesheets: [], rows: [] };

/** The files that bring the scoped CSS: the page with its links, the loader, and the router that imports it. */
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
    const router = hasCss(program) && routerOf(program);
    const isLazy = router && table.stylesheets.length > 0;
    const output: Output = isLazy ? cssOutput(program, joinedOf(styling)) : new Map();
    const urlOf = (name: string, root = ROOT): string => this.urlOf(name, root, output);

    if (router) {
      output.set(path.posix.join(path.posix.dirname(router), `${LOADER}.js`), loaderCode(table));
      output.set(router, importing(`./${LOADER}`, files.read(router, []).text));
    }
    if (this.hasAddon('ember-cli-fastboot')) {
      output.set(
        SERVER_SCRIPT,
        serverScript(isLazy ? table : NO_ROUTES, (name) => urlOf(name, info.rootURL)),
      );
    }

    const linkTo = (name: string): string => this.linkTo(urlOf(name));
    for (const page of hasCss(program) ? layout.pages : []) {
      const html = files.read(page, []).text;
      const hasPolicy =
        forbidsInlineScripts(html) || this.hasAddon('ember-cli-content-security-policy');
      const isInline = options.inlineScript ?? !hasPolicy;
      const links = isLazy
        ? linkTo(MAIN_STYLESHEET) +
          routeLinks(table, { root: ROOT, linkTo: (name) => linkTag(urlOf(name)), isInline })
        : styling.stylesheets.map(({ name }) => linkTo(name)).join('');
      output.set(page, afterGlobalCss(html, asOneElement(links)));
      if (isLazy && !isInline) output.set(EARLY_SCRIPT, earlyScript(table));
    }
    this.write(output);
  }

  private linkTo(url: string): string {
    const isOwn = needsOwnFingerprints(this.app, this.self);
    return isOwn ? linkTag(url).replace(/>$/, ' data-embroider-ignore>') : linkTag(url);
  }

  private urlOf(name: string, root: string, made: Output): string {
    const file = `assets/${name}`;
    if (!needsOwnFingerprints(this.app, this.self)) return root + file;
    const content = made.get(file) ?? new Files(this.inputPaths[0]!).bytes(file);
    return (this.app.options.fingerprint?.prepend || root) + fingerprinted(file, content);
  }

  private hasAddon(name: string): boolean {
    return this.app.project.addons.some((addon) => addon.name === name);
  }
}
