import { SourceMap, type SourceMapping } from 'node:module';
import type { CDPSession, Page } from 'playwright-core';
import { Properties } from '../css/properties';
import { SetupError } from './browser';
import type { Box } from './snapshot';

/** A page that draws for longer than this is compared as it is by then. */
const SETTLE_LIMIT_MS = 5000;
const QUIET_MS = 200;

/** One build, open in the browser, with what the developer tools can tell about it. */
export class Inspector {
  readonly #sheets = new Map<string, { sourceURL: string; sourceMapURL?: string }>();
  readonly #properties = new Properties();
  #document?: number;

  private constructor(
    readonly page: Page,
    private readonly session: CDPSession,
  ) {
    session.on('CSS.styleSheetAdded', ({ header }) =>
      this.#sheets.set(header.styleSheetId, header),
    );
  }

  static async open(page: Page, url: string): Promise<Inspector> {
    await page.goto(url).catch((error: Error) => {
      throw new SetupError(
        `${url} could not be loaded: ${error.message.split('\n')[0]}\n  Fix: Check that it is being served.`,
      );
    });
    await page.waitForLoadState('networkidle', { timeout: SETTLE_LIMIT_MS }).catch(() => {});
    await page.evaluate(untilQuiet, [QUIET_MS, SETTLE_LIMIT_MS] as const);
    const inspector = new Inspector(page, await page.context().newCDPSession(page));
    await inspector.session.send('DOM.enable');
    await inspector.session.send('CSS.enable');
    return inspector;
  }

  /** Makes every element match these pseudo-classes. */
  async force(forcedPseudoClasses: string[]): Promise<void> {
    const nodes = await this.#nodeIds();
    await Promise.all(
      nodes.map((nodeId) =>
        this.session.send('CSS.forcePseudoState', { nodeId, forcedPseudoClasses }),
      ),
    );
  }

  /** The rule that sets a property of a box, and where it was written. */
  async ruleFor({ index, pseudo }: Box, property: string): Promise<string | undefined> {
    const nodeId = (await this.#nodeIds())[index];
    if (nodeId === undefined) return undefined;
    const styles = await this.session.send('CSS.getMatchedStylesForNode', { nodeId });
    const matches = pseudo
      ? styles.pseudoElements?.find(({ pseudoType }) => `::${pseudoType}` === pseudo)?.matches
      : styles.matchedCSSRules;

    const cells = this.#properties.cellsOf(property);
    const setters = (matches ?? []).flatMap(({ rule }) =>
      rule.style.cssProperties
        .filter(({ range, parsedOk, disabled }) => range && parsedOk !== false && !disabled)
        .filter(
          ({ name }) =>
            name === property ||
            this.#properties.cellsOf(name).some((cell) => cells.includes(cell)),
        )
        .map((declaration) => ({ rule, ...declaration })),
    );
    const winner = setters.findLast(({ important }) => important) ?? setters.at(-1);
    if (!winner) return undefined;
    const { rule, range, name, value } = winner;
    const place = await this.#sourceOf(rule.styleSheetId!, range!.startLine, range!.startColumn);
    return `${place}  ${rule.selectorList.text} { ${name}: ${value} }`;
  }

  async #nodeIds(): Promise<number[]> {
    // Asking for the document again would forget the states that were forced.
    this.#document ??= (await this.session.send('DOM.getDocument', { depth: 0 })).root.nodeId;
    return (
      await this.session.send('DOM.querySelectorAll', { nodeId: this.#document, selector: '*' })
    ).nodeIds;
  }

  async #sourceOf(sheetId: string, line: number, column: number): Promise<string> {
    const { sourceURL = '', sourceMapURL } = this.#sheets.get(sheetId) ?? {};
    const built = `${URL.canParse(sourceURL) ? new URL(sourceURL).pathname : '<style>'}:${line + 1}:${column + 1}`;
    if (!sourceMapURL) return built;
    try {
      const response = await fetch(new URL(sourceMapURL, sourceURL || this.page.url()));
      const entry = new SourceMap(await response.json()).findEntry(line, column) as SourceMapping;
      return entry.originalSource
        ? `${entry.originalSource}:${entry.originalLine + 1}:${entry.originalColumn + 1}`
        : built;
    } catch {
      return built;
    }
  }
}

/** Runs in the page: waits until nothing has changed for a while. */
function untilQuiet([quiet, limit]: readonly [number, number]): Promise<void> {
  return new Promise((resolve) => {
    let timer = setTimeout(resolve, quiet);
    setTimeout(resolve, limit);
    new MutationObserver(() => {
      clearTimeout(timer);
      timer = setTimeout(resolve, quiet);
    }).observe(document, { subtree: true, childList: true, attributes: true });
  });
}
