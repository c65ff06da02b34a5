import type { ASTv1 } from '@glimmer/syntax';
import { MOST_LEVELS, tooDeep } from '../diagnostics/limits';
import { Excerpt, type SourceFile, type Span } from '../diagnostics/source-file';
import { type Content, emptyTemplate, type Tag, type TemplateFacts } from '../facts/template';
import { NONE, trimmed, wordSet } from '../support/collections';
import { noClasses, readClassArgument, readClassAttribute } from './class-lists';
import { CLASS_ARGUMENTS, ExpressionReader, isKeyword } from './expression-reader';
import { readInlineStyle } from './inline-style';
import { parseTemplate, spanOf } from './parse';
import { freeName, meaningOf, type Scope, withParameters } from './scope';
import { readAttributeValue, valueSpan } from './text-value';

const CONTROL_FLOW = wordSet('if unless each each-in let with');
const LISTENERS = wordSet('on action');
const NO_ATTRIBUTES = {};
const BUILT_IN_COMPONENTS = wordSet('link-to input textarea');

/** Parses a template, once, into plain facts. */
export function readTemplate(source: SourceFile, parse = parseTemplate): TemplateFacts {
  return readTemplates(source, [{ start: 0, end: source.text.length }], undefined, parse);
}

/**
 * Reads parts of a file as one template. `names` are those of the module around them, each with
 * the keyword that it imports, if it does.
 */
export function readTemplates(
  file: SourceFile,
  sections: Span[],
  names?: ReadonlyMap<string, string | undefined>,
  parse = parseTemplate,
): TemplateFacts {
  const facts = { ...emptyTemplate(), sections };
  const scope: Scope = new Map(
    // A module's own `concat` is some other helper than Ember's.
    Array.from(names ?? [], ([name, keyword]) => [
      name,
      { isOfModule: true, imported: keyword ?? (isKeyword(name) ? undefined : name) },
    ]),
  );
  const bodies = sections.map((span) => {
    const source = new Excerpt(file, span);
    const parsed = parse(source);
    if (!('code' in parsed))
      return new OutlineReader(facts, source, !!names).body(parsed.body, scope);
    facts.problems.push(parsed);
    return [];
  });
  return { ...facts, outline: bodies.length === 1 ? bodies[0]! : [{ bodies, repeats: false }] };
}

class OutlineReader {
  private readonly expressions: ExpressionReader;
  /** An attribute that we add is quoted like the file's own. */
  private readonly quote: string;
  private depth = 0;

