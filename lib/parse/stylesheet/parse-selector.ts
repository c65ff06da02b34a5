import selectorParser from 'postcss-selector-parser';
import { isIdentifier, withoutEscapes, withPlainEscapes } from '../../shared/css/identifiers';
import { LEGACY_PSEUDO_ELEMENTS } from '../../shared/css/print-selector';
import {
  compoundOf,
  spliced,
  type Part,
  type Pseudo,
  type Selector,
} from '../../shared/css/selector';
import { depthChangeAt, splitList, tokensOf } from '../../shared/css/tokens';
import { Refusal } from '../../shared/diagnostics/diagnostic';
import { readPlainSelector } from './plain-selector';

/** Pseudos whose arguments are selectors. Those of any other are kept as text. */
const TAKES_SELECTORS =
  /^(is|where|not|has|matches|-\w+-any|global|local|deep|host|host-context|slotted)$/;

const LOOK_AGAIN = 'Look for a missing or extra character in the selector.';

/** Parses a selector list. Each selector comes with where it stands in the text. */
export function parseSelectors(list: string): { selector: Selector; text: string; at: number }[] {
  if (/^\s*\/\//m.test(list)) {
    throw new Refusal('`//` does not start a comment in CSS.', 'Write `/* … */`.');
  }
  const plain = readPlainSelector(list);
  if (plain) return [{ selector: plain, text: list, at: 0 }];
  const items = splitList(list);
  if (items.length > 1 && items.at(-1)!.text.trim() === '') throw endsWithComma();
  return items.map(({ text, start }) => ({
    selector: toSelector(parse(forgiven(withPlainEscapes(text))).first),
    text: text.trim().replace(/\s+/g, ' '),
    at: start + text.search(/\S|$/),
  }));
}

/**
 * Takes out of each `:is()` and `:where()` the selectors that a browser drops.
 * https://www.w3.org/TR/selectors-4/#forgiving-selector
 *
 *     :is(h2, , > p, h3,)   →   :is(h2, h3)
 */
function forgiven(selector: string): string {
  let [result, copied, depth, last] = ['', 0, 0, ''];
  for (const { text, start } of tokensOf(selector)) {
    if (depth > 0 && (depth += depthChangeAt(text)) === 0) {
      const items = splitList(selector.slice(copied, start));
      result += items
        .map((item) => forgiven(item.text))
        .filter(isKept)
        .join();
      copied = start;
    } else if (depth === 0 && text === '(' && /^:(is|where)$/i.test(last)) {
      result += selector.slice(copied, start + 1);
      [copied, depth] = [start + 1, 1];
    }
    last = text;
  }
  return result + selector.slice(copied);
}

