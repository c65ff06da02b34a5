import type { Component } from './data';
import { button, h, size } from './dom';

const STEPS: Record<string, number> = {
  ArrowRight: 1,
  ArrowDown: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
  PageDown: 20,
  PageUp: -20,
  End: Infinity,
  Home: -Infinity,
};

/** Components as tiles by size. It is one stop for Tab, and the arrow keys go through it from the largest. */
export class Treemap {
  readonly element = h('div', {
    class: 'treemap',
    role: 'toolbar',
    'aria-label': 'Components by size',
  });
  #tiles = new Map<Component, HTMLElement>();
  #chosen?: Component;

  constructor(
    private readonly spreadOf: (component: Component) => string,
    private readonly onChoose: (component?: Component) => void,
  ) {
    new ResizeObserver(() => this.#lay()).observe(this.element);
    this.element.addEventListener('keydown', (event) => {
      const step = STEPS[event.key];
      const all = [...this.#tiles.keys()];
      if (step === undefined || !this.#chosen || event.altKey || event.metaKey) return;
      event.preventDefault();
      const next = all[Math.max(0, Math.min(all.length - 1, all.indexOf(this.#chosen) + step))]!;
      this.#choose(next);
      this.#tiles.get(next)!.focus();
    });
  }

  show(components: readonly Component[]): void {
    const sorted = components.filter(({ bytes }) => bytes > 0).sort((a, b) => b.bytes - a.bytes);
    this.#tiles = new Map(sorted.map((component) => [component, this.#tileOf(component)]));
    const empty =
      sorted.length === 0
        ? [h('p', { class: 'soft' }, 'No component with CSS matches the filters.')]
        : [];
    this.element.replaceChildren(...this.#tiles.values(), ...empty);
    this.#lay();
    this.#choose(this.#chosen && this.#tiles.has(this.#chosen) ? this.#chosen : sorted[0]);
  }

  #tileOf(component: Component): HTMLElement {
    const { name, bytes } = component;
    const tile = button('', 'tile', () => this.#choose(component));
    tile.append(h('span', {}, name.slice(name.lastIndexOf('/') + 1)), h('span', {}, size(bytes)));
    tile.ariaLabel = tile.title = `${name}, ${size(bytes)}`;
    tile.dataset.spread = this.spreadOf(component);
    mark(tile, false);
    return tile;
  }

  #choose(component?: Component): void {
    const before = this.#chosen && this.#tiles.get(this.#chosen);
    if (before) mark(before, false);
    if (component) mark(this.#tiles.get(component)!, true);
    this.onChoose((this.#chosen = component));
  }

  #lay(): void {
    const { clientWidth: width, clientHeight: height } = this.element;
    if (width === 0) return;
    const weights = Array.from(this.#tiles.keys(), ({ bytes }) => bytes);
    const rectangles = squarify(weights, { x: 0, y: 0, width, height });
    [...this.#tiles.values()].forEach((tile, i) => {
      const { x, y, width, height } = rectangles[i]!;
      for (const [property, value] of Object.entries({ left: x, top: y, width, height }))
        tile.style.setProperty(property, `${value}px`);
      tile.classList.toggle('small', width < 44 || height < 22);
    });
  }
}

function mark(tile: HTMLElement, isChosen: boolean): void {
  tile.ariaPressed = String(isChosen);
  tile.tabIndex = isChosen ? 0 : -1;
}

interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Tiles a box by weight, in rows that keep each tile near a square. The weights come largest first. */
function squarify(weights: readonly number[], box: Rectangle): Rectangle[] {
  const scale = (box.width * box.height) / weights.reduce((a, b) => a + b, 0);
  const areas = weights.map((weight) => weight * scale);
  const free = { ...box };
  const tiles: Rectangle[] = [];

  while (tiles.length < areas.length) {
    const start = tiles.length;
    const isColumn = free.width >= free.height;
    const side = isColumn ? free.height : free.width;
    const worstRatio = (last: number, area: number): number =>
      Math.max((side ** 2 * areas[start]!) / area ** 2, area ** 2 / (side ** 2 * areas[last]!));

    let [end, area] = [start + 1, areas[start]!];
    while (end < areas.length && worstRatio(end, area + areas[end]!) <= worstRatio(end - 1, area))
      area += areas[end++]!;

    const depth = area / side;
    let at = isColumn ? free.y : free.x;
    for (const length of areas.slice(start, end).map((one) => one / depth)) {
      tiles.push(
        isColumn
          ? { x: free.x, y: at, width: depth, height: length }
          : { x: at, y: free.y, width: length, height: depth },
      );
      at += length;
    }
    free[isColumn ? 'x' : 'y'] += depth;
    free[isColumn ? 'width' : 'height'] -= depth;
  }
  return tiles;
}
