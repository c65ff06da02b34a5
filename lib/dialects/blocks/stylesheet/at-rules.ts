import { wordSet } from '../../../shared/collections';
import type { AtRule } from '../../../shared/css/items';
import { didYouMean } from '../../../shared/diagnostics/suggest';
import { declare, ROOT, type Block, type Report } from '../block';
import { IDENTIFIER, readState } from './paths';

export const RESERVED_NAMES = wordSet('default block html svg math mathml xlink xml xmlns xhtml');

export interface AtRuleContext {
  block: Block;
  /** Gives nothing when the file can't be had, which it has reported. */
  load(request: string, rule: AtRule): Block | undefined;
  report: Report;
}

type Reader = (
  rule: AtRule,
  context: AtRuleContext,
  refuse: (message: string, fix: string) => void,
) => void;

/** In the order that they are read: each may use what those before it define. */
const READERS: Record<string, Reader> = {
  block: readImport,
  'block-reference': readImport,
  export: readExport,
  'block-global': readGlobal,
  'block-debug': readDebug,
  external: (_, __, refuse) =>
    refuse('`@external` was proposed for CSS Blocks, but never built.', 'Use `:global(.name)`.'),
  'block-syntax-version': (_, __, refuse) =>
    refuse('Precompiled blocks are not supported.', "Import the block's source."),
};

/** Reads the at-rules of the language, and gives back the rest. */
export function readAtRules<T extends { kind: string }>(
  items: readonly T[],
  context: AtRuleContext,
): T[] {
  const ours = items.filter(
    (item): item is T & AtRule =>
      item.kind === 'at-rule' && Object.hasOwn(READERS, (item as T & AtRule).name),
  );
  for (const [name, read] of Object.entries(READERS)) {
    for (const rule of ours.filter((one) => one.name === name)) {
      read(rule, context, (message, fix) =>
        context.report('invalid-block', rule.origin, message, fix),
      );
    }
  }
  return items.filter((item) => !ours.includes(item as T & AtRule));
}

/** `a, (b, c as d), (e) from "x"`. A bare name after `from` stands for the other file's own block. */
function readList(
  params: string,
): { request?: string; names: [from: string, to: string][] } | undefined {
  const [, list = '', , request] =
    /^(.*?)(?:\s*\bfrom\s*(["'])(.*)\2)?$/s.exec(params.trim()) ?? [];
  const groups = /\(([^()]*)\)/g;
  const bare = list.replace(groups, ',');
  if (/[()]/.test(bare)) return undefined;
  const inside = Array.from(list.matchAll(groups), ([, group]) => group).join();
  const entries = (text: string): string[][] =>
    text.split(',').flatMap((one) => (one.trim() ? [one.trim().split(/\s+as\s+/)] : []));
  const names = [
    ...entries(bare).map(([name, alias]) =>
      request !== undefined && !alias ? ['default', name] : [name, alias ?? name],
    ),
    ...entries(inside).map(([name, alias]) => [name, alias ?? name]),
  ] as [string, string][];
  return names.length > 0 ? { request, names } : undefined;
}

function readImport(...[rule, { block, load }, refuse]: Parameters<Reader>): void {
  const list = readList(rule.params);
  if (list?.request === undefined)
    return refuse(
      `This \`@${rule.name}\` can't be read.`,
      'Write `@block name from "./file.block.css";`.',
    );
  const other = load(list.request, rule);
  if (other) bind(list.names, other.exports, block.imports, `${list.request} exports`, refuse);
}

function readExport(...[rule, { block, load }, refuse]: Parameters<Reader>): void {
  const list = readList(rule.params);
  if (!list)
    return refuse(
      "This `@export` can't be read.",
      'Write `@export name;` or `@export name from "./file.block.css";`.',
    );
  if (list.request === undefined)
    return bind(
      list.names,
      new Map([...block.imports, ['default', block]]),
      block.exports,
      'This block imports',
      refuse,
    );
  const other = load(list.request, rule);
  // CSS Blocks looks among the other file's imports here, so those have to go on working.
  if (other)
    bind(
      list.names,
      new Map([...other.imports, ...other.exports]),
      block.exports,
      `${list.request} exports`,
      refuse,
    );
}

function bind(
  names: readonly [string, string][],
  available: ReadonlyMap<string, Block>,
  table: Map<string, Block>,
  whose: string,
  refuse: Parameters<Reader>[2],
): void {
  for (const [from, to] of names) {
    const found = available.get(from);
    const rename = `Import it under another name, with \`(${from} as name)\`.`;
    if (!found)
      refuse(
        `${whose} no block called \`${from}\`.`,
        didYouMean(from, available.keys(), 'Import or export it there first.'),
      );
    else if (!IDENTIFIER.test(to))
      refuse(`\`${to}\` is not a CSS identifier, so it can't name a block.`, rename);
    else if (RESERVED_NAMES.has(to)) refuse(`The name \`${to}\` is reserved.`, rename);
    else if (table.has(to)) refuse(`The name \`${to}\` is taken by another block.`, rename);
    else table.set(to, found);
  }
}

function readGlobal(...[{ params }, { block }, refuse]: Parameters<Reader>): void {
  const written = readState(params.trim());
  if (!written || (written.operator ?? '=') !== '=')
    return refuse('`@block-global` takes one state of the root.', 'Write `@block-global [busy];`.');
  block.globals.add(
    declare(block, { owner: ROOT, state: written.state, value: written.value }).key,
  );
}

function readDebug(...[{ params }, { block }, refuse]: Parameters<Reader>): void {
  const [, name = '', channel] = /^(\S+)\s+to\s+(comment|stdout|stderr)$/.exec(params.trim()) ?? [];
  const shown = name === 'self' ? block : block.imports.get(name);
  if (shown) block.debugs.push({ block: shown, channel: channel! });
  else
    refuse(
      '`@block-debug` needs an imported block or `self`, and where to show it.',
      'Write `@block-debug self to comment;`, or `stdout` or `stderr`.',
    );
}
