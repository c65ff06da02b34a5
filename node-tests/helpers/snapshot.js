'use strict';

/**
 * Runs in the page, and gives verify's `Box[]` as JSON. Unlike verify, it reads every property.
 * `isThorough` adds custom properties, and the sizes after layout.
 */
function takeSnapshot(isThorough = false) {
  // Once its keyframes are replaced, Chromium draws a stopped animation at its start, until it is moved.
  for (const one of document.getAnimations()) if (one.playbackRate === 0) one.currentTime = 0;
  // The end of one transition can start another, in an element that inherits the property.
  for (let round = 0; round < 5; round++) {
    const running = document
      .getAnimations()
      .filter(
        ({ timeline, playbackRate }) =>
          timeline === document.timeline && (round === 0 || playbackRate !== 0),
      );
    if (running.length === 0) break;
    // Animations are compared at one moment, and transitions at their end.
    for (const animation of running) {
      const { duration, endTime } = animation.effect.getComputedTiming();
      // After `pause()`, Chromium sometimes keeps an animation whose rule no longer matches.
      animation.playbackRate = 0;
      animation.currentTime = animation instanceof CSSTransition ? endTime : duration * 0.37;
    }
  }

  const line = (property, value) => {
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
  const linesOf = (style) => {
    const variables = Array.from({ length: style.length - names.length }, (_, i) =>
      style.item(names.length + i),
    );
    return [...names, ...variables.sort()]
      .map((name) => line(name, style.getPropertyValue(name)))
      .join('');
  };
  // Unlike getComputedStyle, the map doesn't turn one difference into many by way of layout.
  const linesBeforeLayout = (element) =>
    Array.from(element.computedStyleMap(), ([name, value]) => line(name, String(value))).join('');

  const boxes = [];
  const positions = new Map();
  document.querySelectorAll('*').forEach((element, index) => {
    if (element.closest('head, script, style, link, noscript, template, stylegraph-links')) return;
    const parent = positions.get(element.parentElement) ?? -1;
    const name = element.localName;
    const path = parent < 0 ? name : `${boxes[parent].path} > ${name}`;
    const label = [name + (element.id && `#${element.id}`), ...element.classList].join('.');
    const styles = isThorough ? linesOf(getComputedStyle(element)) : linesBeforeLayout(element);
    positions.set(element, boxes.push({ index, parent, path, label, pseudo: '', styles }) - 1);

    for (const pseudo of ['::before', '::after', '::marker', '::placeholder']) {
      const style = getComputedStyle(element, pseudo);
      const exists =
        pseudo === '::marker'
          ? styles.includes('display: list-item')
          : pseudo === '::placeholder'
            ? element.hasAttribute('placeholder')
            : style.content !== 'none';
      const own = exists ? linesOf(style) : 'content: none\n';
      boxes.push({ index, parent: positions.get(element), path, label, pseudo, styles: own });
    }
  });
  return JSON.stringify(boxes);
}

module.exports = { takeSnapshot };
