import postcss, { type AtRule, type Node } from 'postcss';
import { append, sum } from '../../shared/collections';
import { inPage, SCOPED_FILE } from './in-page';
import type { Tab } from './tab';

interface ScopedRule {
  /** Its declarations, and the at-rules around it. */
  key: string;
  selectors: string[];
}

/** Counts the scoped rules of a build, and those that have matched an element. */
export class Coverage {
  /** The rules of each file, by where they start. */
  readonly #files = new Map<string, Map<number, ScopedRule>>();
  readonly #byKey = new Map<string, ScopedRule[]>();
  readonly #matched = new Set<ScopedRule>();

  get counts(): { matched: number; total: number } {
    return {
      matched: this.#matched.size,
      total: sum(this.#byKey.values(), ({ length }) => length),
    };
  }

  async add(tab: Tab): Promise<void> {
    for (const url of await inPage(tab.page, 'linkedStylesheets')) {
      if (!SCOPED_FILE.test(url) || this.#files.has(url)) continue;
      const rules = rulesOf(String((await tab.download(url)) ?? ''));
      this.#files.set(url, new Map(rules.map(([offset, rule]) => [offset, this.#known(rule)])));
    }
    for (const { url, offset } of await tab.inspector.matchedRules()) {
      const rule = this.#files.get(url.replace(/[?#].*/, ''))?.get(offset);
      if (rule) this.#matched.add(rule);
    }
  }

  /** A subset's rule counts as that of the whole, which is read first and may have more selectors. */
  #known(rule: ScopedRule): ScopedRule {
    const same = this.#byKey
      .get(rule.key)
      ?.find(({ selectors }) => rule.selectors.every((one) => selectors.includes(one)));
    if (!same) append(this.#byKey, rule.key, rule);
    return same ?? rule;
  }
}

function rulesOf(css: string): [offset: number, rule: ScopedRule][] {
  const rules: [number, ScopedRule][] = [];
  try {
    postcss.parse(css, { map: { prev: false } }).walkRules((rule) => {
      const conditions: string[] = [];
      for (let above: Node | undefined = rule.parent; above; above = above.parent) {
        if (above.type === 'atrule')
          conditions.push(`@${(above as AtRule).name} ${(above as AtRule).params}`);
      }
      if (conditions.some((condition) => /^@\S*keyframes /.test(condition))) return;
      const key = `${conditions.join()} ${rule.nodes.join()}`;
      rules.push([rule.source!.start!.offset, { key, selectors: rule.selectors }]);
    });
  } catch {
    // A file that is no CSS has no rules to count. The comparison shows what is lost with it.
  }
  return rules;
}
