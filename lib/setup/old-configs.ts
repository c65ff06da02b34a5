import type { Node } from '@babel/types';
import type { OldOption, OldSetup } from '../dialect';
import type { Files } from '../project/files';
import type { SourceFile } from '../shared/diagnostics/source-file';
import { withoutComments } from '../shared/without-comments';
import { ConfigScript } from './config-script';

const LONGEST_LINE = 70;

/** What a project's configs say of the tool that it moves from. */
export class OldConfigs implements OldSetup {
  /** The options that `copy` had to leave, each with our name for it. */
  readonly unread: { option: OldOption; to: string }[] = [];
  readonly #scripts: ConfigScript[];

  constructor(
    readonly files: Files,
    sources: readonly SourceFile[],
    readonly version?: OldSetup['version'],
  ) {
    this.#scripts = sources.map((source) => new ConfigScript(source));
  }

  find(key: string): OldOption[] {
    return this.#scripts.flatMap((script) =>
      script.valuesOf(key).map((node) => optionAt(key, node, script)),
    );
  }

  copy(option: OldOption | undefined, to: string, except: readonly string[] = []): unknown {
    if (!option?.inner) {
      if (option && option.value === undefined) this.unread.push({ option, to });
      return option?.value;
    }
    const entries = option.inner
      .filter(({ key }) => !except.includes(key))
      .flatMap((one) => {
        if (one.value === undefined) this.unread.push({ option: one, to });
        return one.value === undefined ? [] : [[one.key, one.value]];
      });
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  }

  placeOf(pattern: RegExp): string | undefined {
    return this.#scripts.flatMap((script) =>
      offsetsOf(pattern, script).map((offset) => script.placeOf(offset)),
    )[0];
  }

  /** By file, the code that has a pattern or uses what that imports: `vite.config.mjs:10  kit()` */
  codeWith(pattern: RegExp): [file: string, lines: string[]][] {
    return this.#scripts.flatMap((script): [string, string[]][] => {
      const { path, text } = script.source;
      const spans = offsetsOf(pattern, script).flatMap((offset): Pick<Node, 'start' | 'end'>[] => {
        const nodes = script.codeAround(offset);
        return nodes.length > 0 ? nodes : [{ start: offset, end: text.length }];
      });
      const lines = spans
        .toSorted((a, b) => a.start! - b.start!)
        .map(({ start, end }) => `${script.placeOf(start!)}  ${oneLine(text.slice(start!, end!))}`);
      return lines.length > 0 ? [[path, [...new Set(lines)]]] : [];
    });
  }
}

function optionAt(name: string, node: Node, script: ConfigScript, key = name): OldOption {
  return {
    key,
    label: `\`${name}\` in ${script.placeOf(node.start!)}`,
    value: key === '' ? undefined : script.literalOf(node),
    inner: script
      .entriesOf(node)
      ?.map(([inner = '', value]) =>
        optionAt(inner ? `${name}.${inner}` : name, value, script, inner),
      ),
  };
}

function offsetsOf(pattern: RegExp, { source }: ConfigScript): number[] {
  const matches = withoutComments(source.text).matchAll(new RegExp(pattern, 'g'));
  return Array.from(matches, ({ index }) => index);
}

function oneLine(code: string): string {
  const line = code.replace(/\s+/g, ' ').trim();
  return line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line;
}