  constructor(
    private readonly facts: TemplateFacts,
    private readonly source: SourceFile,
    isStrict: boolean,
  ) {
    this.quote = /\sclass=(['"])/.exec(source.text)?.[1] ?? '"';
    this.expressions = new ExpressionReader(facts, source, isStrict);
  }

  body(statements: readonly ASTv1.Statement[], scope: Scope, parent?: number): Content[] {
    if (this.depth > MOST_LEVELS && statements[0]) {
      this.facts.problems.push(tooDeep(spanOf(statements[0], this.source).start));
      return [];
    }
    this.depth++;
    const content = statements
      .filter(({ type }) => type !== 'TextNode')
      .flatMap((statement) => this.statement(statement, scope, parent));
    this.depth--;
    return trimmed(content);
  }

  private statement(node: ASTv1.Statement, scope: Scope, parent?: number): Content | Content[] {
    switch (node.type) {
      case 'ElementNode':
        return this.element(node, scope, parent);
      case 'BlockStatement':
      case 'MustacheStatement':
        return this.mustache(node, scope, parent);
      case 'MustacheCommentStatement':
        this.expressions.comment(node);
    }
    return [];
  }

  private element(node: ASTv1.ElementNode, scope: Scope, parent?: number): Content[] {
    const { tag: name, blockParams, children } = node;
    if (name.startsWith(':')) {
      return this.body(
        children,
        withParameters(scope, blockParams, () => ({})),
        parent,
      );
    }

    if (readInlineStyle(node, this.source, this.facts)) return [];

    const meaning = /^@|\./.test(name) ? undefined : meaningOf(name, scope);
    const isCall = meaning === undefined || scope.has(name) || /^\p{Lu}/u.test(name);
    // In early Glimmer.js, `<my-component>` is a call.
    const callee = isCall || name.includes('-') ? meaning : undefined;
    if (!callee) this.expressions.expression(node.path, scope);
    const [index, tag] = this.add(isCall ? 'call' : 'element', parent, callee);
    const { start, end } = spanOf(node, this.source);
    if (!isCall) tag.name = name.toLowerCase();
    if (callee) {
      const starts = [start + 1];
      if (node.closeTag) starts.push(this.source.text.lastIndexOf(name, end - name.length));
      const spans = starts.map((at) => ({ start: at, end: at + name.length }));
      this.expressions.refer(callee, 'angle', spans);
    }

    tag.nameEnd = start + 1 + name.length;
    tag.classes = noClasses(tag.nameEnd, this.quote);
    tag.hasModifiers = node.modifiers.some(
      ({ path }) => !LISTENERS.has(freeName(path, scope) ?? ''),
    );
    for (const attribute of node.attributes) this.attribute(attribute, tag, scope);
    for (const modifier of node.modifiers) {
      this.expressions.call({ ...modifier, type: 'SubExpression' }, scope);
    }
    for (const comment of node.comments) this.expressions.comment(comment);
    tag.children = this.body(children, yielding(scope, blockParams, callee), index);
    return [index];
  }

  private attribute(attribute: ASTv1.AttrNode, tag: Tag, scope: Scope): void {
    const { name, value } = attribute;
    const lowerCase = name.toLowerCase();
    const isArgument = name.startsWith('@');
    const isClass = isArgument ? CLASS_ARGUMENTS.has(name.slice(1)) : lowerCase === 'class';

    if (isClass) {
      const list = readClassAttribute(attribute, scope, this.source);
      if (isArgument) this.facts.classArguments.push(list);
      else tag.classes = list;
    } else if (isArgument) {
      const span = valueSpan(attribute, this.source);
      if (span) this.expressions.strings(readAttributeValue(value, span, scope, this.source));
    } else if (name === '...attributes') {
      tag.forwards = true;
    } else if (lowerCase === 'id' || lowerCase === 'type') {
      const isPlain = value.type === 'TextNode' && !value.chars.includes('&');
      tag.attributes = { ...tag.attributes, [lowerCase]: isPlain ? value.chars : null };
    }

    for (const part of value.type === 'ConcatStatement' ? value.parts : [value]) {
      if (part.type !== 'MustacheStatement') continue;
      // `@icon={{Icon}}` hands a component on, and does not call it.
      if (isArgument && part.path.type === 'PathExpression' && part.params.length === 0)
        this.expressions.expression(part.path, scope, true);
      this.expressions.call(part, scope, isClass);
    }
  }

  private mustache(
    node: ASTv1.MustacheStatement | ASTv1.BlockStatement,
    scope: Scope,
    parent?: number,
  ): Content {
    const name = freeName(node.path, scope);
    const ownClass = BUILT_IN_COMPONENTS.has(name ?? '')
      ? node.hash.pairs.find((pair) => pair.key === 'class')
      : undefined;
    this.expressions.call(node, scope, false, ownClass);

    if (node.type === 'BlockStatement' && CONTROL_FLOW.has(name ?? '')) {
      return this.controlFlow(name!, node, scope, parent);
    }

    const [first] = node.params;
    const named = name === 'component' && first?.type === 'StringLiteral' ? first.value : undefined;
    const callee =
      named ?? (name === 'component' || CONTROL_FLOW.has(name ?? '') ? undefined : name);
    const [index, tag] = this.add(kindOfMustache(name), parent, callee);
    if (node.type === 'MustacheStatement' && node.hash.pairs.length > 0)
      tag.inline = spanOf(node, this.source);
    if (ownClass) tag.classes = readClassArgument(ownClass.value, scope, this.source);
    if (node.type === 'BlockStatement') {
      const { program, inverse } = node;
      tag.children = [
        ...this.body(program.body, yielding(scope, program.blockParams, callee), index),
        ...this.body(inverse?.body ?? [], scope, index),
      ];
    }
    return index;
  }

  private controlFlow(
    name: string,
    { program, inverse, params }: ASTv1.BlockStatement,
    scope: Scope,
    parent?: number,
  ): Content {
    const repeats = name.startsWith('each');
    const inner = withParameters(scope, program.blockParams, (i) => {
      const expression = repeats ? undefined : params[i];
      return { value: expression && { expression, scope } };
    });
    const main = this.body(program.body, inner, parent);
    if (name === 'let') return { bodies: [main], repeats: false };
    const otherwise = this.body(inverse?.body ?? [], scope, parent);
    return { bodies: [repeats ? [{ bodies: [main], repeats }] : main, otherwise], repeats: false };
  }

  private add(kind: Tag['kind'], parent?: number, callee?: string): [index: number, tag: Tag] {
    const tag: Tag = {
      kind,
      name: undefined,
      nameEnd: undefined,
      classes: undefined,
      parent,
      callee: kind === 'call' || kind === 'element' ? callee : undefined,
      children: NONE,
      forwards: false,
      hasModifiers: false,
      attributes: NO_ATTRIBUTES,
    };
    return [this.facts.tags.push(tag) - 1, tag];
  }
}

function kindOfMustache(name: string | undefined): Tag['kind'] {
  if (name === 'yield' || name === 'outlet') return name;
  return name === 'in-element' || name === '-in-element' ? 'portal' : 'call';
}

function yielding(scope: Scope, names: readonly string[], callee: string | undefined): Scope {
  return withParameters(scope, names, (position) =>
    callee ? { yielded: { callee, position } } : {},
  );
}
