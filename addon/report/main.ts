import type { ReportData } from './data';
import { button, h } from './dom';
import { Explorer } from './explorer';
import { findings, globalFindings } from './findings';
import { figures, passes, sharedCss, visits } from './tables';

const data: ReportData = JSON.parse(document.getElementById('data')!.textContent);
const explorer = new Explorer(data);

function switchTheme(): void {
  const { dataset } = document.documentElement;
  const current =
    dataset.theme ?? (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light');
  dataset.theme = current === 'dark' ? 'light' : 'dark';
}

document.title = `${data.app}: stylegraph report`;
document.body.prepend(
  h(
    'header',
    {},
    h(
      'div',
      {},
      h('h1', {}, data.app),
      h('p', { class: 'soft' }, 'Its CSS, as ember-stylegraph builds it for production'),
    ),
    button('Light or dark', 'control', switchTheme),
  ),
  h(
    'main',
    data.scripts ? { class: 'with-scripts' } : {},
    figures(data),
    passes(data.steps),
    visits(data, (route) => explorer.show(route)),
    explorer.element,
    sharedCss(data.sharedCauses),
    findings(
      'unused',
      'Unused rules',
      'These can never match, so production drops them.',
      data.unusedRules,
    ),
    findings(
      'unreached',
      'Unreached components',
      'No route or entry leads to these, so no first visit waits for their CSS. `prune: true` drops it.',
      data.unreached,
    ),
    ...(data.global ? globalFindings(data.global) : []),
  ),
);
