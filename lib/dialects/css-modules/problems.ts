import type { Sheet } from '../../compile/program';
import type { App } from '../../parse/app';
import { diagnoseOption } from '../../project/settings';
import { isRule } from '../../shared/css/items';
import { allParts, isLocalClass } from '../../shared/css/selector';
import { splitList, tokensOf } from '../../shared/css/tokens';
import { diagnose, type Diagnostic } from '../../shared/diagnostics/diagnostic';
import type { ModuleClasses } from './classes';
import { hasLocalClass } from './files';
import { moduleOptionsOf } from './options';
import type { ModuleFacts } from './read';

/** One warning for each class of a template's module that keeps a rule from matching. */
export function unusedClasses(
  sheets: readonly Sheet[],
  { ofUnits }: ModuleFacts,
  classes: ModuleClasses,
  { project }: App,
): Diagnostic[] {
  // Other packages may compose a library's classes.
  if (project.host.library) return [];
  // Any other module may be a Sass partial, or a collection of classes.
  const ofTemplates = new Set(ofUnits.values());
  const warnings = new Map<string, Diagnostic>();

  for (const rule of sheets.flatMap(({ items }) => items.filter(isRule))) {
    const { selectors, canMatch, origin, declarations } = rule;
    for (const selector of selectors.filter((_, i) => !canMatch[i] && declarations.length > 0)) {
      const parts = allParts(selector).filter(isLocalClass);
      const unused = parts.find(({ name }) => !classes.used.has(name))?.name;
      if (unused === undefined || warnings.has(unused)) continue;
      const module = classes.ownerOf(unused)!;
      if (!ofTemplates.has(module) || module.source.path !== origin.file) continue;

      const name = module.classes.get(unused);
      warnings.set(
        unused,
        diagnose(module.source, {
          code: 'unused-rule',
          message: `\`.${name}\` never matches: no \`local-class\`, script or \`composes\` uses it.`,
          fix: `Remove its rules. If it is a global class, write \`:global(.${name})\`.`,
          offset: selectorWith(name!, module.source.text, origin.offset),
        }),
      );
    }
  }
  return [...warnings.values()];
}

/** In the list of selectors that starts at `offset`, where the one with that class does. */
function selectorWith(name: string, text: string, offset: number): number {
  const list = splitList(text.slice(offset, text.indexOf('{', offset)));
  const found = list.find((one) => tokensOf(one.text).some(({ text }) => text === `.${name}`));
  return offset + (found ? found.start + found.text.search(/\S/) : 0);
}

/** An error for `local-class` in a template that is a string, or that belongs to no component or route. */
export function strayUses({ templates, scripts }: App): Diagnostic[] {
  return [
    ...templates.filter(({ owner, source }) => !owner && hasLocalClass(source.text)),
    ...scripts.filter(({ facts }) => facts.inlineTemplates.some(hasLocalClass)),
  ].map(({ source }) =>
    diagnose(source, {
      code: 'invalid-module',
      message:
        'This template has `local-class`, but is not the template file of a component or route.',
      fix: 'Make it a component with a template file of its own, or import the module and write `class={{styles.name}}`.',
      offset: source.text.indexOf('local-class'),
    }),
  );
}

export function ignoredOptions({ project }: App): Diagnostic[] {
  if (!moduleOptionsOf(project).generateScopedName) return [];
  const mistake = {
    key: 'generateScopedName',
    message: "`generateScopedName` names classes only in an app's development build.",
    fix: 'Write `:global(.name)` for a class that needs a fixed name.',
  };
  const { source, offset, message, fix } = diagnoseOption(project.files, mistake);
  return [diagnose(source, { code: 'ignored-option', message, fix, offset })];
}
