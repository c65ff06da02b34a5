import type { Row } from './route-table';

/**
 * Asks for the CSS of the URL being visited, without waiting for the app's JavaScript.
 * No Babel compiles this, and the minifier of an old app knows no arrows or template strings.
 */
export function preloadCurrentRoute(): void {
  const table = document.getElementById('stylegraph') as HTMLTemplateElement;
  const path = /^#\//.test(location.hash)
    ? location.hash.slice(2).split('?')[0]!
    : location.pathname.slice(table.dataset.root!.length || 1);
  const rows: Row[] = JSON.parse(table.dataset.routes!);
  const row = rows.find(function (one) {
    return one.length > 3 && new RegExp('^(' + one[3] + ')/?$').test(path);
  });
  (row ? row[1] : []).forEach(function (index) {
    const link = document.importNode(table.content.children[index]!);
    table.after(Object.assign(link, { rel: 'preload', as: 'style' }));
  });
}
