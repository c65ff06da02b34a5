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
import type { SourceFile, Span } from '../../../shared/diagnostics/source-file';

/** One `local-class`: an attribute, an argument of a curly call, or a call of the helper. */
export type LocalClassUse = Span & { value: TextValue; offset: number } & (
    | { kind: 'attribute'; written: AttributeValue | undefined; nameEnd: number }
    | { kind: 'argument'; written: Expression; classValue?: Span }
    | { kind: 'helper'; written: Expression | undefined; from?: Expression }
  );

const NO_SCOPE: Scope = new Map();
const NOTHING: TextValue = { kind: 'joined', parts: [] };

/** Finds a template's uses of `local-class`. A span covers what is to be replaced. */
export function readLocalClassUses(source: SourceFile, sections: readonly Span[]): LocalClassUse[] {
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
