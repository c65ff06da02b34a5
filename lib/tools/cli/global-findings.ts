import type { GlobalGroup, GlobalRule, GlobalSurvey } from '../../../addon/report/data';
import { sum } from '../../shared/collections';
import { counted } from '../../shared/diagnostics/format';
import { table } from './terminal';

const [MOST_COLUMNS, MOST_PACKAGES] = [70, 3];

/** What `check --global` prints. */
export function formatSurvey(survey: GlobalSurvey): string {
  const { unused, scopable, unread, notInstalled } = survey;
  const amountOf = (groups: readonly GlobalGroup[]): string =>
    sizeOf(
      sum(groups, ({ rules }) => rules.length),
      sum(groups, ({ bytes }) => bytes),
    );
  const paragraphs = [
    ...section(
      'Global rules with a class that no template or script spells',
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
      'Data could still spell a class, as in `class={{@post.status}}` or HTML from a server. Look before you delete.',
    );
  if (unused.length > 0 && notInstalled.length > 0) {
    const more = notInstalled.length - MOST_PACKAGES;
    const names =
      notInstalled.slice(0, MOST_PACKAGES).join(', ') + (more > 0 ? ` and ${more} more` : '');
    paragraphs.push(`Not installed, so their classes count as unused: ${names}.`);
  }
  if (unread.length > 0)
    paragraphs.push(`Could not be read, so left out:\n${table(unread.map((line) => [line]))}`);
  return paragraphs.join('\n\n');
}

function section(
  title: string,
  groups: readonly GlobalGroup[],
  rowOf: (rule: GlobalRule) => (string | number)[],
): string[] {
  const lists = groups.map(
    ({ file, rules, bytes }) =>
      `${file}: ${sizeOf(rules.length, bytes)}\n${table(rules.map(rowOf))}`,
  );
  return lists.length > 0 ? [`${title}:`, ...lists] : [];
}

function sizeOf(rules: number, bytes: number): string {
  return `${counted(rules, 'rule')}, ${counted(bytes, 'byte')}`;
}

function cut(text: string): string {
  return text.length > MOST_COLUMNS ? `${text.slice(0, MOST_COLUMNS - 1)}…` : text;
}
