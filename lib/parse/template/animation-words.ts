import type { SourceFile } from '../../shared/diagnostics/source-file';
import type { ClassWord } from '../class-list';
import type { AttributeValue } from './syntax/tree';

const DECLARATIONS = /(?<![\w-])(?:-webkit-)?animation(?:-name)?\s*:[^;]*/gi;

/** `style="top: 0; animation: drift {{@time}}"` → `drift`. Words inside mustaches are left out. */
export function animationWordsIn(
  { start, end, mustaches }: AttributeValue,
  source: SourceFile,
): ClassWord[] {
  let text = source.text.slice(start, end);
  for (const one of mustaches)
    text =
      text.slice(0, one.start - start) +
      '\0'.repeat(one.end - one.start) +
      text.slice(one.end - start);

  return [...text.matchAll(DECLARATIONS)].flatMap((declaration) =>
    Array.from(declaration[0].matchAll(/(?<=[\s:,])[\w-]+(?=[\s,!]|$)/g), ({ 0: name, index }) => {
      const at = start + declaration.index + index;
      return { name, start: at, end: at + name.length, branch: '' };
    }),
  );
}
