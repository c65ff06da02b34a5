// The files and tags that we add to a finished build. Each is served and checked like the app's own.

import { hash } from 'node:crypto';
import path from 'node:path';
import { attributesOf, tagsIn } from '../../parse/page';
import { inlineScript, type TableReader } from '../route-links';
import type { Routes } from '../route-table';
import type { Asset, PageLinks } from './links';

/** What a link or script of ours takes over from one of the app's. */
const SHARED_ATTRIBUTES = ['crossorigin', 'referrerpolicy', 'nonce'];

export const ADDED_FILE = /(^|\/)stylegraph-first-[\da-f]{8}\.\w+$/;

/** A file that we add to the build, and the attributes that load it. */
export interface AddedFile {
  file: string;
  text: string;
  attributes: string;
}

/** Puts a text in a file beside that of an asset. */
export function addedBeside(
  { file: own, prefix, attributes, tag }: Asset,
  text: string,
  stem = `stylegraph-first-${hash('sha256', text).slice(0, 8)}`,
): AddedFile {
  const file = path.posix.join(own, '..', stem + path.extname(own));
  // Hashes don't compress, so it is the shortest kind that the app accepts.
  const [algorithm] =
    attributes
      .get('integrity')
      ?.match(/\bsha\d{3}(?=-)/g)
      ?.sort() ?? [];
  const all = [
    `${tag.name === 'link' ? 'href' : 'src'}="${prefix}${encodeURI(file)}"`,
    ...(algorithm ? [`integrity="${algorithm}-${hash(algorithm, text, 'base64')}"`] : []),
    ...SHARED_ATTRIBUTES.flatMap((key) => attributeLike(attributes, key)),
  ];
  return { file, text, attributes: all.join(' ') };
}

/** Gives the tag of the script that reads a route table, with these `data` attributes. Without a `file`, it is inline. */
export function readerTag(
  { html }: PageLinks,
  routes: Routes,
  reader: TableReader,
  file?: AddedFile,
): (data: string) => string {
  if (file) return (data) => `<script ${data} ${file.attributes}></script>`;
  const [nonce = ''] = tagsIn(html)
    .filter(({ name }) => name === 'script')
    .flatMap((tag) => attributeLike(attributesOf(tag), 'nonce'));
  const code = inlineScript(routes, reader);
  return (data) => `<script ${data}${nonce && ` ${nonce}`}>${code}</script>`;
}

/** An asset's tag, for loading another file in the same way. */
export function tagFor(
  { attributes }: AddedFile,
  { tag, attributes: own }: Asset,
  ...data: string[]
): string {
  const kept = [...own.keys()]
    .filter((key) => !['src', 'href', 'integrity', ...SHARED_ATTRIBUTES].includes(key))
    .flatMap((key) => attributeLike(own, key));
  return `<${[tag.name, attributes, ...kept, ...data].join(' ')}>`;
}

function attributeLike(attributes: ReadonlyMap<string, string>, key: string): string[] {
  const value = attributes.get(key);
  return value === undefined ? [] : [value ? `${key}="${value}"` : key];
}
