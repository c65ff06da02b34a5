/** The table, whose `id` is a global name for it. The loader sets `hasLoader` once a router is set up. */
declare const stylegraph: HTMLTemplateElement & { hasLoader?: boolean };

/**
 * Links the subset for the URL being visited, or else the whole, which is the table's last link.
 * A page that has loaded and has no router gets the whole too. This is in every page, so it is
 * written for size. No Babel compiles it, and the minifier of an old app knows no arrows or `let`.
 *
 *     data-urls="about 0,posts/[^/]+ 1"   →   on /posts/7, link 1 of the table
 */
export function linkFirstVisit(path: string): void {
  const links = stylegraph.content.children;
  const whole = links[links.length - 1]!;
  const parent = stylegraph.parentNode!;
  const row = stylegraph.dataset.urls!.split(',').find(function (row) {
    return path.match('^' + stylegraph.dataset.root + row.split(' ')[0] + '(/|$)');
  });
  const link = row ? links[row.split(' ')[1] as unknown as number]! : whole;
  // Only a link that the parser adds holds back the page's own content and scripts, as in development.
  if (document.readyState == 'loading') document.write(link.outerHTML);
  else parent.append(link.cloneNode());

  const first = parent.lastChild as HTMLElement;
  first.onerror = first.remove;
  addEventListener('load', function () {
    // An app with jQuery starts from a timer, which may be due by now.
    setTimeout(function () {
      if (!stylegraph.hasLoader && link != whole)
        parent.appendChild(whole.cloneNode() as HTMLElement).onload = first.remove.bind(first);
    });
  });
}
