import type {
  BlockingCss,
  GlobalGroup,
  GlobalRule,
  GlobalSurvey,
} from '../../../addon/report/data';
import { sum } from '../../shared/collections';
import { counted, inDigits, printable, table } from '../../shared/diagnostics/format';

const [MOST_COLUMNS, MOST_PACKAGES] = [70, 3];

/** What `check --global` prints. */
export function formatSurvey(survey: GlobalSurvey, blocking: BlockingCss): string {
  const { unused, scopable, unread, notInstalled } = survey;
  const amountOf = (groups: readonly GlobalGroup[]): string =>
    sizeOf(
      sum(groups, ({ rules }) => rules.length),
      sum(groups, ({ bytes }) => bytes),
    );
  const paragraphs = [
    ...section(
      'Global rules with a class that no template or script mentions',
      unused,
      ({ line, bytes, selector, missing }) => [
        `line ${line}`,
        bytes,
        cut(selector),
        `no ${cut(missing!.join(', '))}`,
      ],
    ),
    ...section('Global rules that only one template can match', scopable, (rule) => [
      `${rule.file}:${rule.line}`,
      rule.bytes,
      cut(rule.selector),
    ]),
    [
      `Global CSS: ${sizeOf(survey.rules, survey.bytes)}`,
      `Probably unused: ${amountOf(unused)}`,
      `Ready to be scoped: ${amountOf(scopable)}`,
    ].join('\n'),
  ];
  if (unused.length > 0)
    paragraphs.push(
      'A class could still come from data, as in `class={{@post.status}}` or HTML from a server. Check before you delete a rule. To keep one, list its class in `dynamicClasses`, or put `/* @dynamic */` before it.',
    );
  if (unused.length > 0 && notInstalled.length > 0) {
    const more = notInstalled.length - MOST_PACKAGES;
    const names =
      notInstalled.slice(0, MOST_PACKAGES).join(', ') + (more > 0 ? ` and ${more} more` : '');
    paragraphs.push(
      `These packages are not installed, so the classes that they use count as unused: ${names}.`,
    );
  }
  if (unread.length > 0)
    paragraphs.push(
      `These could not be read, and were skipped:\n${table(unread.map((line) => [line]))}`,
    );
  return [...paragraphs, ...describeBlocking(blocking)].join('\n\n');
}

function describeBlocking({ median, ifSplit, summary, isFromSources }: BlockingCss): string[] {
  if (!median) return [];
  const saving = median.gzip - (ifSplit ?? median).gzip;
  const outcome =
    saving > 0 ? `would save ${inDigits(saving)} of them` : 'would save too little to be worth it';
  const sentences = [
    summary ??
      `The median first visit waits for ${inDigits(median.gzip)} gzipped bytes of CSS, and \`split: { global: true }\` ${outcome}.`,
    isFromSources &&
      'That is an estimate from the sources, without the CSS of addons. To measure a finished build, add `--built dist`.',
  ];
  return [sentences.filter(Boolean).join(' ')];
}

function section(
  title: string,
  groups: readonly GlobalGroup[],
  rowOf: (rule: GlobalRule) => (string | number)[],
): string[] {
  const lists = groups.map(
    ({ file, rules, bytes }) =>
      `${printable(file)}: ${sizeOf(rules.length, bytes)}\n${table(rules.map(rowOf))}`,
  );
  return lists.length > 0 ? [`${title}:`, ...lists] : [];
}

function sizeOf(rules: number, bytes: number): string {
  return `${counted(rules, 'rule')}, ${counted(bytes, 'byte')}`;
}

function cut(text: string): string {
  return text.length > MOST_COLUMNS ? `${text.slice(0, MOST_COLUMNS - 1)}…` : text;
}
