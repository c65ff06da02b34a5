import type { Compound, Part, Selector } from '../../../shared/css/selector';
import { Refusal } from '../../../shared/diagnostics/diagnostic';
import {
  declare,
  keyOfPath,
  lineageOf,
  ROOT,
  type Block,
  type Style,
  type StylePart,
} from '../block';
import { readState, type WrittenState } from './paths';

/**
 * Puts styles in the place of the parts that name them, and declares those. A state takes its
 * owner's place, so the two tie in specificity.
 *
 *     :scope[open] > .tab:hover   →   (:scope[open]) > (.tab):hover
 */
export function readStyles(selector: Selector, block: Block, isInner = false): Selector {
  return selector.map((compound, i) => {
    const isKey = !isInner && i === selector.length - 1;
    return {
      ...compound,
      parts: readGlobalState(compound, block, isKey) ?? readOwn(compound, block),
    };
  });
}

function readOwn({ parts }: Compound, block: Block): Part[] {
  const ownerOf = (part: Part): string | undefined =>
    part.kind === 'nesting' ? ROOT : part.kind === 'class' ? `.${part.name}` : undefined;
  const first = parts.find(ownerOf);
  const states = new Map(
    parts.flatMap((part) => {
      const written = stateOf(part);
      // With no owner, `[open]` is the HTML attribute, and `[state|open]` is the root's.
      return written && (written.namespace === 'state' || (first && !written.namespace))
        ? [[part, written] as const]
        : [];
    }),
  );

  return parts.flatMap((part): Part | Part[] => {
    const written = states.get(part);
    if (written?.state === 'scope')
      throw new Refusal("A state can't be called `scope`.", 'Give it another name.');
    if (written)
      return partFor(
        declare(block, {
          owner: first ? ownerOf(first)! : ROOT,
          state: written.state,
          value: written.value,
        }),
      );
    const owner = ownerOf(part);
    if (owner) return part === first && states.size > 0 ? [] : partFor(declare(block, { owner }));
    const hasOurs = part.kind === 'pseudo' && part.selectors && part.name !== 'global';
    return hasOurs
      ? { ...part, selectors: part.selectors!.map((inner) => readStyles(inner, block, true)) }
      : part;
  });
}

/** `:scope[shell|busy]`, or in the older spelling `shell[state|busy]`. */
function readGlobalState({ parts }: Compound, block: Block, isKey: boolean): Part[] | undefined {
  const states = parts.flatMap((part) => stateOf(part) ?? []);
  const tag = parts.find(
    (part) =>
      part.kind === 'tag' &&
      states.some(({ namespace }) => namespace === 'state') &&
      block.imports.has(part.text),
  );
  const name =
    tag?.kind === 'tag'
      ? tag.text
      : states.find(({ namespace }) => namespace && !/^(state|html|svg|xlink|xml)$/.test(namespace))
          ?.namespace;
  if (name === undefined) return undefined;

  const other = block.imports.get(name);
  if (!other)
    throw new Refusal(`No block is imported as \`${name}\`.`, `Add \`@block ${name} from "…";\`.`);
  if (isKey)
    throw new Refusal(
      "Another block's state can't be the last part of a selector.",
      'Add a class of this block after it.',
    );
  if (
    parts.some(
      (part) =>
        part !== tag &&
        part.kind !== 'nesting' &&
        stateOf(part)?.namespace !== (tag ? 'state' : name),
    )
  ) {
    throw new Refusal(
      "Another block's state can be combined only with `:scope`.",
      'Move the other classes and states to a separate part of the selector.',
    );
  }
  return states.map(({ state, value }) => {
    const key = keyOfPath({ owner: ROOT, state, value });
    const owner = lineageOf(other).find(
      ({ globals, styles }) =>
        styles.has(key) && (globals.has(key) || globals.has(`${ROOT}[${state}]`)),
    );
    if (!owner)
      throw new Refusal(
        `\`${key}\` is not a global state of ${other.name}.`,
        `Add \`@block-global ${key.slice(ROOT.length)};\` to ${other.file}.`,
      );
    return partFor(owner.styles.get(key)!);
  });
}

export function stateOf(part: Part): WrittenState | undefined {
  const written = part.kind === 'attribute' ? readState(part.text) : undefined;
  return (written?.operator ?? '=') === '=' ? written : undefined;
}

function partFor(style: Style): StylePart {
  return { kind: 'class', name: style.key, style };
}
