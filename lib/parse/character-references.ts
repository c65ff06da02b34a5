import type * as tokenizerModule from 'simple-html-tokenizer' with { 'resolution-mode': 'import' };
import { lazy } from '../shared/lazy';

const tokenizer = lazy<typeof tokenizerModule>('simple-html-tokenizer');

/** Unlike a browser, Glimmer needs the semicolon. */
const REFERENCES = /&(#?[a-z\d]+);/gi;

/** Markup as Glimmer reads it: `q&amp;a` → `q&a`. `spell` may put other text for a reference. */
export function decodeReferences(
  markup: string,
  spell: (decoded: string, written: string) => string = (decoded) => decoded,
): string {
  return markup.replace(REFERENCES, (written, name: string) => {
    const { EntityParser, HTML5NamedCharRefs } = tokenizer();
    const decoded = new EntityParser(HTML5NamedCharRefs).parse(name);
    return typeof decoded === 'string' ? spell(decoded, written) : written;
  });
}
