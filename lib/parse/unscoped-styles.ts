// A browser ignores the attribute `scoped`, so a `<style scoped>` that the build leaves in is global.

import { hasInlineStyles, hasTemplateTags } from '../project/file-kinds';
import { unbuiltTemplates } from '../project/source-packages';
import { diagnose, type Diagnostic } from '../shared/diagnostics/diagnostic';
import type { SourceFile } from '../shared/diagnostics/source-file';
import type { App } from './app';

const STYLE = /<style\b[^>]*\sscoped\b[^>]*>(?=[^<]*\{.*?<\/style>)/gs;
const COMMENTS = /\{\{!--.*?--\}\}|\{\{!.*?\}\}|<!--.*?-->|^[ \t]*(?:\/\/|\/?\*).*?$/gms;

/** A warning for each one in a file that the build has read, and that it doesn't take out. */
export function unscopedStyles({
  project,
  templates,
  scripts,
  outside,
}: Pick<App, 'project' | 'templates' | 'scripts' | 'outside'>): Diagnostic[] {
  const taken = new Map(templates.map((one) => [one.source, one.owner && one.facts.inlineStyles]));
  const ownerless = templates.flatMap(({ source, facts, owner }) =>
    (owner ? [] : facts.inlineStyles).map(({ start }) =>
      unscoped(source, start, 'Move the template to components/ or templates/.'),
    ),
  );
  const inStrings = scripts
    .filter(({ facts }) => facts.inlineTemplates.some((text) => hasInlineStyles({ text })))
    .flatMap(({ source }) =>
      stylesIn(source)
        .filter((offset) => !taken.get(source)?.some(({ start }) => start === offset))
        .map((offset) =>
          unscoped(source, offset, 'Write the template as a `<template>` in a .gjs or .gts file.'),
        ),
    );
  const elsewhere = outside
    .filter(({ source, facts }) => hasTemplateTags(source.path) || facts.inlineTemplates.length > 0)
    .flatMap(({ source }) => unscopedIn(source));
  const { files, layout, resolver, candidates } = project;
  const inPackages = unbuiltTemplates(resolver, project, candidates).flatMap((file) =>
    unscopedIn(files.read(file, [])),
  );
  const inPages = layout.pages.flatMap((page) => {
    const source = files.read(page, []);
    const fix = 'Remove `scoped`, or move the element to a template.';
    return stylesIn(source).map((offset) => unscoped(source, offset, fix));
  });
  return [...ownerless, ...inStrings, ...elsewhere, ...inPackages, ...inPages];
}

/** For a module that is in neither the app's source folder nor a package that it builds from source. */
export function unscopedIn(source: SourceFile): Diagnostic[] {
  const fix =
    "Move the file to the app's source folder. Or, if it is in a package, add ember-stylegraph to the dependencies of that package. A package that is not linked must be built with ember-stylegraph/rollup, or named in the option `packages`.";
  return stylesIn(source).map((offset) => unscoped(source, offset, fix));
}

function stylesIn({ text }: SourceFile): number[] {
  const code = text.replace(COMMENTS, (comment) => ' '.repeat(comment.length));
  return Array.from(code.matchAll(STYLE), ({ index }) => index);
}

function unscoped(source: SourceFile, offset: number, fix: string): Diagnostic {
  const message =
    'The build does not scope this `<style scoped>`, so its rules apply to the whole page.';
  return diagnose(source, { code: 'unscoped-style', message, fix, offset });
}
