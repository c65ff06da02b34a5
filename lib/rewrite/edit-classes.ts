import type MagicString from 'magic-string';
import type { GeneratedEdit, Site, Slot, Styling } from '../compile/program';
import type { ClassWord, Insertion } from '../parse/class-list';
import type { Helpers } from '../parse/template/helpers';

/**
 * Writes a site's classes over its words, and touches no other byte.
 *
 *     <h1 class="foo util bar">   →   <h1 class="a util">
 */
export function editClasses(
  code: MagicString,
  site: Site,
  styling: Pick<Styling, 'classesOf' | 'markerNames'>,
  helpers: () => Helpers,
): void {
  if (site.generated) return writeGenerated(code, site.generated, styling);
  for (const name of site.markerAttributes ?? [])
    code.appendLeft(site.tag!.nameEnd!, ` ${styling.markerNames?.get(name) ?? name}`);

  const replacements = new Map<ClassWord, string>();
  let added: readonly string[] = [];
  for (const slot of site.slots) {
    // A word takes the class in its own position, and the last takes whatever is left.
    const classes = styling.classesOf(slot);
    const isInScript = site.kind === 'wrapper';
    slot.words.forEach((word, i) => {
      const isLast = i === slot.words.length - 1 && !isInScript;
      const kept = site.keptWords?.has(word.name) ? [word.name] : [];
      replacements.set(word, [...kept, ...classes.slice(i, isLast ? undefined : i + 1)].join(' '));
    });
    if (slot.branch === '' && (slot.words.length === 0 || isInScript)) {
      added = classes.slice(slot.words.length);
    }
  }

  const { list, call } = site;
  if (call) {
    const names = list.words.map((word) => replacements.get(word) ?? word.name);
    const [text, quote] = [
      names.join(' '),
      /['"]/.exec(code.original.slice(call.start, call.end))?.[0],
    ];
    code.overwrite(
      call.start,
      call.end,
      quote === "'" && !/['\\]/.test(text) ? `'${text}'` : JSON.stringify(text),
    );
    return;
  }
  const isEmptied =
    list.words.length > 0 && list.words.every((word) => replacements.get(word) === '');
  if (list.attribute && isEmptied && added.length === 0) {
    code.remove(list.attribute.start, list.attribute.end);
    return;
  }

  for (const [word, text] of replacements) {
    const needsQuotes = word.isBare && !/^\S+$/.test(text);
    if (needsQuotes) code.update(word.start, word.end, `"${text}"`);
    else if (text) code.update(word.start, word.end, text);
  }
  removeWords(
    code,
    list.words.filter((word) => replacements.get(word) === '' && !word.isBare),
  );
  if (added.length > 0) insert(code, list.insertion!, added, helpers);
}

/** Each run of neighbouring words goes with the space on one side of it. */
function removeWords(code: MagicString, words: readonly ClassWord[]): void {
  const text = code.original;
  const isSpace = (at: number): boolean => /[ \t\n\r\f]/.test(text[at]!);
  for (let i = 0; i < words.length; i++) {
    let { start, end } = words[i]!;
    for (;;) {
      while (isSpace(end)) end++;
      if (words[i + 1]?.start !== end) break;
      end = words[++i]!.end;
    }
    if (!isSpace(end - 1)) while (isSpace(start - 1)) start--;
    code.remove(start, end);
  }
}

function insert(
  code: MagicString,
  { opening, joinsFrom, at, before, after }: Insertion,
  added: readonly string[],
  helpers: () => Helpers,
): void {
  if (joinsFrom !== undefined) code.appendLeft(joinsFrom, `(${helpers().concat} `);
  if (opening) code.appendLeft(opening.at, opening.text);
  code.appendRight(at, before + added.join(' ') + after);
}

export function writeGenerated(
  code: MagicString,
  edits: readonly GeneratedEdit[],
  styling: Pick<Styling, 'classesOf'>,
): void {
  const textOf = (piece: string | Slot): string =>
    typeof piece === 'string' ? piece : styling.classesOf(piece).join(' ');
  // Removing a range also takes what was inserted at its edges, so insertions come last.
  for (const { start, end } of edits) if (start < end) code.remove(start, end);
  for (const { start, end, code: pieces, keepsLines } of edits) {
    const breaks = keepsLines ? code.original.slice(start, end).replace(/[^\r\n]/g, '') : '';
    code.appendLeft(start, pieces.map(textOf).join('') + breaks);
  }
}
