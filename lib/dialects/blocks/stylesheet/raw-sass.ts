import { directivesIn } from '../../../parse/stylesheet/directives';
import { declarationsOf, isRule, type Item, type Origin } from '../../../shared/css/items';
import { printSelectors } from '../../../shared/css/print-selector';
import { replaceLiterals } from '../../../shared/css/tokens';
import type { Report } from '../block';

const SASS_RULES = /^@(include|extend|mixin|use|forward|function|if|each|for|while|at-root)$/;
/** A variable of Sass or Less, or an interpolation. */
const VARIABLE = /(?<![\w/])(?:[\w-]+\.)?[$@][a-z_][\w-]*|[#@]\{[^}]*\}/i;

const FIX =
  'If it is Sass or Less, end the name of the file in .scss or .less. If it is for a PostCSS plugin, add that to `preprocessors.css`.';

/** Reports what a preprocessor should have replaced. A browser would drop it without a word. */
export function reportRawSass(items: readonly Item[], report: Report): void {
  const refuse = (text: string | undefined, origin: Origin): void => {
    if (text)
      report('invalid-block', origin, `Nothing processed \`${text}\`, which is not CSS.`, FIX);
  };
  const variableIn = (text: string): string | undefined =>
    VARIABLE.exec(
      replaceLiterals(text, (one, kind) => (kind === 'url' && /[$#]/.test(one) ? one : '')),
    )?.[0];

  const directives = directivesIn(items).filter(({ name }) => SASS_RULES.test(name));
  for (const { name, origin } of directives) refuse(name, origin);
  if (directives.length > 0) return;

  for (const item of items) {
    refuse(item.conditions.map(({ params }) => variableIn(params)).find(Boolean), item.origin);
    if (isRule(item)) refuse(/^%[\w-]+/.exec(printSelectors(item.selectors))?.[0], item.origin);
    for (const { property, value, origin } of declarationsOf(item)) {
      // A custom property may hold any text, and Sass replaces only an interpolation in it.
      if (property.startsWith('--')) refuse(/#\{\$[^}]*\}/.exec(value)?.[0], origin);
      else refuse(variableIn(`${property.replace(/^@/, '')} ${value}`), origin);
    }
  }
}
