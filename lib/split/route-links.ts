import type { Program } from '../compile/program';
import { browserFunction } from '../shared/browser-code';
import type { Routes, RouteTable } from './route-table';

export const EARLY_SCRIPT = 'assets/stylegraph-early.js';

export interface LinkOptions {
  /** What the page writes for the app's root, such as `{{rootURL}}`. */
  root: string;
  /** The tag for a file of the table. */
  linkTo(name: string): string;
  /** Whether a script may stand in the page. If not, it is `EARLY_SCRIPT`. */
  isInline: boolean;
}

/** A module of addon/ whose one function is given the page's path, and reads a route table. */
export interface TableReader {
  module: string;
  /** The code for that table's element. */
  table?: string;
}

/**
 * The route table as HTML. It has real `<link>` tags, so tools that add fingerprints, a CDN or
 * integrity hashes to the page add them here too. Inside a `<template>`, they fetch nothing.
 *
 *     <template id="stylegraph" data-root="/" data-urls="about 0">
 *     <link rel="stylesheet" href="/assets/stylegraph-about.css">
 *     <link rel="stylesheet" href="/assets/stylegraph.css">
 *     </template>
 */
export function routeLinks(table: RouteTable, { root, linkTo, isInline }: LinkOptions): string {
  const { cssFiles, urls, loadsWhole } = table;
  const links = cssFiles.map(({ name }) => linkTo(name)).join('');
  const script = isInline
    ? `<script>${inlineScript(table)}</script>`
    : `<script src="${root}${EARLY_SCRIPT}"></script>`;
  return `<template id="stylegraph"${loadsWhole ? '' : ' data-on-demand'} data-root="${root}" data-urls="${asData(urls)}">${links}</template>${script}`;
}

/** `[['about', 0], ['posts', 1]]` → `about 0,posts 1`, as the value of an attribute. */
export function asData(rows: readonly (string | number)[][]): string {
  const text = rows.map((row) => row.join(' ')).join();
  return text.replace(/[&"'<>{}$]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The rows by a route's name, which addon/ember/rows.ts reads back. */
export function rowsAsData({ rows }: Routes): string {
  return asData(rows.map(([key, indices]) => [key, ...indices]));
}

/** The contents of `EARLY_SCRIPT`. It may be run without the table, or under Trusted Types. */
export function earlyScript(table: Pick<Routes, 'mayUseHash'>, reader?: TableReader): string {
  return `try{${inlineScript(table, reader)}}catch(e){}`;
}

/** Starts loading what the URL being visited needs, without waiting for the app's JavaScript. */
export function inlineScript(
  { mayUseHash }: Pick<Routes, 'mayUseHash'>,
  { module, table = 'stylegraph' }: TableReader = { module: 'ember/first-link' },
): string {
  const inHash = `/^#\\//.test(location.hash)?${table}.dataset.root+location.hash.slice(2).split('?')[0]:`;
  return `${browserFunction(module)}(${mayUseHash ? inHash : ''}location.pathname)`;
}

/** Not if the app has a content security policy that we can see, or says that it has one. */
export function allowsInlineScript(html: string, { app: { project } }: Program): boolean {
  const hasPolicy =
    /<meta[^>]+content-security-policy/i.test(html) ||
    project.app.dependencies.includes('ember-cli-content-security-policy');
  return project.options.inlineScript ?? !hasPolicy;
}
