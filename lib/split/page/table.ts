// Writes the route table into a finished page. Each element that it adds has `data-subset` first.
//
//     <template data-subset id="stylegraph" data-urls data-routes>  a link for each subset and run
//     <noscript data-subset>                                        a run's own links
//     <script data-subset data-run="0">                             links that run's subset
//     <link rel="stylegraph" data-whole href="app.css">             one of the app's links, until it is needed

import MagicString from 'magic-string';
import { asData, earlyScript, rowsAsData, type TableReader } from '../route-links';
import type { Routes } from '../route-table';
import { addedBeside, readerTag, type AddedFile } from './added-files';
import type { LinkedSheet, PageLinks, Run } from './links';
import { hasPlainRule, leavesOf, type Stylesheet } from './stylesheet';

const SUBSET_READER: TableReader = { module: 'ember/subset-link' };

export interface PageTable {
  runs: readonly Run[];
  /** For each subset, its file for each run. */
  subsets: readonly (readonly AddedFile[])[];
  routes: Routes;
  rootURL: string;
  /** The script, where it may not stand in the page. */
  script?: AddedFile;
  /** Whether the page is for one URL, and so links its only subset itself. */
  isPrerendered: boolean;
  /** Whether a script has a file's name, as a bundler's list of what an `import()` needs does. */
  isKnownToScripts(file: string): boolean;
}

export function scriptFile(page: PageLinks, routes: Routes): AddedFile | undefined {
  const own = page.scripts.at(-1);
  return own && addedBeside(own, earlyScript(routes, SUBSET_READER));
}

/** The page with the table, and all that this adds to it. */
export function withTable(page: PageLinks, table: PageTable): { html: string; added: string } {
  const { runs, subsets, routes, rootURL, isPrerendered } = table;
  const html = new MagicString(page.html);
  let added = '';
  const add = (offset: number, text: string): void => {
    html.appendLeft(offset, text);
    added += text;
  };
  const linkTo = ({ attributes }: AddedFile, run: number): string => {
    const flags = runs[run]!.some(({ sheet }) => hasImports(sheet)) ? ' data-imports' : '';
    return `<link data-subset rel="stylesheet" ${attributes}${flags}>`;
  };
  const script = readerTag(page, routes, SUBSET_READER, table.script);

  const data = [
    `data-subsets="${runs.length}" data-root="${rootURL}"`,
    ...(isPrerendered ? [] : [`data-urls="${asData(routes.urls)}"`]),
    `data-routes="${rowsAsData(routes)}"`,
    ...(keepsFonts(runs) ? ['data-fonts'] : []),
  ];
  const links = subsets.flatMap((files) => files.map(linkTo)).join('');
  add(page.top, `<template data-subset id="stylegraph" ${data.join(' ')}>${links}</template>`);
  // A script waits for the stylesheets before it, so one at the top starts the downloads.
  const isFirst = runs.length === 1 && runs[0]![0]!.tag.start === page.top;
  if (!isFirst && !isPrerendered) add(page.top, script('data-subset'));

  for (const [i, run] of runs.entries()) {
    const { start } = run[0]!.tag;
    const copies = run.map(({ tag }) => tag.text.replace(/<link/i, '$& data-subset')).join('');
    add(
      start,
      `<noscript data-subset>${copies}</noscript>${script(`data-subset data-run="${i}"`)}`,
    );
    if (isPrerendered) add(start, linkTo(subsets[0]![i]!, i));
    for (const link of run) {
      // Vite would link the file again, at the end of the head, if it found no stylesheet link to it.
      if (table.isKnownToScripts(link.file))
        add(
          start,
          `<link data-subset rel="stylesheet" href="${link.attributes.get('href')}" media="not all" disabled>`,
        );
      html.update(link.tag.start, link.tag.end, inert(link));
    }
  }
  return { html: html.toString(), added };
}

/** A page as it was before a split of any kind. */
export function withoutTable(html: string): string {
  return html
    .replace(/<(template|noscript|script) data-subset\b.*?<\/\1>|<link data-subset\b[^>]*>/gs, '')
    .replace(/(?<=\s)rel="stylegraph" data-whole( data-imports| data-empty)*/g, 'rel="stylesheet"')
    .replace(/<template id="stylegraph".*?(<link[^>]*>)<\/template><script.*?<\/script>/s, '$1');
}

/** The flags say what the loader can't tell from a failure: see addon/ember/global-page.ts. */
function inert({ tag, sheet }: LinkedSheet): string {
  const flags = [
    hasImports(sheet) ? ' data-imports' : '',
    hasPlainRule(sheet.statements) ? '' : ' data-empty',
  ];
  return tag.text.replace(
    /(?<=\s)rel\s*=\s*(["']?)\s*stylesheet\s*\1/i,
    `rel="stylegraph" data-whole${flags.join('')}`,
  );
}

/** Of another site. A browser reports an error for the whole file if one of them fails. */
function hasImports({ fonts, isAlone }: Stylesheet): boolean {
  return isAlone || fonts.length > 0;
}

/** The loader hands fonts to the page for good, so that text doesn't reflow. It can't if one has a media query. */
function keepsFonts(runs: readonly Run[]): boolean {
  const leaves = [...leavesOf(runs.flat().flatMap(({ sheet }) => sheet.statements))];
  return !leaves.some(
    ([{ name }, around]) => name === 'font-face' && around.some((one) => one.name === 'media'),
  );
}
