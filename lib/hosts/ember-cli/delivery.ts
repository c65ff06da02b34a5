import { hash } from 'node:crypto';
import path from 'node:path';
import funnel from 'broccoli-funnel';
import { Stage } from '../../broccoli/stage';
import { OptimizeTree, type StylesTree } from '../../broccoli/trees';
import { hasCss, WHOLE_FILE } from '../../compile/program';
import { Files } from '../../project/files';
import type { Output } from '../../rewrite/output';
import { allowsInlineScript, EARLY_SCRIPT, earlyScript, routeLinks } from '../../split/route-links';
import { LOADER, loaderFileOf, routerOf, routeTableOf } from '../../split/route-table';
import { finishing } from '../built-app';
import {
  afterGlobalCss,
  asOneElement,
  importing,
  linkTag,
  loaderCode,
  SERVER_SCRIPT,
  serverScript,
} from '../page';
import { hasAddon, isUnderEmbroider } from './project';
import { codeOf, GeneratedTree, overlay } from './trees';
import type { Addon, EmberApp, EmberProject, Tree } from './types';

const ROOT = '{{rootURL}}';
const BUILT_PAGE = 'dist/index.html';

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
    const hasFastBoot = hasAddon(this.app.project, 'ember-cli-fastboot');
    const output: Output = new Map();

    const code = loaderCode(program, styling, hasFastBoot);
    if (code) {
      const router = routerOf(program)!;
      output.set(loaderFileOf(router), code);
      output.set(router, importing(`./${LOADER}`, files.read(router, []).text));
    }
    if (hasFastBoot) {
      const hrefs = table?.cssFiles.map(({ name }) => this.urlOf(name, info.rootURL));
      output.set(SERVER_SCRIPT, serverScript(hrefs ?? []));
    }

    for (const page of hasCss(program) ? layout.pages : []) {
      const html = files.read(page, []).text;
      const isInline = allowsInlineScript(html, program);
      const linkTo = (name: string): string => linkTag(this.urlOf(name));
      const tags = table
        ? routeLinks(table, { root: ROOT, linkTo, isInline })
        : this.linkTo(this.urlOf(WHOLE_FILE));
      output.set(page, afterGlobalCss(html, asOneElement(tags)));
      if (table && !isInline) output.set(EARLY_SCRIPT, earlyScript(table));
    }
    this.write(output);
    if (hasCss(program) && options.split !== false) printSummary(this.app.project, styling.summary);
  }

  private linkTo(url: string): string {
    const isOwn = needsOwnFingerprints(this.app, this.self);
    return isOwn ? linkTag(url, 'data-embroider-ignore') : linkTag(url);
  }

  private urlOf(name: string, root = ROOT): string {
    const file = `assets/${name}`;
    if (!needsOwnFingerprints(this.app, this.self)) return root + file;
    const content = new Files(this.inputPaths[0]!).bytes(file);
    return (this.app.options.fingerprint?.prepend || root) + fingerprinted(file, content);
  }
}

export function printSummary({ ui }: EmberProject, summary?: string): void {
  if (summary) ui.writeLine(summary.replace(/^(?=\S)/gm, 'ember-stylegraph: '));
}

/** The finished app after our last step, where that can't wait for the output folder. */
export function finishedTree(app: Tree, styles: StylesTree, project: EmberProject): Tree {
  if (!(styles instanceof OptimizeTree)) return app;
  const changed = new GeneratedTree(app, 'dist', (files) => {
    const { output, summary } = finishing(files.locate('dist'), styles.result);
    printSummary(project, summary);
    return output;
  });
  return overlay(app, changed);
}

type File = [path: string, content: string | Buffer];

/** The scoped CSS and the files that it refers to. As public files they get fingerprints. */
export function publicTree(output: Tree, styles: StylesTree, app: EmberApp, self: Addon): Tree {
  const { sourcemaps } = app.options;
  const shipsMaps = sourcemaps?.enabled && sourcemaps.extensions?.includes('css');
  return new GeneratedTree(funnel(output, { srcDir: 'assets' }), 'assets', (files) =>
    files.list('assets').flatMap((file): File[] => {
      if (file.includes(WHOLE_FILE) && !hasCss(styles.result.program)) return [];
      if (app.env !== 'production') return [[file, files.bytes(file)]];
      if (file.endsWith('.css.map')) return [];
      if (!files.isFile(`${file}.map`)) return [[file, files.bytes(file)]];
      const name = needsOwnFingerprints(app, self) ? fingerprinted(file, files.bytes(file)) : file;
      return shipsMaps ? withMap(files, file, name) : [[name, codeOf(files, file)]];
    }),
  );
}

/**
 * `x.css.map` would not survive: ember-cli's JavaScript minifiers delete each `.map` file that they
 * didn't write, and broccoli-asset-rev mistakes the start of that name for the stylesheet's.
 */
function withMap(files: Files, stylesheet: string, name: string): File[] {
  const map = files.bytes(`${stylesheet}.map`);
  const mapFile = stylesheet.replace(/\.css$/, `-${hash('sha256', map).slice(0, 16)}.map.json`);
  const comment = `/*# sourceMappingURL=${path.posix.basename(mapFile)} */`;
  return [
    [name, `${codeOf(files, stylesheet)}\n${comment}\n`],
    [mapFile, map],
  ];
}

/**
 * Embroider fingerprints only the links that it sees, which those in a `<template>` are not. And it
 * runs their CSS through csso, which merges rules unsafely. So we keep ours from it.
 */
function needsOwnFingerprints(app: EmberApp, self: Addon): boolean {
  return app.env === 'production' && !app.tests && isUnderEmbroider(self);
}

/** The hash is short, since the route table lists every file. */
function fingerprinted(stylesheet: string, content: string | Buffer): string {
  return stylesheet.replace(/\.css$/, `-${hash('sha256', content).slice(0, 8)}.css`);
}

/** The finished app, with one integrity hash on each of our tags in its page. */
export function withOneHashEach(app: Tree): Tree {
  const input = funnel(app, { include: ['index.html'] });
  const page = new GeneratedTree(input, 'dist', (files) =>
    files.isFile(BUILT_PAGE)
      ? [['index.html', withoutWeakerHashes(files.read(BUILT_PAGE, []).text)]]
      : [],
  );
  return overlay(app, page);
}

/**
 * ember-cli-sri gives each tag two hashes, and a browser checks only the stronger. Hashes don't
 * compress, and the route table has many tags.
 *
 *     integrity="sha256-… sha512-…"   →   integrity="sha512-…"
 */
export function withoutWeakerHashes(page: string): string {
  return page.replace(/<stylegraph-links\b.*?<\/stylegraph-links>/s, (ours) =>
    ours.replace(/(?<= integrity=")sha256-\S+ (?=sha512-)/g, ''),
  );
}
