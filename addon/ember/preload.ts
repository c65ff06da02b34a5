/** The table, whose `id` is a global name for it. */
declare const stylegraph: HTMLTemplateElement;

/**
 * Asks for the CSS of the URL being visited, without waiting for the app's JavaScript. It is in
 * every page, so it is written for size. No Babel compiles it, and the minifier of an old app knows
 * no arrows or template strings.
 *
 *     data-urls="about 0,posts/[^/]+ 1 2"   →   on /posts/7, links 1 and 2 of the table
 */
export function preloadCurrentRoute(path: string): void {
  stylegraph.dataset.urls!.split(',').some(function (row) {
    const links = row.split(' ');
    return (
      path.match('^' + stylegraph.dataset.root + links.shift() + '/?$') &&
      links.map(function (index) {
        stylegraph.after(
          Object.assign(document.importNode(stylegraph.content.children[+index]!), {
            rel: 'preload',
            as: 'style',
          }),
        );
      })
    );
  });
}
