import funnel from 'broccoli-funnel';
import { GeneratedTree } from './generated-tree';
import { overlay } from './replace-trees';
import type { Tree } from './types';

const PAGE = 'dist/index.html';

/** The finished app, with one integrity hash on each of our tags in its page. */
export function withOneHashEach(app: Tree): Tree {
  const input = funnel(app, { include: ['index.html'] });
  const page = new GeneratedTree(input, 'dist', (files) =>
    files.isFile(PAGE) ? [['index.html', withoutWeakerHashes(files.read(PAGE, []).text)]] : [],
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
