import type { WatchedWindow } from './watcher';

/** An element, or one of its pseudo-elements, with every computed style that it has. */
export interface Box {
  /** Its element's place in document order. */
  index: number;
  /** The index in the snapshot of the box that it inherits from. */
  parent: number;
  /** `main > ul > li`: the same in both builds, if they render the same. */
  path: string;
  /** `li#first.post-list__item` */
  label: string;
  pseudo: string;
  /** `property: value`, one to a line. */
  styles: string;
  /** The start of its text, by which it is known among its siblings. */
  text?: string;
  /** The properties that a script keeps changing in its `style` attribute. */
  scripted?: string[];
}

/**
 * Runs in the page, so it can use nothing outside itself. Gives `Box[]` as JSON, which travels faster.
 *
 * It reads the listed properties, or else all. `true` adds custom properties, and the sizes that
 * layout comes to. With a list, URLs and the names of keyframes are left for the caller to compare.
 */
export function takeSnapshot(wanted: boolean | string[] = false): string {
  const isThorough = wanted === true;
  const listed = Array.isArray(wanted) ? wanted : undefined;
  const watch = (window as WatchedWindow).stylegraphWatch;

  // The end of one transition can start another, in an element that inherits the property.
  for (let round = 0; round < 5; round++) {
    const running = document
      .getAnimations()
      .filter(
        ({ timeline, playbackRate }) =>
          timeline === document.timeline && (round === 0 || playbackRate !== 0),
      )
      .filter(({ playState }) => !listed || playState !== 'finished');
    if (running.length === 0) break;
    // Animations are compared at one moment, and transitions at their end.
    for (const animation of running) {
      const { duration, endTime } = animation.effect!.getComputedTiming();
      if (listed && Number.isFinite(endTime)) {
        // In the other build it may be over already.
        animation.finish();
        continue;
      }
      // After `pause()`, Chromium sometimes keeps an animation whose rule no longer matches.
      animation.playbackRate = 0;
      animation.currentTime =
        animation instanceof CSSTransition ? Number(endTime) : Number(duration) * 0.37;
    }
  }

  const line = (property: string, value: string): string => {
    if (listed) return `${property}: ${value.replaceAll('\n', ' ')}\n`;
    // A host's minifier respells the custom properties of global CSS. What they are used for is compared.
    if (property.startsWith('--') && !isThorough) return '';
    // Keyframes are renamed, and files are fingerprinted.
    if (property === 'animation-name')
      value = value.replace(/[^,\s]+/g, (name) => (name === 'none' ? name : '…'));
    if (value.includes('url('))
      value = value.replace(/url\("(?!data:)[^"]*\/|-[\da-f]{8,32}(?=[-.])/g, '');
    return `${property}: ${value.replaceAll('\n', ' ')}\n`;
  };

  // Asking a style for its names costs more than for their values, and only variables differ.
  const names = [...getComputedStyle(document.body)].filter((name) => !name.startsWith('--'));
  const linesOf = (style: CSSStyleDeclaration): string => {
    if (listed) return listed.map((name) => line(name, style.getPropertyValue(name))).join('');
    const variables = Array.from({ length: style.length - names.length }, (_, i) =>
      style.item(names.length + i),
    );
    return [...names, ...variables.sort()]
      .map((name) => line(name, style.getPropertyValue(name)))
      .join('');
  };

  // Unlike getComputedStyle, the map doesn't turn one difference into many by way of layout.
  // It is much slower, so a list uses it only for the properties that layout has a say in.
  const byLayout =
    /^(min-)?(width|height|\w+-size)$|^(top|right|bottom|left|line-height|transform)$|^(inset|margin|padding|grid-template)|origin$/;
  const fromMap = listed?.map((name) => byLayout.test(name));
  const linesBeforeLayout = (element: Element): string => {
    const map = element.computedStyleMap();
    if (!listed) return Array.from(map, ([name, value]) => line(name, String(value))).join('');
    const style = getComputedStyle(element);
    const valueOf = (name: string, i: number): string =>
      fromMap![i] ? String(map.get(name)) : style.getPropertyValue(name);
    return listed.map((name, i) => line(name, valueOf(name, i))).join('');
  };

  const elements = [...document.querySelectorAll('*')];
  if (watch) watch.elements = elements;
  const boxes: Box[] = [];
  const positions = new Map<Element | null, number>();
  elements.forEach((element, index) => {
    if (element.closest('head, script, style, link, noscript, template, stylegraph-links')) return;
    const parent = positions.get(element.parentElement) ?? -1;
    const name = element.localName;
    const path = parent < 0 ? name : `${boxes[parent]!.path} > ${name}`;
    const label = [name + (element.id && `#${element.id}`), ...element.classList].join('.');

    const styles = isThorough ? linesOf(getComputedStyle(element)) : linesBeforeLayout(element);
    const box: Box = { index, parent, path, label, pseudo: '', styles };
    if (listed) {
      box.text = element.textContent.replace(/\s+/g, '').slice(0, 40);
      box.scripted = watch?.scriptedProperties(element);
    }
    positions.set(element, boxes.push(box) - 1);

    for (const pseudo of ['::before', '::after', '::marker', '::placeholder']) {
      const style = getComputedStyle(element, pseudo);
      const exists =
        pseudo === '::marker'
          ? styles.includes('display: list-item')
          : pseudo === '::placeholder'
            ? element.hasAttribute('placeholder')
            : style.content !== 'none';
      if (listed && !exists) continue;
      const own = exists ? linesOf(style) : 'content: none\n';
      boxes.push({ index, parent: positions.get(element)!, path, label, pseudo, styles: own });
    }
  });
  return JSON.stringify(boxes);
}
