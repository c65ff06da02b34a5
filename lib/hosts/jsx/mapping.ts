import { hash } from 'node:crypto';
import type { Files } from '../../project/files';
import type { Edits } from '../../rewrite/edit-sources';
import { idOf } from '../bundler/tracked-files';

/** What a build made of a JSX app's styles. */
export interface StyleMapping {
  /** The CSS, and the files that go with it, by their paths in the output. */
  files: Map<string, string | Buffer>;
  /** A module with classes in the place of its styles, by its whole path. Nothing, if it has none. */
  rewrite(location: string): RewrittenModule | undefined;
  /** Changes when any module does, for caches that go by a plugin's options. */
  hash: string;
}

export interface RewrittenModule {
  /** The text that was analyzed. */
  original: string;
  code: string;
  /** The source map from one to the other, as JSON. */
  map(): string;
}

export function mappingOf(
  sources: Files,
  edits: Edits,
  files: StyleMapping['files'],
): StyleMapping {
  const modules = new Map(
    Array.from(edits, ([{ path, text }, code]): [string, RewrittenModule] => {
      const source = idOf(sources, path);
      const map = (): string =>
        code.generateMap({ source, includeContent: true, hires: 'boundary' }).toString();
      return [source, { original: text, code: code.toString(), map }];
    }),
  );
  return {
    files,
    hash: hash('sha256', Array.from(modules.values(), ({ code }) => code).join('\0')),
    rewrite: (location) => modules.get(idOf(sources, location)),
  };
}

/** For a module that a bundler found and we did not. */
export function describeUnreached(importer: string, request: string): string {
  return [
    `${importer} imports the block ${request}, but no import that the build can follow leads to that module.`,
    `  Fix: Add the option \`entries: ['${importer}']\`.`,
  ].join('\n');
}
