type Child = Node | string | false | undefined;

/** Makes an element. Its children are nodes or text, so nothing of the app's is ever read as HTML. */
export function h<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Name] {
  const element = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.append(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

export function section(
  id: string,
  title: string,
  note: string,
  ...children: Child[]
): HTMLElement {
  const heading = h('h2', { id: `${id}-title` }, title);
  return h(
    'section',
    { id, 'aria-labelledby': heading.id },
    heading,
    h('p', { class: 'soft' }, note),
    ...children,
  );
}

export function button(text: string, look: string, onClick: () => void): HTMLButtonElement {
  const element = h('button', { type: 'button', class: look }, text);
  element.addEventListener('click', onClick);
  return element;
}

export function number(value: number): string {
  return value.toLocaleString('en');
}

export function size(bytes: number): string {
  return bytes < 1000 ? `${bytes} B` : `${(bytes / 1000).toFixed(bytes < 100_000 ? 1 : 0)} kB`;
}

export function counted(count: number, noun: string): string {
  return `${number(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** A sentence, with what stands between backticks as code. */
export function withCode(sentence: string): (Node | string)[] {
  return sentence.split('`').map((text, i) => (i % 2 ? h('code', {}, text) : text));
}
