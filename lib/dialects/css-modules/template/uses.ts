import type { Parsed } from '../../../parse/app';
import type { Parser } from '../../../parse/parser';
import type { TemplateFacts } from '../../../parse/template/facts';
import { freeName, type Scope } from '../../../parse/template/scope';
import { parseTemplate } from '../../../parse/template/syntax/parse';
import {
  partsOf,
  type AttributeValue,
  type Expression,
  type Statement,
} from '../../../parse/template/syntax/tree';
import {
  readAttributeValue,
  readExpression,
  type TextValue,
} from '../../../parse/template/text-value';
import { diagnose, Refusal, type Diagnostic } from '../../../shared/diagnostics/diagnostic';
import type { SourceFile, Span } from '../../../shared/diagnostics/source-file';
import { shipping, unlessRefused, type CssModule } from '../module';
import type { ModuleLoader } from '../stylesheet/loader';

/** One `local-class`: an attribute, an argument of a curly call, or a call of the helper. */
export type LocalClassUse = Span & { value: TextValue; offset: number } & (
    | { kind: 'attribute'; written: AttributeValue | undefined; nameEnd: number }
    | { kind: 'argument'; written: Expression; classValue?: Span }
    | { kind: 'helper'; written: Expression | undefined; from?: Expression }
  );

const NO_SCOPE: Scope = new Map();
const NOTHING: TextValue = { kind: 'joined', parts: [] };

/** Finds a template's uses of `local-class`. A span covers what is to be replaced. */
function readLocalClassUses(source: SourceFile, sections: readonly Span[]): LocalClassUse[] {
  const uses: LocalClassUse[] = [];
  const read = (value?: Expression): TextValue =>
    value ? readExpression(value, NO_SCOPE, source) : NOTHING;
  const withSpace = ({ start: offset, end }: Span): Span & { offset: number } => {
    let start = offset;
    while (/\s/.test(source.text[start - 1]!)) start--;
    return { start, end, offset };
  };

  const visit = (node: Statement | Expression): void => {
    if (node.type === 'ElementNode') {
      const attribute = node.attributes.find(({ name }) => name === 'local-class');
      const written = attribute?.value;
      const value = written ? readAttributeValue(written, NO_SCOPE, source) : NOTHING;
      if (attribute)
        uses.push({
          kind: 'attribute',
          ...withSpace(attribute),
          written,
          value,
          nameEnd: node.start + 1 + node.tag.length,
        });
    } else if ('params' in node) {
      const { path, params, pairs } = node;
      const valueOf = (name: string): Expression | undefined =>
        pairs.find(({ key }) => key === name)?.value;
      const pair = pairs.find(({ key }) => key === 'local-class');
      if (freeName(path, NO_SCOPE) === 'local-class') {
        const { end } = pairs.at(-1) ?? params.at(-1) ?? path;
        uses.push({
          kind: 'helper',
          start: path.start,
          end,
          offset: path.start,
          written: params[0],
          value: read(params[0]),
          from: valueOf('from'),
        });
      } else if (pair) {
        const classValue = valueOf('class');
        uses.push({
          kind: 'argument',
          ...(classValue
            ? withSpace(pair)
            : { start: pair.start, end: pair.end, offset: pair.start }),
          written: pair.value,
          value: read(pair.value),
          classValue,
        });
      }
    }
    partsOf(node).forEach(visit);
  };
  for (const section of sections) {
    const template = parseTemplate(source, section);
    if (!('code' in template)) template.forEach(visit);
  }
  return uses;
}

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
        "Write the path as a string. Or import the module in the script, and write `{{get this.styles 'name'}}`.",
      );
    return { use, module: shipping(loader.named(from.value, source.path)) };
  };
  return uses.flatMap(
    (use) => unlessRefused(source, use.offset, diagnostics, () => resolve(use)) ?? [],
  );
}