/** Whether a selector stays in an `:is()`. One that only some browsers know is theirs to drop. */
function isKept(text: string): boolean {
  // A mistake in what the build gives a meaning to is reported.
  if (/^[^"'\\]*(&|:global|:local|:deep)/i.test(text)) return true;
  try {
    const node = parse(text).first;
    return toSelector(node)[0]!.combinator === '' && isWellFormed(node);
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

/** Whether it is free of what the parser lets by, and no browser takes inside a pseudo-class. */
function isWellFormed({ nodes }: selectorParser.Selector): boolean {
  return nodes
    .filter(({ type }) => type !== 'comment')
    .every((node, i, all) => {
      const startsCompound = i === 0 || all[i - 1]!.type === 'combinator';
      const written = String(node).trim();
      switch (node.type) {
        case 'class':
        case 'id':
          return isIdentifier(written.slice(1));
        case 'tag':
          return startsCompound && isIdentifier(written.replace(/^[^\\]*\|/, ''));
        case 'universal':
          return startsCompound;
        case 'combinator':
          return /^\s*[>+~]?\s*$/.test(node.value) && (i === 0 || !startsCompound);
        case 'pseudo': {
          const { name, isElement } = toPseudo(node, written);
          return !isElement && (!/^(not|has)$/.test(name) || node.nodes.every(isWellFormed));
        }
        default:
          return true;
      }
    });
}

function endsWithComma(): Refusal {
  return new Refusal('This selector list ends with a comma.', 'Remove the comma.');
}

function parse(list: string): selectorParser.Root {
  let root;
  try {
    root = selectorParser().astSync(list);
  } catch (error) {
    const reason = error instanceof TypeError ? 'It ends too early.' : (error as Error).message;
    throw new Refusal(`This selector can't be parsed. ${reason}`, LOOK_AGAIN);
  }
  if (/(?<!\\),\s*$/.test(list)) throw endsWithComma();
  return root;
}

function toSelector({ nodes }: selectorParser.Selector): Selector {
  const selector: Selector = [compoundOf([])];
  for (const node of nodes) {
    const compound = selector.at(-1)!;
    if (node.type === 'comment') continue;
    if (node.type !== 'combinator') compound.parts.push(toPart(node, compound.parts));
    else if (compound.parts.length > 0) selector.push(compoundOf([], node.value.trim() || ' '));
    else
      compound.combinator = compound.combinator.trim() + node.value.trim() || compound.combinator;
  }
  const last = selector.at(-1)!;
  if (last.parts.length > 0) return withoutLocals(selector);
  if (last.combinator === ' ') return withoutLocals(selector.slice(0, -1));
  throw new Refusal('This selector is incomplete.', 'Add what it should match, or remove it.');
}

/** A selector is local anyway: `.a:local(.b)` → `.a.b`, and `:local(.a, .b)` → `:is(.a, .b)` */
function withoutLocals(selector: Selector): Selector {
  const insideOf = (part: Part): Selector | undefined => {
    if (part.kind !== 'pseudo' || part.name !== 'local' || part.isElement) return undefined;
    const [only, another] = part.selectors!;
    return another ? [compoundOf([{ ...part, name: 'is' }])] : only;
  };
  return selector.some(({ parts }) => parts.some(insideOf))
    ? spliced(selector, insideOf)
    : selector;
}

function toPart(node: selectorParser.Node, before: readonly Part[]): Part {
  const text = String(node).trim();
  switch (node.type) {
    case 'class':
    case 'id':
      if (node.value === '') throw new Refusal(`\`${text}\` needs a name after it.`, LOOK_AGAIN);
      return { kind: node.type, name: node.value };
    case 'tag':
      if (before.at(-1)?.kind === 'nesting') {
        throw new Refusal(
          `In CSS, \`&${text}\` does not join names as it does in Sass.`,
          'Write the whole class name.',
        );
      }
      // A last escape needs its space back, or it would take that of a combinator.
      return { kind: 'tag', name: node.value.toLowerCase(), text: withPlainEscapes(text) };
    case 'attribute': {
      const { attribute, operator, value } = node;
      return { kind: 'attribute', name: attribute.toLowerCase(), operator, value, text };
    }
    case 'universal':
      return { kind: 'universal', text };
    case 'nesting':
      return { kind: 'nesting' };
    case 'pseudo':
      return toPseudo(node, text);
    default:
      throw new Refusal(`\`${text}\` is not allowed in a selector.`, LOOK_AGAIN);
  }
}

function toPseudo(node: selectorParser.Pseudo, text: string): Pseudo {
  const name = withoutEscapes(node.value.replace(/^:+/, '')).toLowerCase();
  const isElement = node.value.startsWith('::') || LEGACY_PSEUDO_ELEMENTS.test(name);
  const pseudo: Pseudo = { kind: 'pseudo', name, isElement };
  const inside = node.nodes.length > 0 ? text.slice(text.indexOf('(') + 1, -1).trim() : undefined;

  if (!inside && /^(global|local|deep)$/.test(name)) {
    throw new Refusal(
      `\`:${name}\` needs a selector in parentheses.`,
      `Write \`:${name}(.name)\`.`,
    );
  }
  if (!inside) return { ...pseudo, argument: inside };
  if (/^(global|deep)$/.test(name) && tokensOf(inside).some(({ text }) => /^:local$/i.test(text))) {
    throw new Refusal(
      `\`:local()\` has no meaning inside \`:${name}()\`.`,
      `End \`:${name}()\` before it, as in \`:${name}(.a) .b\`.`,
    );
  }
  if (TAKES_SELECTORS.test(name)) return { ...pseudo, selectors: node.nodes.map(toSelector) };

  const [, step, filter] = (name.startsWith('nth-') && /^(.+?)\s+of\b(.+)$/is.exec(inside)) || [];
  if (!filter) return { ...pseudo, argument: unwrapped(inside) };
  return { ...pseudo, argument: unwrapped(step!), selectors: parse(filter).nodes.map(toSelector) };
}

/** For text that is never scoped, such as that of `::part()`: `:global( label )` → `label` */
export function unwrapped(text: string): string {
  const tokens = /:global/i.test(text) ? tokensOf(text) : [];
  const at = tokens.findIndex(
    (one, i) => /^:global$/i.test(one.text) && tokens[i + 1]?.text === '(',
  );
  let depth = 0;
  const end =
    at < 0 ? undefined : tokens.slice(at + 1).find((one) => !(depth += depthChangeAt(one.text)));
  if (!end) return text;
  const inside = text.slice(tokens[at + 1]!.start + 1, end.start).trim();
  return unwrapped(text.slice(0, tokens[at]!.start) + inside + text.slice(end.start + 1));
}
