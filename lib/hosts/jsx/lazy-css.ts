import MagicString from 'magic-string';
import type { Program, Styling } from '../../compile/program';
import type { Edits } from '../../rewrite/edit-sources';
import { stylesheetsOf } from '../../rewrite/manifest';
import { upsert } from '../../shared/collections';

const LOAD = '__stylegraphCss';

/**
 * Has each `import()` wait for the CSS of what it loads. `urlOf` gives the code for a file's URL.
 *
 *     import('./about')   →   __stylegraphCss([2], import('./about'))
 */
export function awaitLazyCss(
  { app, graph }: Program,
  styling: Styling,
  edits: Edits,
  urlOf: (name: string) => string,
): void {
  const { stylesheets } = styling;
  if (stylesheets.length < 2) return;

  for (const [unit, { scripts }] of app.units) {
    const { source } = scripts[0]!;
    const waits = graph.edges.lazy.get(unit)!.flatMap((one) => {
      const before = graph.entries.filter(({ reaches }) => reaches.has(unit));
      const entry = graph.entries.findLast(({ roots }) => roots[0] === one.to)!;
      const needed = stylesheetsOf(entry, styling)
        .filter(({ entries }) => entries && !before.every((other) => entries.has(other)))
        .map((stylesheet) => stylesheets.indexOf(stylesheet));
      return needed.length > 0 ? { ...one, needed } : [];
    });
    if (waits.length === 0) continue;

    const code = upsert(edits, source, () => new MagicString(source.text));
    for (const { start, end, needed, lazily } of waits) {
      // A module that is imported for its effects may render as soon as it runs.
      const joint = lazily === 'for its effects' ? ').then(() => ' : ', ';
      code.prependRight(start, `${LOAD}([${needed}]${joint}`).appendLeft(end, ')');
    }
    const urls = stylesheets.map(({ name }) => urlOf(name));
    const load = String(loadInOrder).replace(/\s+/g, ' ');
    // Some loaders check the types of what they are given.
    code.append(
      `\n// @ts-ignore\nfunction ${LOAD}(...given) { return (${load})([${urls}], given[0], given[1]); }\n`,
    );
  }
}

type Link = HTMLLinkElement & { loaded?: Promise<unknown> };

/** Runs in the page, so it can use nothing from around it. The links always stand in the order of `urls`. */
function loadInOrder(urls: string[], needed: number[], module: unknown): Promise<unknown> {
  const load = (index: number): unknown => {
    const all = Array.from(document.querySelectorAll<Link>('link[rel=stylesheet]'));
    const links = urls.map((url) => {
      const { pathname } = new URL(url, document.baseURI);
      return all.find(({ href }) => href.split('?')[0]!.endsWith(pathname));
    });
    if (links[index]) return links[index].loaded;

    const link: Link = document.createElement('link');
    const previous = links.slice(0, index).filter(Boolean).pop();
    Object.assign(link, { rel: 'stylesheet', href: urls[index] });
    if (previous) Object.assign(link, { crossOrigin: previous.crossOrigin, nonce: previous.nonce });
    const next = links.find(Boolean);
    if (previous) previous.after(link);
    else if (next) next.before(link);
    else document.head.append(link);
    return (link.loaded = new Promise((resolve, reject) => {
      link.onload = resolve;
      link.onerror = () => {
        link.remove();
        reject(new Error('The stylesheet ' + link.href + ' could not be loaded.'));
      };
    }));
  };
  const loads = typeof document === 'undefined' ? [] : needed.map(load);
  return Promise.all([module, ...loads]).then((results) => results[0]);
}
