import type { Component, Link, ReportData, ReportRoute } from './data';
import { h, number, section } from './dom';
import { Treemap } from './treemap';

const SPREADS = { all: 'In every route', some: 'In several', one: 'In one' };

/** The treemap with its filters, and beside it, why the chosen component is in a route. */
export class Explorer {
  readonly element: HTMLElement;
  readonly #route = h('select', { class: 'control' }, h('option', {}, 'All routes'));
  readonly #search = h('input', { class: 'control', type: 'search' });
  readonly #details = h('div', { class: 'details', 'aria-live': 'polite' });
  readonly #treemap = new Treemap(
    (component) => this.#spreadOf(component),
    (component) => this.#describe(component),
  );
  readonly #routesOf = new Map<Component, ReportRoute[]>();

  constructor(private readonly data: ReportData) {
    for (const component of data.components) this.#routesOf.set(component, []);
    for (const route of data.routes)
      for (const [index] of route.reaches) this.#routesOf.get(data.components[index]!)!.push(route);
    const legend = Object.entries(SPREADS).map(([spread, text]) =>
      h('span', { class: 'soft key', 'data-spread': spread }, text),
    );

    for (const { name } of data.routes)
      this.#route.append(h('option', {}, name.replace(/^route:/, '')));
    for (const control of [this.#route, this.#search])
      control.addEventListener('input', () => this.#filter());
    this.element = section(
      'components',
      'Components by size',
      "Each component's share of the production CSS, before compression. Use the arrow keys to move between them.",
      h(
        'div',
        { class: 'controls' },
        h('label', {}, 'Route', this.#route),
        h('label', {}, 'Name', this.#search),
        ...legend,
      ),
      h('div', { class: 'explorer' }, this.#treemap.element, this.#details),
    );
    this.element.classList.add('wide');
    this.#filter();
  }

  show(route: ReportRoute): void {
    this.#route.selectedIndex = this.data.routes.indexOf(route) + 1;
    this.#filter();
    this.#route.focus();
    this.element.scrollIntoView({ block: 'nearest' });
  }

  get #chosenRoute(): ReportRoute | undefined {
    return this.data.routes[this.#route.selectedIndex - 1];
  }

  #filter(): void {
    const { components } = this.data;
    const reached = this.#chosenRoute?.reaches.map(([index]) => components[index]!) ?? components;
    const wanted = this.#search.value.trim().toLowerCase();
    this.#treemap.show(reached.filter(({ name }) => name.toLowerCase().includes(wanted)));
  }

  #spreadOf(component: Component): keyof typeof SPREADS {
    const { length } = this.#routesOf.get(component)!;
    return length === this.data.routes.length ? 'all' : length > 1 ? 'some' : 'one';
  }

  #describe(component?: Component): void {
    if (!component) return this.#details.replaceChildren();
    const index = this.data.components.indexOf(component);
    const routes = this.#routesOf.get(component)!;
    const route = this.#chosenRoute ?? routes[0];
    this.#details.replaceChildren(
      h('h3', {}, component.name),
      h('code', { class: 'soft' }, component.file),
      h(
        'p',
        {},
        `${number(component.bytes)} bytes, in ${routes.length} of ${this.data.routes.length} routes.`,
      ),
      ...(route
        ? [
            h('h3', {}, `Why it is in ${route.name.replace(/^route:/, '')}`),
            this.#path(route, index),
          ]
        : []),
    );
  }

  #path({ reaches }: ReportRoute, index: number): HTMLElement {
    const links = new Map<number | undefined, Link>(reaches.map((link) => [link[0], link]));
    const list = h('ol');
    for (let link = links.get(index); link; link = links.get(link[2])) {
      const [to, how] = link;
      list.prepend(h('li', {}, this.data.components[to]!.name, h('span', { class: 'soft' }, how)));
    }
    return list;
  }
}
