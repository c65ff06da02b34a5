/** The table, whose `id` is a global name for it. The loader sets `hasLoader` once a router is set up. */
declare const stylegraph: HTMLTemplateElement & { hasLoader?: boolean };

/**
 * Where all of a page's CSS is split: links the subset for the URL being visited, in place of one run
 * of the app's links. The `<noscript>` before the script has that run, for a URL with no subset or a
 * subset that fails. Without `data-run`, it only starts the downloads. It is written for size.
 */
export function linkSubset(path: string): void {
  const script = document.currentScript!;
  const data = stylegraph.dataset;
  const run = script.dataset.run;
  const row = (data.urls || '')
    .split(',')
    .map((text) => text.split(' '))
    .find((row) => path.match('^' + data.root + row[0] + '(/|$)'));
  const first = row && row[1] ? +row[1] : data.urls === undefined ? 0 : Infinity;
  const links = [...stylegraph.content.children]
    .slice(first * +data.subsets!)
    .slice(0, +data.subsets!);
  if (!run) {
    for (const link of links)
      script.before(Object.assign(link.cloneNode(), { rel: 'preload', as: 'style' }));
    return;
  }

  const subset = links[+run];
  const whole = script.previousElementSibling!.textContent;
  const check = ({ type, target }: Event): void => {
    const link = target as HTMLLinkElement;
    if (!subset || !subset.isEqualNode(link)) return;
    let isThere = type == 'load' || 'imports' in link.dataset;
    try {
      isThere = !!link.sheet!.cssRules[0];
    } catch {
      // It is from another origin.
    }
    if (!isThere) link.outerHTML = whole;
  };
  for (const type of ['load', 'error']) document.addEventListener(type, check, true);

  // A page that has loaded and has no router gets the whole. An app with jQuery starts from a timer.
  const useWhole = (): void => {
    if (stylegraph.hasLoader) return;
    stylegraph.hasLoader = true;
    const old = document.querySelectorAll('link[data-subset]');
    const loads = [...document.querySelectorAll<HTMLLinkElement>('link[data-whole]')].map(
      (link) =>
        new Promise<() => unknown>((resolve) => {
          const { media } = link;
          link.onload = link.onerror = () => resolve(() => (link.media = media));
          Object.assign(link, { media: 'not all', rel: 'stylesheet' });
        }),
    );
    Promise.all(loads).then((shows) => {
      shows.forEach((show) => show());
      old.forEach((link) => link.remove());
    });
  };
  addEventListener('load', () => setTimeout(useWhole));

  // Only a link that the parser adds holds back the page's own content and scripts.
  if (data.urls !== undefined) document.write(subset ? subset.outerHTML : whole);
}
