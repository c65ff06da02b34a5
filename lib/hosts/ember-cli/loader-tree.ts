import path from 'node:path';
import type { StylesTree } from '../../broccoli/rewrite-tree';
import { Stage } from '../../broccoli/stage';
import { hasCss, MAIN_STYLESHEET } from '../../compile/program';
import { Files } from '../../project/files';
import type { Output } from '../../rewrite/output';
import {
  EARLY_SCRIPT,
  earlyScript,
  forbidsInlineScripts,
  routeLinks,
} from '../../split/route-links';
import { routerOf, routeTableOf } from '../../split/route-table';
import { afterGlobalCss, asOneElement, linkTag } from '../page/body';
import { fingerprinted } from '../page/fingerprint';
import { importing, loaderCode } from '../page/loader-module';
import { SERVER_SCRIPT, serverScript } from '../page/server-links';
import { needsOwnFingerprints } from './embroider';
import type { Addon, EmberApp } from './types';

const LOADER = '-stylegraph-loader';
const ROOT = '{{rootURL}}';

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
    const hasFastBoot = this.hasAddon('ember-cli-fastboot');
    const output: Output = new Map();

    if (table) {
      const router = routerOf(program)!;
      const loader = path.posix.join(path.posix.dirname(router), `${LOADER}.js`);
      output.set(loader, loaderCode(program, table, hasFastBoot));
      output.set(router, importing(`./${LOADER}`, files.read(router, []).text));
    }
    if (hasFastBoot) {
      const hrefs = table?.stylesheets.map(({ name }) => this.urlOf(name, info.rootURL));
      output.set(SERVER_SCRIPT, serverScript(hrefs ?? []));
    }

    for (const page of hasCss(program) ? layout.pages : []) {
      const html = files.read(page, []).text;
      const hasPolicy =
        forbidsInlineScripts(html) || this.hasAddon('ember-cli-content-security-policy');
      const isInline = options.inlineScript ?? !hasPolicy;
      const linkTo = (name: string): string => linkTag(this.urlOf(name));
      const tags = table
        ? routeLinks(table, { root: ROOT, linkTo, isInline })
        : this.linkTo(this.urlOf(MAIN_STYLESHEET));
      output.set(page, afterGlobalCss(html, asOneElement(tags)));
      if (table && !isInline) output.set(EARLY_SCRIPT, earlyScript(table));
    }
    this.write(output);
    if (styling.summary && hasCss(program) && options.split !== false)
      this.app.project.ui.writeLine(`ember-stylegraph: ${styling.summary}`);
  }

  private linkTo(url: string): string {
    const isOwn = needsOwnFingerprints(this.app, this.self);
    return isOwn ? linkTag(url).replace(/>$/, ' data-embroider-ignore>') : linkTag(url);
  }

  private urlOf(name: string, root = ROOT): string {
    const file = `assets/${name}`;
    if (!needsOwnFingerprints(this.app, this.self)) return root + file;
    const content = new Files(this.inputPaths[0]!).bytes(file);
    return (this.app.options.fingerprint?.prepend || root) + fingerprinted(file, content);
  }

  private hasAddon(name: string): boolean {
    return this.app.project.addons.some((addon) => addon.name === name);
  }
}
