import type { Origin } from '../../shared/css/items';
import { mapParts } from '../../shared/css/selector';
import { diagnose, type Diagnostic } from '../../shared/diagnostics/diagnostic';
import { SourceFile } from '../../shared/diagnostics/source-file';
import type { Parser } from '../parser';
import { MISSING_IMPORT } from '../preprocess/app-sass';
import type { SourceItem } from './facts';
import type { SelectorRewrite } from './read-stylesheet';
import { forDocument } from './selector-context';
import { readStylesheetText, relocated, type StylesheetText } from './stylesheet-text';

/** What a dialect has made of a stylesheet, with each line still where it was. */
export interface EditedStylesheet {
  source: SourceFile;
  text: string;
}

/** Once it is edited, a selector means what it does in any stylesheet of the page. */
export const asInDocument: SelectorRewrite = (selector, context) =>
  mapParts(selector, (part) => forDocument(part, context));

/**
 * Reads several stylesheets as one text, so that Sass runs once and they share variables, mixins and
 * placeholders. `text` says where that text is taken to lie. Items and problems point at the files.
 */
export function readJoined(
  pieces: readonly EditedStylesheet[],
  text: { path: string } & Pick<StylesheetText, 'language' | 'chain'>,
  parser: Parser,
  diagnostics: Diagnostic[],
): SourceItem[] {
  const joined = new SourceFile(text.path, pieces.map((piece) => piece.text).join('\n'));
  const lines = pieces.flatMap(({ source, text }) =>
    text.split(/\r\n?|\n/).map((_, i) => ({ source, line: i + 1 })),
  );
  const originOf = (origin: Origin): Origin => {
    if (origin.file !== joined.path) return origin;
    const { line, column } = joined.positionAt(origin.offset);
    const { source, line: own } = lines[line - 1] ?? lines.at(-1)!;
    const width = source.lineText(own)?.length ?? 0;
    return {
      file: source.path,
      offset: source.offsetAt({ line: own, column: Math.min(column, width + 1) }),
    };
  };

  const [sources, found] = [new Map<string, SourceFile>(), [] as Diagnostic[]];
  const whole = { ...text, source: joined, rewrite: asInDocument };
  const items = readStylesheetText(whole, parser, sources, found);
  sources.delete(joined.path);
  for (const source of [...sources.values(), ...pieces.map((piece) => piece.source)])
    parser.stylesheets.set(source.path, source);
  for (const { source, ...problem } of found) {
    const { file, offset } = originOf({ file: source.path, offset: problem.offset });
    diagnostics.push(diagnose(parser.stylesheets.get(file) ?? source, { ...problem, offset }));
  }

  return items.flatMap((item) => {
    if (item.kind === 'rule' || item.name !== MISSING_IMPORT) return relocated(item, originOf);
    const request = item.params.slice(1, -1);
    const offsetIn = ({ text }: SourceFile): number =>
      Math.max(text.indexOf(`'${request}'`), text.indexOf(`"${request}"`));
    const source =
      [...parser.stylesheets.values()].find((one) => offsetIn(one) >= 0) ?? pieces[0]!.source;
    diagnostics.push(
      diagnose(source, {
        code: 'unread-global-css',
        message: `\`${request}\` is an addon's Sass, which was not found, so its rules are left out.`,
        fix: 'Install the addon. If the addon generates that file during the build, only an ember-cli build can find it.',
        offset: Math.max(0, offsetIn(source)),
      }),
    );
    return [];
  });
}
