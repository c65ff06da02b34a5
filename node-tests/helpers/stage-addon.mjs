// What an addon gives the stage's apps. The build sees none of it.

import Component from '@ember/component';
import { capabilities, setModifierManager } from '@ember/modifier';

const last = (element) => [...element.querySelectorAll('*')].at(-1);

/** Each changes the page, and gives a function that changes it back. */
const ACTIONS = {
  /** Moves the last descendant out to be the first child. */
  lift: (element) => move(last(element), (moved) => element.prepend(moved)),
  /** Moves the last descendant into the first child. */
  drop(element) {
    const [moved, list] = [last(element), element.firstElementChild];
    return move(moved !== list && moved, () => list.append(moved));
  },
  /** Moves the element itself to the end of `#top`. */
  float: (element) => move(element, () => document.querySelector('#top').append(element)),
  /** Gives classes to all that is inside. */
  mark(element, names = '') {
    const undos = [...element.querySelectorAll('*')].map((inner) => {
      const before = inner.getAttribute('class');
      inner.classList.add(...names.split(' ').filter(Boolean));
      return () =>
        before === null ? inner.removeAttribute('class') : inner.setAttribute('class', before);
    });
    return () => undos.forEach((undo) => undo());
  },
};

function move(element, place) {
  if (!element) return () => {};
  const trace = document.createComment('');
  element.before(trace);
  place(element);
  return () => trace.replaceWith(element);
}

const wanted = new Set();
const undos = [];

/** As a library that is handed an element. It acts when `act` is called. */
export function hold(element, action, argument) {
  wanted.add({ element, run: () => ACTIONS[action](element, argument) });
}

export function act() {
  for (const one of wanted) {
    if (one.element.isConnected) undos.push(one.run());
    else wanted.delete(one);
  }
}

/** Glimmer can update only a page that is as it left it. */
export function undo() {
  while (undos.length > 0) undos.pop()();
}

const manager = {
  capabilities: capabilities('3.22'),
  createModifier: (definition) => definition,
  installModifier: ({ run }, element, { positional, named }) =>
    void run(element, positional, named),
  updateModifier() {},
  destroyModifier() {},
};

/** As ember-modifier's. */
export function modifier(run) {
  return setModifierManager(() => manager, { run });
}

/** What ember-element-helper gives. */
export function elementComponent(tagName) {
  return Component.extend({ tagName });
}

export const MODIFIERS = {
  'modifier:did-insert': modifier((element, [callback, ...rest]) => callback(element, rest)),
  'modifier:css-transition': modifier((element, [name]) =>
    element.classList.add(`${name}-enter-active`),
  ),
  ...Object.fromEntries(
    Object.keys(ACTIONS).map((action) => [
      `modifier:${action}`,
      modifier((element, [argument]) => hold(element, action, argument)),
    ]),
  ),
};
