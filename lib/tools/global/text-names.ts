import { unique } from '../../shared/collections';
import { dasherize } from '../../shared/names';
import type { Pattern } from '../../shared/pattern';

const WORDS = /[\w-]+/g;
/** Such as `md:w-1/2`. */
const ODD_WORDS = /(?<=^|[\s"'`])[\w-]{1,60}(?:[:/.@][\w-]{1,60}){1,5}(?=[\s"'`])/g;
/** `tone-{{`, `tone-${`, `"tone-" +` and `(concat "tone-"` */
const STARTS = /(?<![\w-])[a-z][\w-]{0,60}(?:[-_](?=["'`]|\$?\{)|(?=\$\{|\{\{))/gi;
/** `}}--active`, `}--active` and `+ "--active"` */
const ENDS = /(?<=\}|\+\s?["'`]|[\w)] ["'])[-_]+[a-z][\w-]*/gi;

/**
 * The class names that a file of any language may spell or build. It errs towards too many.
 *
 *     <p class="tip tip-{{@side}}">   →   p, class, tip, tip-…, side
 */
export function namesInText(text: string): Pattern[] {
  const all = (pattern: RegExp): string[] => unique(text.match(pattern) ?? []);
  const words = all(WORDS);
  // In `classNameBindings`, `isOpen` gives `is-open`.
  const bound = text.includes('classNameBindings') ? words.map(dasherize) : [];
  return [
    ...[...words, ...bound, ...all(ODD_WORDS)].map((word) => [word]),
    ...all(STARTS).map((start) => [start, '']),
    ...all(ENDS).map((end) => ['', end]),
  ];
}
