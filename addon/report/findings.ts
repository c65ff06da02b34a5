import type { GlobalGroup, GlobalSurvey, ReportFinding } from './data';
import { button, counted, h, number, section, size, withCode } from './dom';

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

/** The findings of `check --global`. An app with no global CSS has no such sections. */
export function globalFindings(survey: GlobalSurvey): HTMLElement[] {
  const { rules, unused, scopable, unread, notInstalled } = survey;
  if (rules === 0 && unread.length === 0) return [];
  const caveats = [
    'Each of these needs a class that no template or script mentions. The class could still come from data, so check before you delete a rule.',
    notInstalled.length > 0 &&
      `These packages are not installed, so the classes that they use count as unused: ${notInstalled.join(', ')}.`,
    unread.length > 0 && `These could not be read, and were skipped: ${unread.join(' ')}`,
  ];
  return [
    groups('global-unused', 'Unused global rules', caveats.filter(Boolean).join(' '), unused),
    groups(
      'global-scopable',
      'Global rules that are ready to be scoped',
      'Only one template can match these, so you can move them to its scoped stylesheet.',
      scopable,
    ),
  ];
}

function groups(id: string, title: string, note: string, all: readonly GlobalGroup[]): HTMLElement {
  const count = all.reduce((total, { rules }) => total + rules.length, 0);
  const list = h('ul', { class: 'findings' }, ...all.map(sourceItem));
  return section(id, `${title} (${number(count)})`, note, h('div', { class: 'scroll' }, list));
}

function sourceItem({ file, bytes, rules }: GlobalGroup): HTMLElement {
  const lines = rules.map((rule) => {
    const note = rule.missing ? `no ${rule.missing.join(', ')}` : rule.file;
    const text = `${rule.selector}  /* ${size(rule.bytes)}, ${note} */\n`;
    return h('span', { 'data-line': String(rule.line) }, text);
  });
  const amount = h('span', { class: 'soft' }, ` ${counted(rules.length, 'rule')}, ${size(bytes)}`);
  const summary = h('summary', {}, h('code', {}, file), amount);
  return h('li', {}, h('details', {}, summary, h('pre', {}, ...lines)));
}
