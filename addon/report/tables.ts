import type {
  BlockingCss,
  FirstVisits,
  PassSize,
  ReportData,
  ReportRoute,
  SharedCause,
} from './data';
import { button, counted, h, number, section, size, withCode } from './dom';

const MEANINGS: Record<string, string> = {
  development: 'Scoped, with readable names',
  printing: 'Printed compactly, before any pass',
  prune: 'Rules that never match dropped',
  names: 'The shortest class names',
  values: 'Values shortened',
  keyframes: 'Keyframes dropped, shared and renamed',
  resolve: 'Selectors replaced with single classes',
  overrides: 'Overridden declarations dropped',
  cluster: 'Rules merged, and shared across the app',
  order: 'An order that compresses well',
};

export function figures({
  written,
  shipped,
  median,
  unusedRules,
  unreached,
  blocking,
  scripts,
}: ReportData): HTMLElement {
  const figure = (label: string, value: string, note: string, look = ''): HTMLElement =>
    h(
      'div',
      { class: `figure ${look}` },
      h('p', {}, label),
      h('strong', {}, value),
      h('p', { class: 'soft' }, note),
    );
  return h(
    'div',
    { class: 'figures' },
    figure('CSS as written', size(written.bytes), `${size(written.gzip)} gzipped as one file`),
    figure('In production', size(shipped.bytes), `${size(shipped.gzip)} gzipped as one file`),
    median &&
      figure(
        'Median first visit',
        size(median.bytes),
        `${size(median.gzip)} gzipped, and ${size(median.withWhole.gzip)} once the whole file has loaded`,
        'best',
      ),
    blocking?.median &&
      figure(
        'With global CSS',
        size(blocking.median.bytes),
        `${size(blocking.median.gzip)} gzipped for the median first visit`,
      ),
    scripts?.median &&
      figure(
        "The app's script",
        size(scripts.median.bytes),
        `${size(scripts.median.gzip)} gzipped for the median first visit`,
      ),
    figure(
      'Unused rules',
      number(unusedRules.length),
      `and ${counted(unreached.length, 'unreached component')}`,
    ),
  );
}

export function passes(steps: readonly PassSize[]): HTMLElement {
  const most = Math.max(1, ...steps.map(({ gzip }) => gzip));
  const rows = steps.map(({ name, bytes, gzip }, i) => {
    const saved = (steps[i - 1]?.gzip ?? gzip) - gzip;
    const label = h('span', { title: MEANINGS[name] ?? '' }, name);
    const change = i === 0 ? '' : number(saved).replace('-', '−');
    return row(
      label,
      bar(gzip / most, Math.max(0, saved) / most),
      number(bytes),
      number(gzip),
      change,
    );
  });
  const note =
    'The CSS in one file, plus the class names in templates. Each pass runs on top of those above it.';
  return section(
    'passes',
    'What each pass saved',
    note,
    table(['After', '', 'Bytes', 'Gzip', 'Saved'], rows),
  );
}

export function visits(
  { routes, summary = '', blocking, scripts }: ReportData,
  show: (route: ReportRoute) => void,
): HTMLElement {
  const most = Math.max(1, ...routes.map(({ gzip }) => gzip));
  const inAll = new Map(blocking?.visits.map(({ name, gzip }) => [name, gzip]));
  const ofScripts = new Map(scripts?.visits.map((visit) => [visit.name, visit]));
  const rows = routes
    .toSorted((a, b) => b.gzip - a.gzip)
    .map((route) => {
      const { name, bytes, gzip, withWhole } = route;
      const link = button(name.replace(/^route:/, ''), 'link', () => show(route));
      const figures = [bytes, gzip, withWhole.gzip, inAll.get(name) ?? gzip];
      const script = ofScripts.get(name);
      if (script) figures.push(script.gzip, script.withWhole.gzip);
      return row(link, bar(gzip / most), ...figures.map((one) => number(one)));
    });
  const note =
    rows.length > 0
      ? `${summary} Each figure includes the route table in the page. The columns after Bytes are gzipped. They give the total once the whole CSS file has loaded too, and all CSS that the visit waits for, with vendor and global CSS.${noteOn(blocking)} Choose a route to see its components.`
      : 'The app has no routes or entries.';
  const headings = ['Route', '', 'Bytes', 'Gzip', 'With the whole file', 'With global CSS'];
  if (scripts) headings.push('Script', 'With the rest');
  return section(
    'routes',
    'First visits',
    note,
    scripts && h('p', { class: 'soft' }, noteOnScripts(scripts)),
    rows.length > 0 && table(headings, rows),
  );
}

function noteOn({ isFromSources, ifSplit, summary }: Partial<BlockingCss> = {}): string {
  const notes = [
    isFromSources &&
      'That is an estimate from the sources, without the CSS of addons. Pass --built to measure a finished build.',
    summary,
    ifSplit && `With split: { global: true }, its median would be ${number(ifSplit.gzip)}.`,
  ];
  return notes.map((text) => (text ? ` ${text}` : '')).join('');
}

function noteOnScripts(scripts: FirstVisits): string {
  const estimate = scripts.isFromSources
    ? ' That is an estimate from the sources, before they are compiled and minified.'
    : '';
  return `The last two columns are the part of the app's script that the visit waits for, and the total once the rest has loaded. ${scripts.summary}${estimate}`;
}

export function sharedCss(causes: readonly SharedCause[]): HTMLElement {
  const items = causes.map(({ bytes, cause, fix }) =>
    h(
      'li',
      {},
      h('p', {}, h('strong', {}, size(bytes)), ' ', ...withCode(cause)),
      h('p', { class: 'soft' }, ...withCode(fix)),
    ),
  );
  return section(
    'shared',
    'What every first visit loads',
    'The largest cause comes first, in bytes before compression.',
    h('ul', { class: 'findings' }, ...items),
  );
}

function table(headings: readonly string[], rows: readonly HTMLElement[]): HTMLElement {
  const head = h(
    'tr',
    {},
    ...headings.map((text) => (text ? h('th', { scope: 'col' }, text) : h('td'))),
  );
  return h(
    'div',
    { class: 'scroll' },
    h('table', {}, h('thead', {}, head), h('tbody', {}, ...rows)),
  );
}

function row(label: Node, ...cells: (Node | string)[]): HTMLElement {
  return h('tr', {}, h('th', { scope: 'row' }, label), ...cells.map((cell) => h('td', {}, cell)));
}

function bar(...fractions: number[]): HTMLElement {
  const parts = fractions.map((fraction) => {
    const part = h('span');
    part.style.width = `${fraction * 100}%`;
    return part;
  });
  return h('div', { class: 'bar', 'aria-hidden': 'true' }, ...parts);
}
