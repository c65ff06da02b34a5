import { isRelative } from '../../project/resolver/resolver';
import { unique } from '../../shared/collections';
import type { Pattern } from '../../shared/pattern';
import { scanStrings } from './scan-strings';

/** What the text of ember-cli-build.js, or of an addon's index.js, tells. Only ember-cli can run it. */
export interface BuildScript {
  /** The other files of the script. */
  loads: Pattern[];
  /** Whatever may be the path or the package of something that it adds to the page. */
  mentions: string[];
  /** Whether it joins `node_modules` to a name. */
  buildsPaths: boolean;
}

export function readBuildScript(text: string, isOfApp: boolean): BuildScript {
  // Sass's folders give only styles.
  const code = text.replace(/\b(include|load)Paths\s*:\s*\[[^\]]*/g, '');
  const buildsPaths = /node_modules\/?(?:['"`]|\$\{)/.test(code);
  const loads: Pattern[] = [];
  // ember-cli-node-assets has the packages as keys.
  const hasKeys = code.includes('nodeAssets');
  const mentions: string[] =
    (hasKeys && code.match(/(?<![\w$])[\w$]+(?=\s*[:(]\s*[\w({)])/g)) || [];

  for (const { pieces, start } of scanStrings(code)) {
    const before = code.slice(Math.max(0, start - 20), start);
    // An app's options name packages for other reasons, as in `cacheGroups: { name: 'charts' }`.
    const isOption =
      isOfApp &&
      !buildsPaths &&
      /:\s*\[?\s*$/.test(before) &&
      /^(@[^/]+\/)?[^/]+$/.test(pieces[0]!);
    if (!/\b(from|import|require\()\s*$/.test(before)) mentions.push(...(isOption ? [] : pieces));
    else if (isRelative(pieces[0]!)) loads.push(pieces);
  }
  return { loads, mentions: unique(mentions), buildsPaths };
}
