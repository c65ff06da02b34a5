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
}

/**
 * Runs in the page, so it can use nothing outside itself. Gives `Box[]` as JSON, which travels faster.
 * A thorough one also has custom properties, and the sizes that layout comes to.
 */
export function takeSnapshot(isThorough = false): string {
  // Running animations are compared at one moment, and transitions at their end.
  for (const animation of document.getAnimations()) {
    const { duration, endTime } = animation.effect!.getComputedTiming();
    if (animation.timeline !== document.timeline) continue;
    // After `pause()`, Chromium sometimes keeps an animation whose rule no longer matches.
    animation.playbackRate = 0;
    animation.currentTime =
      animation instanceof CSSTransition ? Number(endTime) : Number(duration) * 0.37;
  }

  const line = (property: string, value: string): string => {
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
    const variables = Array.from({ length: style.length - names.length }, (_, i) =>
      style.item(names.length + i),
    );
    return [...names, ...variables.sort()]
      .map((name) => line(name, style.getPropertyValue(name)))
      .join('');
  };

  const boxes: Box[] = [];
  const positions = new Map<Element | null, number>();
  [...document.querySelectorAll('*')].forEach((element, index) => {
    if (element.closest('head, script, style, link, noscript, template')) return;
    const parent = positions.get(element.parentElement) ?? -1;
    const name = element.localName;
    const path = parent < 0 ? name : `${boxes[parent]!.path} > ${name}`;
    const label = [name + (element.id && `#${element.id}`), ...element.classList].join('.');

    // Unlike getComputedStyle, the map doesn't turn one difference into many by way of layout.
    const styles = isThorough
      ? linesOf(getComputedStyle(element))
      : Array.from(element.computedStyleMap(), ([property, value]) =>
          line(property, String(value)),
        ).join('');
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
      boxes.push({ index, parent: positions.get(element)!, path, label, pseudo, styles: own });
    }
  });
  return JSON.stringify(boxes);
}
