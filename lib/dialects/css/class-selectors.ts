import type { Site } from '../../compile/program';
import { splitClasses } from '../../parse/class-list';
import { isRule, type Item } from '../../shared/css/items';
import type { Selector } from '../../shared/css/selector';

/** A selector that reads the class attribute as text: `a:not([class])`, `[class^="icon-"]`. */
export interface ClassSelector {
  /** The tag that its compound asks for, if any. */
  tagName?: string;
  operator?: string;
  value: string;
}

export function classSelectorsIn(items: readonly Item[]): ClassSelector[] {
  const found: ClassSelector[] = [];
  const visit = (selector: Selector, outer?: string): void =>
    selector.forEach(({ parts }, i) => {
      const tagName =
        parts.find((part) => part.kind === 'tag')?.name ??
        (i === selector.length - 1 ? outer : undefined);
      for (const part of parts) {
        if (part.kind === 'attribute' && part.name === 'class')
          found.push({ tagName, operator: part.operator, value: part.value?.toLowerCase() ?? '' });
        if (part.kind === 'pseudo')
          part.selectors?.forEach((inner) =>
            visit(inner, /^(is|where|not)$/.test(part.name) ? tagName : undefined),
          );
      }
    });
  for (const { selectors } of items.filter(isRule))
    for (const selector of selectors) visit(selector);
  return found;
}

/** Whether it matches a class by that name, and would miss it once that has a prefix. */
export function asksForName({ operator, value }: ClassSelector, name: string): boolean {
  const start = value.trim();
  if (!start || (/^[*$]=/.test(operator!) && start === value)) return false;
  return /^[~=]/.test(operator!)
    ? splitClasses(value).includes(name.toLowerCase())
    : name.toLowerCase().startsWith(start);
}

/** Whether it may match a site differently once a class is added after those that are written. */
export function noticesAdded(
  { tagName, operator, value }: ClassSelector,
  { kind, tag, list }: Site,
  added: string,
): boolean {
  if (kind === 'element' && tagName !== undefined && tagName !== tag!.name) return false;
  const hasClass = list.words.some(({ branch }) => branch === '');
  if (value === '') return !hasClass;
  if (added.toLowerCase().includes(value.trim())) return operator !== '~=';

  const looksAtEnd = /^[$|]?=/.test(operator!) || /\s$/.test(value);
  const last = splitClasses(value).at(-1) ?? '';
  const mayHaveIt =
    list.isOpen ||
    kind !== 'element' ||
    tag!.forwards ||
    list.words.some(({ name }) => name.toLowerCase().includes(last));
  return looksAtEnd && mayHaveIt;
}
