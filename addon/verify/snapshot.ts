import type { Box } from './in-page';

/** The properties for which `getComputedStyle` gives the result of layout, such as pixels for `auto`. */
const BY_LAYOUT =
  /^(min-)?(width|height|\w+-size)$|^(top|right|bottom|left|line-height|transform)$|^(inset|margin|padding|grid-template)|origin$/;

/** Reads these properties of every element. Gives `Box[]` as JSON, which Playwright passes on faster. */
export function takeSnapshot(properties: string[]): string {
  stopAnimations();
  const watch = window.stylegraphWatch;
  const isByLayout = properties.map((name) => BY_LAYOUT.test(name));
  const linesOf = (style: CSSStyleDeclaration, map?: StylePropertyMapReadOnly): string =>
    properties
      .map((name, i) => {
        // The map has the values before layout, so one difference doesn't become many. But it is slow.
        const value = map && isByLayout[i] ? String(map.get(name)) : style.getPropertyValue(name);
        return `${name}: ${value.replaceAll('\n', ' ')}\n`;
      })
      .join('');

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
    const styles = linesOf(getComputedStyle(element), element.computedStyleMap());
    const text = element.textContent.replace(/\s+/g, '').slice(0, 40);
    const scripted = watch?.scriptedProperties(element);
    const position = boxes.length;
    positions.set(element, position);
    boxes.push({ index, parent, path, label, pseudo: '', styles, text, scripted });

    for (const pseudo of ['::before', '::after', '::marker', '::placeholder']) {
      const style = getComputedStyle(element, pseudo);
      const exists =
        pseudo === '::marker'
          ? styles.includes('display: list-item')
          : pseudo === '::placeholder'
            ? element.hasAttribute('placeholder')
            : style.content !== 'none';
      if (exists)
        boxes.push({ index, parent: position, path, label, pseudo, styles: linesOf(style) });
    }
  });
  return JSON.stringify(boxes);
}

/** Ends each animation, since it may be over in the other build. An endless one stops at a fixed moment. */
function stopAnimations(): void {
  // Once its keyframes are replaced, Chromium draws a stopped animation at its start, until it is moved.
  for (const one of document.getAnimations()) if (one.playbackRate === 0) one.currentTime = 0;
  // The end of one transition can start another, in an element that inherits the property.
  for (let round = 0; round < 5; round++) {
    const running = document
      .getAnimations()
      .filter(
        ({ timeline, playState }) => timeline === document.timeline && playState !== 'finished',
      )
      .filter(({ playbackRate }) => round === 0 || playbackRate !== 0);
    if (running.length === 0) break;
    for (const animation of running) {
      const { duration, endTime } = animation.effect!.getComputedTiming();
      if (Number.isFinite(endTime)) {
        animation.finish();
      } else {
        // After `pause()`, Chromium sometimes keeps an animation whose rule no longer matches.
        animation.playbackRate = 0;
        animation.currentTime = Number(duration) * 0.37;
      }
    }
  }
}
