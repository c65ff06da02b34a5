import { hash } from 'node:crypto';
import { toIdentifier, type ReadableNames } from '../../../compile/readable-names';
import type { App } from '../../../parse/app';
import { claim } from '../../../shared/names';
import { aliasesIn, ROOT, type Block, type Style } from '../block';
import { blockOptionsOf } from '../options';

/** The development names of blocks' styles: `tabs__tab--size-s`, or with `BEM_UNIQUE`, `tabs_3fa9c__tab`. */
export class BemNames {
  /** `tabs__tab` and `tabs__tab--open` → `tab` */
  readonly written = new Map<string, string>();
  readonly #classes = new Map<Style, string>();
  readonly #aliases = new Map<Style, string[]>();
  readonly #prefixes = new Map<Block, string>();

  constructor(blocks: readonly Block[], { project, globalCss }: App, readable: ReadableNames) {
    const { library } = project.host;
    const aliases = new Set(aliasesIn(blocks));
    const taken = new Set<string>();

    for (const block of blocks) {
      const plain = claim(toIdentifier(block.name).replace(/^(?=-?\d)/, '_'), taken);
      const unique = `${plain}_${hash('sha256', `${library ?? ''}${block.file}`).slice(0, 5)}`;
      const prefix =
        blockOptionsOf(project).outputMode === 'BEM_UNIQUE' || library ? unique : plain;
      this.#prefixes.set(block, prefix);

      for (const style of block.styles.values()) {
        const name = prefix + suffixOf(style);
        // Global CSS may count on a BEM name. It then stays on the element as an alias, in production too.
        const isGlobal = globalCss.names.has(name) && !aliases.has(name);
        this.#classes.set(
          style,
          readable.claimClass(isGlobal || aliases.has(name) ? unique + suffixOf(style) : name),
        );
        if (style.owner !== ROOT) this.written.set(this.classOf(style), style.owner.slice(1));
        this.#aliases.set(style, isGlobal ? [...style.aliases, name] : style.aliases);
      }
    }
  }

  classOf(style: Style): string {
    return this.#classes.get(style)!;
  }

  aliasesOf(style: Style): string[] {
    return this.#aliases.get(style)!;
  }

  prefixOf(block: Block): string {
    return this.#prefixes.get(block)!;
  }

  /** What `@block-debug` shows. */
  describe(block: Block): string {
    const lines = [...block.styles.values()]
      .sort(
        (a, b) => Number(b.owner === ROOT) - Number(a.owner === ROOT) || (a.key < b.key ? -1 : 1),
      )
      .map(
        (style) =>
          `${'  '.repeat(Number(style.owner !== ROOT) + Number(style.state !== undefined))}${style.key} => .${this.classOf(style)}`,
      );
    return [`Source: ${block.file}`, ...lines].join('\n');
  }
}

function suffixOf({ owner, state, value }: Style): string {
  const parts = [
    owner === ROOT ? '' : `__${owner.slice(1)}`,
    state === undefined ? '' : `--${state}`,
    value === undefined ? '' : `-${value}`,
  ];
  return toIdentifier(parts.join(''));
}
