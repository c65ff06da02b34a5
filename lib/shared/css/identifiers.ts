// Names in CSS, and the escapes in them. https://www.w3.org/TR/css-syntax-3/#escaping

/** Up to six hex digits and one white space, or any other character. */
export const ESCAPE = String.raw`\\(?:[\da-fA-F]{1,6}(?:\r\n|[ \t\n\r\f])?|\r\n|[^])`;

const NAME_CHARACTER = String.raw`[\w\u0080-\uffff-]|${ESCAPE}`;
const NAME_START = new RegExp(String.raw`^(?:--|-?[a-zA-Z_\u0080-\uffff\\])`);
const ESCAPES = new RegExp(ESCAPE, 'g');

/** A run of the characters that a name is made of. */
export const NAME_RUN = `(?:${NAME_CHARACTER})+`;

/** Whether a text, as it is written, is one name. `5x` is not, and `\35 x` is. */
export function isIdentifier(text: string): boolean {
  return NAME_START.test(text) && !/[^\w\u0080-\uffff-]/.test(text.replace(ESCAPES, ''));
}

/** `md\00003a wide` → `md:wide`. In a string, an escaped line break stands for nothing. */
export function withoutEscapes(text: string): string {
  return text.includes('\\') ? text.replace(ESCAPES, characterOf) : text;
}

/** `-webkit-mask` → `mask` */
export function withoutVendor(name: string): string {
  return name.replace(/^-\w+-/, '');
}

/** `md:wide` → `md\:wide`. https://www.w3.org/TR/cssom-1/#serialize-an-identifier */
export function escapeIdentifier(name: string): string {
  if (/^[a-z_][\w-]*$/i.test(name)) return name;
  // eslint-disable-next-line no-control-regex
  return name.replace(/^-$|(?<=^-?)\d|[\0-\x1f\x7f]|[^\w\u0080-\uffff-]/g, (character) =>
    /[!-/:-~ ]/.test(character) ? `\\${character}` : inHex(character),
  );
}

/**
 * The same text, with only the escapes that every parser reads right.
 *
 *     .md\00003a wide:h\6f ver   →   .md\3a wide:hover
 */
export function withPlainEscapes(text: string): string {
  return text.replace(ESCAPES, (escape) => {
    const character = characterOf(escape);
    if (/^[a-z_]?$/i.test(character) || character.length > 1) return character;
    return /^\\[\da-f\s]/i.test(escape) ? inHex(character) : escape;
  });
}

function characterOf(escape: string): string {
  if (!/^\\[\da-f]/i.test(escape)) return escape.slice(1).replace(/[\n\r\f]/g, '');
  const code = parseInt(escape.slice(1), 16);
  const isValid = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  return isValid ? String.fromCodePoint(code) : '\ufffd';
}

function inHex(character: string): string {
  return `\\${character.charCodeAt(0).toString(16)} `;
}
