import type { Parsed } from '../../../parse/app';
import type { Parser } from '../../../parse/parser';
import type { TemplateFacts } from '../../../parse/template/facts';
import { diagnose, type Diagnostic } from '../../../shared/diagnostics/diagnostic';
import { Refusal } from '../../../shared/diagnostics/refusal';
import { shipping, type CssModule } from '../module';
import { unlessRefused } from '../refusals';
import type { ModuleLoader } from '../stylesheet/loader';
import { readLocalClassUses, type LocalClassUse } from './uses';

export interface ResolvedUse {
  use: LocalClassUse;
  module: CssModule | undefined;
}

/** A template's uses of `local-class`, each with the module that it reads: `own`, unless it has `from=`. */
export function resolveUses(
  { source, facts }: Parsed<TemplateFacts>,
  own: CssModule | undefined,
  loader: ModuleLoader,
  parser: Parser,
  diagnostics: Diagnostic[],
): ResolvedUse[] {
  for (const { start: offset } of facts.inlineStyles) {
    const message = "A template can't have both `<style scoped>` and `local-class`.";
    const fix = 'Move these rules to its module.';
    diagnostics.push(diagnose(source, { code: 'invalid-module', message, fix, offset }));
  }

  const uses = parser.remember(`${source.path}:local-class`, source, () =>
    readLocalClassUses(source, facts.sections),
  );
  const resolve = (use: LocalClassUse): ResolvedUse => {
    if (uses.some((other) => other !== use && other.start <= use.start && use.end <= other.end))
      throw new Refusal(
        'This `local-class` is inside the value of another.',
        'Write its names there directly.',
      );
    const from = use.kind === 'helper' ? use.from : undefined;
    if (!from) return { use, module: own };
    if (from.type !== 'StringLiteral')
      throw new Refusal(
        '`from=` must be a literal path.',
        "Write `{{get this.styles 'name'}}` for a table that a script has imported.",
      );
    return { use, module: shipping(loader.named(from.value, source.path)) };
  };
  return uses.flatMap(
    (use) => unlessRefused(source, use.offset, diagnostics, () => resolve(use)) ?? [],
  );
}
