import { NONE, trimmed, wordSet } from '../../shared/collections';
import type { SourceFile, Span } from '../../shared/diagnostics/source-file';
import { isDeadEndArgument } from './dead-ends';
import { CLASS_ARGUMENTS, ExpressionReader, isKeyword } from './expression-reader';
import { emptyTemplate, type Content, type Tag, type TemplateFacts } from './facts';
import { inputsOfCall, inputsOfValue } from './inputs';
import { boundElement, builtInElement } from './own-elements';
import { insertionInto, noClasses, readClassArgument, readClassAttribute } from './read-classes';
import { freeName, meaningOf, withParameters, type Scope } from './scope';
import { animationWordsIn, readGlobalStyle, readInlineStyle } from './styles';
import { parseTemplate } from './syntax/parse';
import type {
  AttributeValue,
  AttrNode,
  BlockStatement,
  Element,
  Mustache,
  Statement,
} from './syntax/tree';
import { plainText, readAttributeValue } from './text-value';

const CONTROL_FLOW = wordSet('if unless each each-in let with');
const LISTENERS = wordSet('on action');
const NO_ATTRIBUTES = {};

/**
 * Parses a template into plain facts.
 *
 *     <p class="a"><Card /></p>   →   an element `p` with the word `a`, and in it a call of `Card`
 */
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
    const parsed = parse(file, span);
    if (!('code' in parsed)) return new OutlineReader(facts, file, !!names).body(parsed, scope);
    facts.problems.push(parsed);
    return [];
  });
  return { ...facts, outline: bodies.length === 1 ? bodies[0]! : [{ bodies, repeats: false }] };
}

class OutlineReader {
  private readonly expressions: ExpressionReader;
  /** An attribute that we add is quoted like the file's own. */
  private readonly quote: string;

