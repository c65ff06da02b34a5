import { Pipeline } from '../../build';
import type { Entry } from '../../graph/entries';
import type { Graph } from '../../graph/graph';
import { NameIndex } from '../../graph/names';
import { describeStep, labelOf, pathsFrom, type Step } from '../../graph/why';
import { Files } from '../../project/files';
import type { Unit } from '../../project/layout';
import { sum, unique } from '../../shared/collections';
import { inDigits } from '../../shared/diagnostics/format';
import { didYouMean } from '../../shared/diagnostics/suggest';
import { sharedCauses } from '../report/shares';
import { UsageError, type Command } from './command';
import { print, progress } from './terminal';

export const graph: Command = {
  summary: 'Show what each entry point reaches.',
  flags: {
    entry: { value: 'NAME', help: 'show only this route or component; repeatable' },
    why: {
      value: '[NAME]',
      isValueOptional: true,
      help: 'show how each entry reaches this component; without a name, show what every first visit loads',
    },
    json: { help: 'print JSON' },
    dot: { help: 'print DOT, for Graphviz' },
  },
  examples: ['--entry posts.show', '--why post-card', '--why', '--dot | dot -Tsvg > graph.svg'],

  async run(root, flags) {
    const why = flags.one('why');
    if (why === '') {
      print(await printSharedCss(root, flags.has('json')));
      return 0;
    }

    const compile = async (options = {}): Promise<Graph> =>
      (
        await new Pipeline('development', options, { progress, onlyReads: true }).compile(
          new Files(root),
        )
      ).program.graph;
    const wanted = flags.all('entry');
    const isNamed = ({ name }: Entry, given: string): boolean =>
      [given, `route:${given}`, `component:${given}`].includes(name);

    let whole = await compile();
    const components = wanted.filter(
      (given) => !whole.entries.some((entry) => isNamed(entry, given)),
    );
    if (components.length > 0)
      whole = await compile({
        entries: wanted.filter((given) => !whole.entries.some((e) => e.route && isNamed(e, given))),
      });
    const entries = whole.entries.filter(
      (entry) => wanted.length === 0 || wanted.some((given) => isNamed(entry, given)),
    );

    if (why !== undefined) print(printWhy(why, entries, whole, flags.has('json')));
    else if (flags.has('json')) print(JSON.stringify(describe(entries, whole), null, 2));
    else print(flags.has('dot') ? printDot(entries, whole) : printText(entries, whole));
    return 0;
  },
};

interface Description {
  entries: Record<string, string[]>;
  edges: { from: string | null; to: string; kind: string; file: string }[];
  unreached: string[];
}

function describe(entries: readonly Entry[], { edges, order, reachable }: Graph): Description {
  const shown = new Set(
    entries.length > 0 ? entries.flatMap(({ reaches }) => [...reaches]) : order,
  );
  const links = [undefined, ...shown].flatMap((from) =>
    edges.from
      .get(from)!
      .filter(({ isWeak }) => !isWeak)
      .map(({ to, kind, file }) => ({
        from: from ? labelOf(from) : null,
        to: labelOf(to),
        kind,
        file,
      })),
  );
  return {
    entries: Object.fromEntries(
      entries.map(({ name, reaches }) => [name, [...reaches].map(labelOf).sort()]),
    ),
    edges: [...new Map(links.map((link) => [JSON.stringify(link), link])).values()],
    unreached: order
      .filter((unit) => !reachable.has(unit))
      .map(labelOf)
      .sort(),
  };
}

function printText(entries: readonly Entry[], whole: Graph): string {
  const description = describe(entries, whole);
  const lists = Object.entries({
    ...description.entries,
    'Reached by no entry': description.unreached,
  });
  const text = lists.flatMap(([title, labels]) =>
    labels.length > 0 ? [title, ...labels].join('\n  ') : [],
  );
  return text.join('\n\n') || 'The app has no routes. Name a component with --entry.';
}

function printDot(entries: readonly Entry[], whole: Graph): string {
  const quote = JSON.stringify;
  const roots = entries.flatMap(({ name, roots }) => [
    `${quote(name)} [shape=box];`,
    ...roots
      .map(labelOf)
      .flatMap((label) =>
        label === name ? [] : `${quote(name)} -> ${quote(label)} [style=dotted];`,
      ),
  ]);
  const links = describe(entries, whole).edges.map(
    ({ from, to, kind }) =>
      `${quote(from ?? 'every entry')} -> ${quote(to)}${kind === 'string' ? ' [style=dashed]' : ''};`,
  );
  return `${['digraph stylegraph {', 'rankdir=LR;', ...unique([...roots, ...links])].join('\n  ')}\n}`;
}

function printWhy(name: string, entries: readonly Entry[], whole: Graph, asJson: boolean): string {
  const names = new NameIndex(whole.order);
  const targets: Unit[] = unique([
    ...names.mentionedBy([name]),
    ...whole.order.filter((unit) => [name, `component:${name}`].includes(labelOf(unit))),
  ]);
  if (targets.length === 0)
    throw new UsageError(
      `The app has no component \`${name}\`. ${didYouMean(name, names.all(), '')}`,
    );

  const found = entries.flatMap((entry) => {
    const paths = pathsFrom(entry, whole);
    return targets.flatMap((unit) =>
      paths.has(unit) ? { entry: entry.name, path: paths.get(unit)! } : [],
    );
  });
  if (asJson) {
    const plain = found.map(({ entry, path }) => ({
      entry,
      path: path.map(({ unit }) => labelOf(unit)),
    }));
    return JSON.stringify(plain, null, 2);
  }
  const text = found.map(({ entry, path }) => [entry, ...path.map(printStep)].join('\n  '));
  const none = targets.some((unit) => entries.some(({ mayReach }) => mayReach.has(unit)))
    ? `No first visit waits for \`${name}\`. Its CSS loads later, with the whole CSS file.`
    : `No entry reaches \`${name}\`.`;
  return text.join('\n\n') || none;
}

async function printSharedCss(root: string, asJson: boolean): Promise<string> {
  const pipeline = new Pipeline('production', {}, { progress, onlyReads: true });
  const { program, styling } = await pipeline.build(new Files(root));
  const causes = sharedCauses(program, styling);
  if (asJson) return JSON.stringify(causes, null, 2);
  const bytes = (count: number): string => `${inDigits(count)} bytes`;
  return [
    `Every first visit waits for the same ${bytes(sum(causes, (one) => one.bytes))} of rules.`,
    ...causes.map((one) => `${bytes(one.bytes)}: ${one.cause}\n  Fix: ${one.fix}`),
  ].join('\n\n');
}

function printStep(step: Step): string {
  const how = describeStep(step);
  return how ? `→ ${labelOf(step.unit)}, ${how}` : labelOf(step.unit);
}
