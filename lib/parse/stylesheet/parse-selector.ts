import selectorParser from 'postcss-selector-parser';
import { LEGACY_PSEUDO_ELEMENTS } from '../../shared/css/print-selector';
import { compoundOf, type Part, type Pseudo, type Selector } from '../../shared/css/selector';
import { Refusal } from '../../shared/diagnostics/refusal';
import { readPlainSelector } from './plain-selector';

/** Pseudos whose arguments are selectors. Those of any other are kept as text. */
const TAKES_SELECTORS =
  /^(is|where|not|has|matches|-\w+-any|global|deep|host|host-context|slotted)$/;

const LOOK_AGAIN = 'Look for a missing or spare character in the selector.';

/** Parses a selector list. Each selector comes with where it stands in the text. */
export function parseSelectors(list: string): { selector: Selector; text: string; at: number }[] {
  if (/^\s*\/\//m.test(list)) {
    throw new Refusal('`//` does not start a comment in CSS.', 'Write `/* … */`.');
  }
  const plain = readPlainSelector(list);
  if (plain) return [{ selector: plain, text: list, at: 0 }];
  let position = 0;
  return parse(list).nodes.map((node) => {
    const text = String(node).trim();
    position = Math.max(position, list.indexOf(text, position));
    const at = position;
    position += text.length;
    return { selector: toSelector(node), text: text.replace(/\s+/g, ' '), at };
  });
}

function parse(list: string): selectorParser.Root {
  let root;
  try {
    root = selectorParser().astSync(list);
  } catch (error) {
    const reason = error instanceof TypeError ? 'It ends too early.' : (error as Error).message;
    throw new Refusal(`This selector can't be parsed. ${reason}`, LOOK_AGAIN);
  }
  if (/(?<!\\),\s*$/.test(list)) {
    throw new Refusal('This selector list ends with a comma.', 'Remove the comma.');
  }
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
  if (last.parts.length > 0) return selector;
  if (last.combinator === ' ') return selector.slice(0, -1);
  throw new Refusal('This selector is incomplete.', 'Add what it should match, or remove it.');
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
      return { kind: 'tag', name: node.value.toLowerCase(), text };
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
      throw new Refusal(`\`${text}\` can't stand in a selector.`, LOOK_AGAIN);
  }
}

function toPseudo(node: selectorParser.Pseudo, text: string): Pseudo {
  const name = node.value.replace(/^:+/, '').toLowerCase();
  const isElement = node.value.startsWith('::') || LEGACY_PSEUDO_ELEMENTS.test(name);
  const pseudo: Pseudo = { kind: 'pseudo', name, isElement };
  const inside = node.nodes.length > 0 ? text.slice(text.indexOf('(') + 1, -1).trim() : undefined;

  if (!inside && (name === 'global' || name === 'deep')) {
    throw new Refusal(
      `\`:${name}\` needs a selector in parentheses.`,
      `Write \`:${name}(.name)\`.`,
    );
  }
  if (!inside) return { ...pseudo, argument: inside };
  if (TAKES_SELECTORS.test(name)) return { ...pseudo, selectors: node.nodes.map(toSelector) };

  const [, step, filter] = (name.startsWith('nth-') && /^(.+?)\s+of\b(.+)$/is.exec(inside)) || [];
  if (!filter) return { ...pseudo, argument: inside };
  return { ...pseudo, argument: step, selectors: parse(filter).nodes.map(toSelector) };
}
