import path from 'node:path';
import type { Size } from '../../../addon/report/data';
import type { Program } from '../../compile/program';
import { sizeOf, total } from '../sizes';
import { PageLinks } from './links';
import type { ReadBuilt } from './stylesheet';
import { ADDED_FILE, withoutTable } from './table';

/** A host's finished output. */
export interface BuiltApp {
  /** From its root. */
  paths: readonly string[];
  read: ReadBuilt;
}

export const MAIN_PAGE = 'index.html';

const MAKES_STYLE = /createElement\(\s*["'`]style["'`]\s*\)/;

/** One of its pages, as it was before any split. */
export function pageOfBuild({ read }: BuiltApp, { app }: Program, file = MAIN_PAGE): PageLinks {
  return new PageLinks(withoutTable(read(file) ?? ''), app.project.app.rootURL, read);
}

export function scopedFileOf(built: BuiltApp, program: Program): string | undefined {
  return pageOfBuild(built, program).scoped?.file;
}

/** Of all that its main page links from the build, besides the scoped CSS. */
export function globalSizeOf(built: BuiltApp, program: Program): Size & { files: number } {
  const page = pageOfBuild(built, program);
  const files = page.links.flatMap((link) => (link === page.scoped ? [] : page.filesOf(link)));
  return { ...total(files.map((file) => sizeOf(built.read(file)!))), files: files.length };
}

export function stylesheetsOf({ paths }: BuiltApp): string[] {
  return paths.filter((file) => file.endsWith('.css') && !ADDED_FILE.test(file));
}

/** The text of each. */
export function scriptsOfBuild({ paths, read }: BuiltApp): string[] {
  return paths.flatMap((file) => (/\.m?js$/.test(file) ? (read(file) ?? []) : []));
}

/** Whether these scripts may make a `<style>`, or link one of these stylesheets. */
export function mayAddCss(scripts: readonly string[], stylesheets: readonly string[]): boolean {
  const names = stylesheets.map((file) => path.posix.basename(file));
  // webpack puts the names of its chunks together, and a lazy engine's are in the page.
  if (stylesheets.some((file) => /(^|\/)(chunk\.|engines-dist\/)/.test(file))) return true;
  return scripts.some(
    (code) => MAKES_STYLE.test(code) || names.some((name) => code.includes(name)),
  );
}
