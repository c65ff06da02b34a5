import type { ReportFinding } from './data';
import { button, h, number, section, withCode } from './dom';

const [AT_FIRST, AT_A_TIME] = [5, 100];

/** A list of places in the sources, which grows on request. */
export function findings(
  id: string,
  title: string,
  note: string,
  all: readonly ReportFinding[],
): HTMLElement {
  const list = h('ul', { class: 'findings' });
  const more = button('', 'control', () => show(AT_A_TIME)[0]?.focus());

  function show(count: number): HTMLElement[] {
    const items = all.slice(list.children.length, list.children.length + count).map(itemOf);
    list.append(...items);
    const left = all.length - list.children.length;
    more.textContent = `Show more (${number(left)} left)`;
    more.hidden = left === 0;
    return items;
  }
  show(AT_FIRST);
  return section(
    id,
    `${title} (${number(all.length)})`,
    all.length > 0 ? note : 'There are none.',
    list,
    more,
  );
}

function itemOf({ title, file, line, lines }: ReportFinding): HTMLElement {
  const code = lines.map((text, i) => h('span', { 'data-line': String(line + i) }, `${text}\n`));
  return h(
    'li',
    { tabindex: '-1' },
    h('p', {}, ...withCode(title)),
    h('code', { class: 'soft' }, `${file}:${line}`),
    h('pre', {}, ...code),
  );
}
