import { SourceMap, type SourceMapping } from 'node:module';
import type { CDPSession, Page } from 'playwright-core';
import type { Box } from '../../../addon/verify/in-page';
import { Properties } from '../../shared/css/properties';

/** A declaration of a rule that matches an element. */
export interface InspectedDeclaration {
  selector: string;
  name: string;
  value: string;
  /** The full name of its cascade layer, or nothing. */
  layer: string;
  /** Its importance, layer and specificity. Between equals, the later one wins. */
  rank: string;
  /** The path of its stylesheet, or `<style>`. */
  sheet: string;
  sheetId: string;
  line: number;
  column: number;
}

/** What the developer tools can tell about a page. */
export class Inspector {
  readonly #sheets = new Map<string, { sourceURL: string; sourceMapURL?: string }>();
  readonly #properties = new Properties();
  #document?: number;
  #forced: number[] = [];

  private constructor(
    private readonly page: Page,
    private readonly session: CDPSession,
    private readonly download: (url: string) => Promise<Buffer | undefined>,
  ) {
    session.on('CSS.styleSheetAdded', ({ header }) =>
      this.#sheets.set(header.styleSheetId, header),
    );
    session.on('DOM.documentUpdated', () => (this.#document = undefined));
  }

  /** Call it before the page loads. Later, Chromium would ask again for each stylesheet that failed. */
  static async attach(page: Page, download: Inspector['download']): Promise<Inspector> {
    const inspector = new Inspector(page, await page.context().newCDPSession(page), download);
    await inspector.session.send('DOM.enable');
    await inspector.session.send('CSS.enable');
    await inspector.session.send('CSS.startRuleUsageTracking');
    return inspector;
  }

  /** Makes every element match these pseudo-classes. */
  async force(forcedPseudoClasses: readonly string[]): Promise<void> {
    const nodes = forcedPseudoClasses.length === 0 ? this.#forced : await this.#nodeIds();
    this.#forced = forcedPseudoClasses.length === 0 ? [] : nodes;
    // A script may have removed an element by now.
    await Promise.allSettled(
      nodes.map((nodeId) =>
        this.session.send('CSS.forcePseudoState', {
          nodeId,
          forcedPseudoClasses: [...forcedPseudoClasses],
        }),
      ),
    );
  }

  /** The text of each stylesheet from another origin, by its URL. */
  async foreignSheets(): Promise<Record<string, string>> {
    const { origin } = new URL(this.page.url());
    const texts: Record<string, string> = {};
    for (const [styleSheetId, { sourceURL }] of this.#sheets) {
      if (!sourceURL || sourceURL.startsWith(`${origin}/`)) continue;
      const sheet = await this.session
        .send('CSS.getStyleSheetText', { styleSheetId })
        .catch(() => undefined);
      if (sheet) texts[sourceURL] = sheet.text;
    }
    return texts;
  }

  /** The rules that have matched since the last call, by where they start in their stylesheets. */
  async matchedRules(): Promise<{ url: string; offset: number }[]> {
    const { coverage } = await this.session.send('CSS.takeCoverageDelta');
    return coverage
      .filter(({ used }) => used)
      .map(({ styleSheetId, startOffset }) => ({
        url: this.#sheets.get(styleSheetId)?.sourceURL ?? '',
        offset: startOffset,
      }));
  }

  /** For a box of the last snapshot: a function that lists what sets a property, with the winner last. */
  async declarationsOf(box: Box): Promise<(property: string) => InspectedDeclaration[]> {
    const all = await this.#matched(box).catch(() => []);
    const normal = all.filter(({ rank }) => !rank.startsWith('!'));
    // For `!important`, the order of layers is the other way round.
    const layers = all.map(({ layer }) => layer);
    const strength = ({ layer, sheetId }: InspectedDeclaration): number =>
      sheetId ? -layers.indexOf(layer) : 1;
    const important = all
      .filter(({ rank }) => rank.startsWith('!'))
      .sort((a, b) => strength(a) - strength(b));

    return (property) => {
      const cells = this.#properties.maySet(property);
      return [...normal, ...important].filter(
        ({ name }) =>
          name === property ||
          name === 'all' ||
          this.#properties.maySet(name).some((cell) => cells.includes(cell)),
      );
    };
  }

  /** Where a declaration was written, by the source map if there is one. */
  async sourceOf({ sheet, sheetId, line, column }: InspectedDeclaration): Promise<string> {
    if (!sheetId) return sheet;
    const { sourceURL, sourceMapURL } = this.#sheets.get(sheetId) ?? {};
    const built = `${sheet}:${line + 1}:${column + 1}`;
    if (!sourceMapURL) return built;
    try {
      const map = await this.download(new URL(sourceMapURL, sourceURL || this.page.url()).href);
      const mapping = new SourceMap(JSON.parse(String(map))).findEntry(
        line,
        column,
      ) as SourceMapping;
      return mapping.originalSource
        ? `${mapping.originalSource}:${mapping.originalLine + 1}:${mapping.originalColumn + 1}`
        : built;
    } catch {
      return built;
    }
  }

  async #matched({ index, pseudo }: Box): Promise<InspectedDeclaration[]> {
    // The element is kept from the snapshot, since its index changes when another comes or goes.
    const { result } = await this.session.send('Runtime.evaluate', {
      expression: `stylegraphWatch.elements[${index}]`,
    });
    await this.#root();
    const { nodeId } = await this.session.send('DOM.requestNode', { objectId: result.objectId! });
    const styles = await this.session.send('CSS.getMatchedStylesForNode', { nodeId });
    const matches = pseudo
      ? styles.pseudoElements?.find(({ pseudoType }) => `::${pseudoType}` === pseudo)?.matches
      : styles.matchedCSSRules;

    const rules = (matches ?? []).map(({ rule, matchingSelectors }) => {
      const selectors = matchingSelectors.map((i) => rule.selectorList.selectors[i]!);
      const weights = selectors.map(({ specificity: { a, b, c } = { a: 0, b: 0, c: 0 } }) => {
        return a * 1e6 + b * 1e3 + c;
      });
      const sourceURL = this.#sheets.get(rule.styleSheetId!)?.sourceURL ?? '';
      const isFile = URL.canParse(sourceURL) && sourceURL !== this.page.url();
      return {
        style: rule.style,
        selector: selectors.map(({ text }) => text).join(', '),
        weight: Math.max(...weights),
        layer: (rule.layers ?? []).map(({ text }) => text).join('.'),
        sheet: isFile ? new URL(sourceURL).pathname : '<style>',
        sheetId: rule.styleSheetId!,
      };
    });
    if (styles.inlineStyle && !pseudo) {
      const inline = { selector: '', weight: Infinity, layer: '', sheetId: '' };
      rules.push({ ...inline, style: styles.inlineStyle, sheet: 'its style attribute' });
    }
    return rules.flatMap(({ style, weight, ...rule }) =>
      style.cssProperties
        .filter(({ range, parsedOk, disabled }) => range && parsedOk !== false && !disabled)
        .map(({ name, value, important, range }) => ({
          ...rule,
          name,
          value,
          rank: `${important ? '!' : ''}${weight} ${rule.layer}`,
          line: range!.startLine,
          column: range!.startColumn,
        })),
    );
  }

  async #root(): Promise<number> {
    // Asking for the document again would forget the states that were forced.
    return (this.#document ??= (
      await this.session.send('DOM.getDocument', { depth: 0 })
    ).root.nodeId);
  }

  async #nodeIds(): Promise<number[]> {
    const nodeId = await this.#root();
    const selector = 'html, body, body *';
    return (await this.session.send('DOM.querySelectorAll', { nodeId, selector })).nodeIds;
  }
}
