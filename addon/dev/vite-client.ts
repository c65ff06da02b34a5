// Keeps the scoped CSS and the classes of an open page up to date, in Vite's dev server.

import type { ClassPatch, Hello, Update } from './messages';

interface Hot {
  on(event: 'stylegraph:update', listener: (update: Update) => void): void;
  on(event: 'stylegraph:fixed', listener: () => void): void;
  send(event: 'stylegraph:hello', page: Hello): void;
}

// Not destructured, since Vite looks for the text `import.meta.hot`.
const hot = (import.meta as { hot?: Hot }).hot;
const patches: ClassPatch[] = [];
let updating = Promise.resolve();
const currentLink = (): HTMLLinkElement => document.querySelector('link[data-stylegraph-dev]')!;

function patch(element: Element, { attribute, revision, from, to }: ClassPatch): void {
  if (Number(element.getAttribute(attribute) ?? Infinity) >= revision) return;
  const classes: string[] = element.getAttribute('class')?.match(/\S+/g) ?? [];
  if (!from.every((name) => classes.includes(name))) return;
  // Each is removed only once: a caller may have passed a class of the same name.
  for (const name of from) classes.splice(classes.indexOf(name), 1);
  classes.push(...to.filter((name) => !classes.includes(name)));
  if (classes.length > 0) element.setAttribute('class', classes.join(' '));
  else element.removeAttribute('class');
}

function patchAll(elements: Iterable<Element>, some: readonly ClassPatch[]): void {
  for (const element of elements) for (const one of some) patch(element, one);
  observer.takeRecords();
}

// The page's templates are still the old ones, so whatever they render is patched in turn.
const observer = new MutationObserver((records) => {
  const touched = records.flatMap(({ type, target, addedNodes }) =>
    type === 'attributes'
      ? (target as Element)
      : Array.from(addedNodes).flatMap((node) =>
          node instanceof Element ? [node, ...node.querySelectorAll('*')] : [],
        ),
  );
  patchAll(new Set(touched), patches);
});

async function apply(update: Update): Promise<void> {
  const old = currentLink();
  const link = old.cloneNode() as HTMLLinkElement;
  link.href = `${old.href.split('?')[0]}?revision=${update.revision}`;
  // The old sheet stays until the new one is there, so nothing is unstyled in between.
  await new Promise((resolve) => {
    link.onload = link.onerror = resolve;
    old.after(link);
  });
  old.remove();

  if (update.patches.length === 0) return;
  patches.push(...update.patches);
  observer.observe(document, { childList: true, subtree: true, attributeFilter: ['class'] });
  patchAll(document.querySelectorAll('*'), update.patches);
}

hot?.on('stylegraph:update', (update) => (updating = updating.then(() => apply(update))));
hot?.on('stylegraph:fixed', () => {
  type Overlay = Element & { close(): void };
  for (const overlay of document.querySelectorAll<Overlay>('vite-error-overlay')) overlay.close();
});
hot?.send('stylegraph:hello', { revision: Number(currentLink()?.dataset.stylegraphDev) });
