import postcss, { type AtRule, type Node } from 'postcss';
import { inPage } from './in-page';
import type { Tab } from './tab';

const SCOPED_FILE = /\/stylegraph[^/]*\.css(\?|$)/;

/** Counts the scoped rules of a build, and those that have matched an element. */
export class Coverage {
  /** The rules of each file, by where they start. A rule that two files have counts once. */
  readonly #files = new Map<string, Map<number, string>>();
  readonly #matched = new Set<string>();

  get counts(): { matched: number; total: number } {
    const all = [...this.#files.values()].flatMap((rules) => [...rules.values()]);
    return { matched: this.#matched.size, total: new Set(all).size };
  }

  async add(tab: Tab): Promise<void> {
    for (const url of await inPage(tab.page, 'linkedStylesheets')) {
      if (!SCOPED_FILE.test(url) || this.#files.has(url)) continue;
      this.#files.set(url, rulesOf(String((await tab.download(url)) ?? '')));
    }
    for (const { url, offset } of await tab.inspector.matchedRules()) {
      const rule = this.#files.get(url)?.get(offset);
      if (rule) this.#matched.add(rule);
    }
  }
}

function rulesOf(css: string): Map<number, string> {
  const rules = new Map<number, string>();
  try {
    postcss.parse(css, { map: { prev: false } }).walkRules((rule) => {
      const conditions: string[] = [];
      for (let above: Node | undefined = rule.parent; above; above = above.parent) {
        if (above.type === 'atrule')
          conditions.push(`@${(above as AtRule).name} ${(above as AtRule).params}`);
      }
      if (conditions.some((condition) => /^@\S*keyframes /.test(condition))) return;
      rules.set(rule.source!.start!.offset, `${conditions.join()} ${rule.toString()}`);
    });
  } catch {
    // A file that is no CSS has no rules to count. The comparison shows what is lost with it.
  }
  return rules;
}
