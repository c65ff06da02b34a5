import { wordSet } from '../../shared/collections';
import { declarationsOf, isRule, type Item, type Origin } from '../../shared/css/items';
import { diagnose, type Diagnostic } from '../../shared/diagnostics/diagnostic';
import type { SourceFile } from '../../shared/diagnostics/source-file';

/** An at-rule or property that is for a build tool, and that no browser understands. */
export interface Directive {
  /** `@apply`, `composes` */
  name: string;
  fix: string;
  /** Where it stands, or else the first thing inside it. */
  origin: Origin;
}

// Only what is known to belong to a tool is listed, since CSS keeps gaining at-rules of its own.
const TOOLS: [names: ReadonlySet<string>, fix: string][] = [
  [
    wordSet(`@apply @tailwind @screen @variants @responsive @config @plugin @source @theme @utility
      @variant @custom-variant @reference`),
    "Add @tailwindcss/vite to the Vite config, which runs on plain CSS only. Or add Tailwind's PostCSS plugin to `preprocessors.css`.",
  ],
  [
    wordSet(`@include @extend @mixin @use @forward @function @if @each @for @while @at-root @debug
      @warn @error`),
    'If it is Sass, name the file .scss, or write `<style scoped lang="scss">`. If it is for a PostCSS plugin, add that to `preprocessors.css`.',
  ],
  [
    wordSet('@define-mixin @add-mixin @define-placeholder'),
    'Add its PostCSS plugin to `preprocessors.css`, or write it as plain CSS.',
  ],
  [
    wordSet('composes compose-with @value'),
    "It works only when written directly in a CSS module or a block. Use `local-class` in the template, or set `dialect: 'css-modules'` or `'blocks'`.",
  ],
];

/** The directives that are still in a stylesheet after its preprocessors have run. */
export function directivesIn(items: readonly Item[]): Directive[] {
  const found: Directive[] = [];
  const check = (name: string, params: string, origin: Origin): void => {
    const fix = TOOLS.find(([names]) => names.has(name))?.[1];
    // CSS's own `@function`, `@mixin` and `@apply` take a dashed name.
    if (fix && !params.startsWith('--')) found.push({ name, fix, origin });
  };

  const met = new Set<object>();
  for (const item of items) {
    const declarations = declarationsOf(item);
    const inside = declarations[0]?.origin ?? item.origin;
    for (const condition of item.conditions) {
      if (!met.has(condition)) check(`@${condition.name}`, condition.params, inside);
      met.add(condition);
    }
    if (!isRule(item)) check(`@${item.name}`, item.params, item.origin);
    for (const { property, value, origin } of declarations) check(property, value, origin);
  }
  return found;
}

/** A warning for each of them. `sources` has the files that the items came from. */
export function directiveWarnings(
  items: readonly Item[],
  sources: ReadonlyMap<string, SourceFile>,
): Diagnostic[] {
  return directivesIn(items).map(({ name, fix, origin }) => {
    const source = sources.get(origin.file)!;
    const written = source.text.lastIndexOf(name, origin.offset);
    return diagnose(source, {
      code: 'unprocessed-directive',
      message: `Nothing processed this \`${name}\`, so a browser will ignore it.`,
      fix,
      offset: written < 0 ? origin.offset : written,
    });
  });
}
