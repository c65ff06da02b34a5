import type * as t from '@babel/types';
import { literalText, spanOf } from '../../../parse/script/syntax';
import type { ClassSource, ClassValue, Dynamic, StyleEntry, StyleReference } from './facts';
import { Escape, isCast, type Trails, type Variable } from './trails';

export const NO_TEXT: ClassValue = { kind: 'text', text: '' };

/** Reads the expressions that the trails run through. All else in them stays code. */
export class ClassValueReader {
  /** `undefined` while one is being read. */
  readonly #sources = new Map<Variable, ClassSource | undefined>();
  #choices = 0;

  constructor(private readonly trails: Trails) {}

  sourceOf(variable: Variable): ClassSource {
    if (!this.#sources.has(variable)) {
      this.#sources.set(variable, undefined);
      const value = this.trails.attempt(() => this.read(variable.init)) ?? NO_TEXT;
      this.#sources.set(variable, { ...spanOf(variable.init), value });
    }
    const source = this.#sources.get(variable);
    if (source) return source;
    throw new Escape(
      variable.init,
      `\`${variable.name}\` is used in its own definition.`,
      'Use two variables.',
    );
  }

  read(node: t.Node): ClassValue {
    const { styled, mentions, readings } = this.trails;
    if (!styled.has(node)) {
      const text = literalText(node);
      return text === undefined ? { kind: 'code', code: spanOf(node) } : { kind: 'text', text };
    }
    if (mentions.has(node))
      return { kind: 'styles', entries: [{ style: this.#style(node), test: true }] };
    if (isCast(node)) return this.read(node.expression);

    switch (node.type) {
      case 'CallExpression':
        return { kind: 'styles', entries: this.#entries(node) };
      case 'ConditionalExpression':
        return this.#choice(node.test, this.read(node.consequent), this.read(node.alternate));
      case 'LogicalExpression': {
        const { left, operator, right } = node;
        if (operator === '&&') return this.#choice(left, this.read(right), NO_TEXT);
        return {
          kind: 'fallback',
          test: this.#dynamic(left),
          operator,
          otherwise: this.read(right),
        };
      }
      case 'BinaryExpression':
        return joined(node, [this.read(node.left), this.read(node.right)]);
      case 'TemplateLiteral':
        return joined(
          node,
          node.quasis.flatMap(({ value, tail }, i): ClassValue[] => [
            { kind: 'text', text: value.cooked ?? '' },
            ...(tail ? [] : [this.read(node.expressions[i]!)]),
          ]),
        );
      default: {
        const variable = readings.get(node)!;
        const source = this.sourceOf(variable);
        return { kind: 'variable', name: this.#dynamic(node), source, isShared: variable.uses > 1 };
      }
    }
  }

  #choice(test: t.Node, whenTrue: ClassValue, whenFalse: ClassValue): ClassValue {
    return { kind: 'choice', test: this.#dynamic(test), whenTrue, whenFalse };
  }

  #dynamic(node: t.Node): Dynamic {
    return { ...spanOf(node), choice: this.#choices++ };
  }

  #entries({ arguments: [object, extra] }: t.CallExpression): StyleEntry[] {
    if (extra)
      throw new Escape(
        extra,
        'obj-str takes one object.',
        'Put all the styles in the first argument.',
      );
    return (object as t.ObjectExpression).properties.map((property) => {
      if (property.type !== 'ObjectProperty' || !this.trails.mentions.has(property.key)) {
        throw new Escape(
          property,
          'When obj-str is given the styles of a block, every key must be a style.',
          'Add other classes outside the call: `${objstr({ … })} other`.',
        );
      }
      const { key, value } = property;
      if (value.type !== 'BooleanLiteral' && /^(String|Numeric|Null)Literal$/.test(value.type))
        throw new Escape(value, 'A literal here has to be a boolean.', 'Write `true` or `false`.');
      const style = this.#style(key);
      return { style, test: value.type === 'BooleanLiteral' ? value.value : this.#dynamic(value) };
    });
  }

  #style(node: t.Node): StyleReference {
    const { local, names, call } = this.trails.mentions.get(node)!;
    const [className, extra] = call ? names.slice(0, -1) : names;
    if (extra !== undefined) {
      throw new Escape(
        node,
        `\`${[local, ...names].join('.')}\` is neither a class nor a call to a state.`,
        `Write \`${local}.${className}\` for the class, or \`${local}.${className}.${extra}()\` for its state.`,
      );
    }
    const [argument, second] = call?.arguments ?? [];
    if (second || argument?.type === 'SpreadElement')
      throw new Escape(
        second ?? argument!,
        'A state takes one value at most.',
        'Pass only one argument.',
      );
    const value = argument && this.#stateValue(argument);
    return { local, className, state: call && names.at(-1), value, offset: node.start! };
  }

  #stateValue(node: t.Node): StyleReference['value'] {
    if (node.type === 'BooleanLiteral' || node.type === 'NumericLiteral') return node.value;
    return literalText(node) ?? this.#dynamic(node);
  }
}

function joined(node: t.Node, pieces: readonly ClassValue[]): ClassValue {
  const parts = pieces
    .flatMap((piece) => (piece.kind === 'joined' ? piece.parts : piece))
    .filter((part) => part.kind !== 'text' || part.text !== '');
  const touches = (part: ClassValue | undefined, edge: RegExp): boolean =>
    part?.kind === 'text' && edge.test(part.text);
  const isGlued = parts.some(
    ({ kind }, i) =>
      (kind === 'styles' || kind === 'variable') &&
      (touches(parts[i - 1], /\S$/) || touches(parts[i + 1], /^\S/)),
  );
  if (!isGlued) return { kind: 'joined', parts };
  throw new Escape(
    node,
    "A style's class is renamed, so no other name can be built from it.",
    'Put a space between the style and the other text, or use a state.',
  );
}
