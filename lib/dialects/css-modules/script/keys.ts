import type { Table } from '../module';
import { answerOf, type ModuleOptions } from '../options';

/** The letters that are more than a plain one with a mark, and what Vite's keys have for each. */
const PLAIN: Record<string, string> = {
  Æ: 'Ae',
  æ: 'ae',
  Ð: 'D',
  ð: 'd',
  Ø: 'O',
  ø: 'o',
  Þ: 'Th',
  þ: 'th',
  ß: 'ss',
  Đ: 'D',
  đ: 'd',
  Ł: 'L',
  ł: 'l',
  Œ: 'Oe',
  œ: 'oe',
  ı: 'i',
};
const LOWER = String.raw`[^\0-\x60{-\xbf×÷\p{Zs}\p{So}]`;
const WORDS = new RegExp(String.raw`[A-Z]?${LOWER}+|[A-Z]+(?!${LOWER})|\d+|\p{So}`, 'gu');

/** A table under the keys that `localsConvention` asks for. Throws a `Refusal` if its function fails. */
export function withConvention(
  table: Table,
  convention: ModuleOptions['localsConvention'],
  file: string,
): Table {
  if (!convention) return table;
  const keysOf = (name: string, entry: string): string[] =>
    typeof convention === 'function'
      ? [answerOf('localsConvention', 'a key', () => convention(name, entry, file))].flat()
      : [
          ...(convention.endsWith('Only') ? [] : [name]),
          ...(/^(camelCase|all)/.test(convention) ? [camelCase(name)] : []),
          ...(/^(dashes|all)/.test(convention) ? [withoutDashes(name)] : []),
        ];
  return new Map(
    [...table].flatMap(([name, entry]) => keysOf(name, entry).map((key) => [key, entry] as const)),
  );
}

/** `Card__title--2xl` → `cardTitle2Xl`, `déjà-vu` → `dejaVu` */
function camelCase(name: string): string {
  const plain = name
    .replace(/[\xc0-\u017f]/g, (letter) => PLAIN[letter] ?? letter.normalize('NFKD'))
    .replace(/[\u0300-\u036f'’]/g, '');
  return (plain.match(WORDS) ?? [])
    .map((word) => word.toLowerCase())
    .map((word, i) => (i === 0 ? word : word.replace(/^./u, (first) => first.toUpperCase())))
    .join('');
}

/** `Card__title--2xl` → `Card__title2xl` */
function withoutDashes(name: string): string {
  return name.replace(/-+(\w)/g, (_, letter) => letter.toUpperCase());
}
