import { lookUp, ROOT, type Block, type Style, type StylePath } from '../block';

export const IDENTIFIER = /^-?[_a-zA-Z\u0080-\uffff][\w\u0080-\uffff-]*$/;

const STATE =
  /^\[\s*(?:([\w-]+)\|)?([^\s|=~^$*\]]+)\s*(?:([~|^$*]?=)\s*(?:"(.*)"|'(.*)'|([^\s\]]+))\s*)?\]$/s;

export interface WrittenState {
  /** `state`, a block's name, or nothing. */
  namespace?: string;
  state: string;
  operator?: string;
  value?: string;
}

/** `[open]`, `[state|size="s"]`, `[shell|busy]` */
export function readState(text: string): WrittenState | undefined {
  const [, namespace, state, operator, ...values] = STATE.exec(text) ?? [];
  const value = values.find((one) => one !== undefined)?.replace(/\\([^\da-f])/gi, '$1');
  return state === undefined ? undefined : { namespace, state, operator, value };
}

export function unquoted(text: string): string {
  return text.trim().replace(/^(["'])(.*)\1$/s, '$2');
}

/** A path that starts with no block's name, such as `.title`. */
export function isOwnPath(text: string): boolean {
  return /^[.:[]/.test(text);
}

/** What `cols.third[gap=s]` names, from a block: the style at each level, or else what is wrong. */
export function findPath(text: string, from: Block): Style[] | string {
  const [, name, owner = ROOT, bracket] =
    /^([\w\u0080-\uffff-]*)(:scope|\.[^.[\s]+)?(\[.*\])?$/s.exec(text) ?? [];
  const written = bracket === undefined ? undefined : readState(bracket);
  if (!text || name === undefined || (bracket && (!written || (written.operator ?? '=') !== '='))) {
    return `\`${text}\` is not a block path.`;
  }
  const block = name === '' ? from : from.imports.get(name);
  if (!block) return `No block is imported as \`${name}\`.`;
  const path: StylePath = { owner, state: written?.state, value: written?.value };
  const found = lookUp(block, path);
  return found.length > 0
    ? found
    : `The block ${block.name} has no style \`${text.slice(name.length)}\`.`;
}