  constructor(
    private readonly facts: TemplateFacts,
    private readonly source: SourceFile,
    isStrict: boolean,
  ) {
    this.quote = /\sclass=(['"])/.exec(source.text)?.[1] ?? '"';
    this.expressions = new ExpressionReader(facts, source, isStrict);
  }

  body(statements: readonly Statement[], scope: Scope, parent?: number): Content[] {
    const content: Content[] = [];
    for (const node of statements) {
      if (node.type === 'MustacheCommentStatement') this.expressions.comment(node);
      else if (node.type !== 'ElementNode') content.push(this.mustache(node, scope, parent));
      else if (node.tag.startsWith(':')) content.push(...this.namedBlock(node, scope, parent));
      else if (!readInlineStyle(node, this.source, this.facts))
        content.push(this.element(node, scope, parent));
    }
    return trimmed(content);
  }

  private namedBlock({ blockParams, children }: Element, scope: Scope, parent?: number): Content[] {
    return this.body(children, yielding(scope, blockParams, undefined), parent);
  }

  private element(node: Element, scope: Scope, parent?: number): number {
    const { tag: name, blockParams, children, start, end } = node;
    const meaning = /^@|\./.test(name) ? undefined : meaningOf(name, scope);
    const isCall = meaning === undefined || scope.has(name) || /^\p{Lu}/u.test(name);
    // In early Glimmer.js, `<my-component>` is a call.
    const callee = isCall || name.includes('-') ? meaning : undefined;
    if (!callee) this.expressions.use(name.split('.')[0]!, scope);
    const [index, tag] = this.add(isCall ? 'call' : 'element', parent, callee);
    if (!isCall) tag.name = name.toLowerCase();
    else if (callee)
      tag.element = builtInElement(
        callee,
        node.attributes.map((one) => one.name),
      );
    else tag.element = boundElement(name, scope);
    const globalStyle = !isCall && readGlobalStyle(node, this.source);
    if (globalStyle) this.facts.globalStyles.push(globalStyle);
    if (callee) {
      const starts = [start + 1];
      if (node.content) starts.push(this.source.text.lastIndexOf(name, end - name.length));
      const spans = starts.map((at) => ({ start: at, end: at + name.length }));
      this.expressions.refer(callee, 'angle', spans);
    }

    tag.nameEnd = start + 1 + name.length;
    tag.classes = noClasses(tag.nameEnd, this.quote);
    const modifiers = node.modifiers.filter(
      ({ path }) => !LISTENERS.has(freeName(path, scope) ?? ''),
    );
    tag.hasModifiers = modifiers.length > 0;
    if (tag.hasModifiers)
      tag.modifiers = modifiers.map((one) => ({
        name: freeName(one.path, scope),
        inputs: inputsOfCall(one, scope, this.source),
      }));

    if (node.attributes.length > 0)
      tag.attributeNames = node.attributes.map((one) => one.name.toLowerCase());
    for (const attribute of node.attributes) this.attribute(attribute, tag, scope);
    for (const modifier of node.modifiers)
      this.expressions.call({ ...modifier, type: 'SubExpression' }, scope);
    if (node.earlyParams)
      (this.facts.earlyParams ??= []).push({
        ...node.earlyParams,
        to: node.modifiers.at(-1)?.end ?? node.earlyParams.end,
      });
    for (const comment of node.comments) this.expressions.comment(comment);
    tag.children = this.body(children, yielding(scope, blockParams, callee), index);
    return index;
  }

  private attribute(attribute: AttrNode, tag: Tag, scope: Scope): void {
    const { name, value } = attribute;
    const lowerCase = name.toLowerCase();
    const isArgument = name.startsWith('@');
    const isClass = isArgument ? CLASS_ARGUMENTS.has(name.slice(1)) : lowerCase === 'class';

    if (isClass) {
      const list = readClassAttribute(attribute, scope, this.source);
      if (isArgument) this.facts.classArguments.push(list);
      else tag.classes = list;
    } else if (isArgument) {
      if (value) this.argument(name.slice(1), value, tag, scope);
    } else if (name === '...attributes') {
      tag.forwards = true;
    } else if (lowerCase === 'innerhtml') {
      this.facts.hasRawHtml = true;
    } else if (lowerCase === 'id' || lowerCase === 'type') {
      const text = plainText(attribute, this.source) ?? null;
      tag.attributes = { ...tag.attributes, [lowerCase]: text };
    } else if (lowerCase === 'style' && value) {
      this.facts.animationWords.push(...animationWordsIn(value, this.source));
    } else if (lowerCase.startsWith('data-') && value && this.source.text[value.start] === '.') {
      // It may be a selector for some library.
      this.facts.strings.push([this.source.text.slice(value.start, value.end)]);
    }
    if (tag.kind === 'element' || tag.element !== undefined)
      this.facts.attributeNames.add(lowerCase);

    for (const part of value?.mustaches ?? NONE) {
      if (!isArgument || isDeadEndArgument(tag.callee, name.slice(1)))
        this.expressions.deadEnds.add(part);
      // `@icon={{Icon}}` hands a component on, and does not call it.
      if (isArgument && part.path.type === 'PathExpression' && part.params.length === 0)
        this.expressions.expression(part.path, scope, true);
      this.expressions.call(part, scope, isClass);
    }
  }

  private argument(name: string, value: AttributeValue, tag: Tag, scope: Scope): void {
    const text = readAttributeValue(value, scope, this.source);
    this.expressions.strings(text, isDeadEndArgument(tag.callee, name));
    const inputs = inputsOfValue(text, scope, this.source);
    this.facts.arguments.push({
      callee: tag.callee,
      tag,
      name,
      start: value.start,
      inputs,
      insertion: insertionInto(value),
    });
  }

  private mustache(node: Mustache | BlockStatement, scope: Scope, parent?: number): Content {
    const name = freeName(node.path, scope);
    const last = node.pairs.at(-1) ?? node.params.at(-1);
    // With no arguments, `{{input}}` may be a property.
    const element =
      last &&
      builtInElement(
        name,
        node.pairs.map(({ key }) => key),
      );
    const ownClass =
      element === undefined ? undefined : node.pairs.find(({ key }) => key === 'class');
    // A string that it comes to is shown as text.
    this.expressions.deadEnds.add(node);
    this.expressions.call(node, scope, false, ownClass);

    if (node.type === 'BlockStatement' && CONTROL_FLOW.has(name ?? '')) {
      return this.controlFlow(name!, node, scope, parent);
    }

    const [first] = node.params;
    const named = name === 'component' && first?.type === 'StringLiteral' ? first.value : undefined;
    const callee =
      named ?? (name === 'component' || CONTROL_FLOW.has(name ?? '') ? undefined : name);
    const [index, tag] = this.add(kindOfMustache(name), parent, callee);
    tag.element = element;
    if (ownClass) tag.classes = readClassArgument(ownClass, scope, this.source);
    else if (element !== undefined) tag.classes = noClasses(last!.end, this.quote);
    this.expressions.arguments(node, callee, scope, tag);
    if (
      node.type === 'MustacheStatement' &&
      /^\{\{~?[{&]/.test(this.source.text.slice(node.start, node.start + 4))
    ) {
      tag.rawHtml = this.source.text.slice(node.start, node.end);
      this.facts.hasRawHtml = true;
    }

    if (node.type === 'BlockStatement') {
      const { program, inverse, blockParams } = node;
      tag.children = [
        ...this.body(program, yielding(scope, blockParams, callee), index),
        ...this.body(inverse, scope, index),
      ];
    }
    return index;
  }

  private controlFlow(
    name: string,
    { program, inverse, params, blockParams }: BlockStatement,
    scope: Scope,
    parent?: number,
  ): Content {
    const repeats = name.startsWith('each');
    const inner = withParameters(scope, blockParams, (i) => {
      const expression = params[repeats ? 0 : i];
      const value = expression && { expression, scope };
      return repeats ? { itemOf: value } : { value };
    });
    const main = this.body(program, inner, parent);
    if (name === 'let') return { bodies: [main], repeats: false };
    const otherwise = this.body(inverse, scope, parent);
    return { bodies: [repeats ? [{ bodies: [main], repeats }] : main, otherwise], repeats: false };
  }

  private add(kind: Tag['kind'], parent?: number, callee?: string): [index: number, tag: Tag] {
    const tag: Tag = {
      kind,
      name: undefined,
      element: undefined,
      nameEnd: undefined,
      classes: undefined,
      parent,
      callee: kind === 'call' || kind === 'element' ? callee : undefined,
      children: NONE,
      forwards: false,
      hasModifiers: false,
      attributeNames: undefined,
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
