import { wordSet } from '../../shared/collections';
import type { SourceFile, Span } from '../../shared/diagnostics/source-file';
import type { Pattern } from '../../shared/pattern';
import { splitClasses, wordsAt } from '../class-list';
import { deadEndsIn, isDeadEndArgument, isPhrase } from './dead-ends';
import type { DynamicCall, Reference, Tag, TemplateFacts } from './facts';
import { inputsOfExpression } from './inputs';
import { readClassArgument } from './read-classes';
import { freeName, type Scope } from './scope';
import { patternsOf, splitWords } from './split-words';
import { spanOf, type Call, type Comment, type Expression, type HashPair } from './syntax/tree';
import { readExpression, type TextValue } from './text-value';

const KEYWORDS = wordSet(`
  if unless each each-in let with yield outlet concat hash array get fn action mut readonly
  has-block has-block-params in-element -in-element unbound log debugger mount on`);

export const CLASS_ARGUMENTS = wordSet('class classNames');

export function isKeyword(name: string): boolean {
  return (
    KEYWORDS.has(name) || /^(component|partial|input|textarea|LinkTo|Input|Textarea)$/.test(name)
  );
}

/** Collects what a template's expressions tell: names called, strings, and classes passed on. */
export class ExpressionReader {
  /** The values that can't get to a `{{component}}`. */
  readonly deadEnds = new Set<Call | Expression>();

  constructor(
    private readonly facts: TemplateFacts,
    private readonly source: SourceFile,
    /** In a template tag, `{{component}}` takes no names. */
    private readonly isStrict: boolean,
  ) {}

  /** `ownClass` is a `class=` argument that the caller has read already. */
  call(call: Call, scope: Scope, isClassValue = false, ownClass?: HashPair): void {
    const name = freeName(call.path, scope);
    if (name === 'scoped-class') return this.scopedClass(call);

    const isDeadEnd = this.deadEnds.has(call);
    for (const param of deadEndsIn(call, name, isDeadEnd)) this.deadEnds.add(param);

    let params = call.params;
    if (name === undefined) {
      this.expression(call.path, scope, isClassValue);
    } else if ((name === 'component' || name === 'partial') && params[0] && !this.isStrict) {
      this.callByName(name, params[0], call, scope);
      params = params.filter((param, i) => i > 0 || param.type !== 'StringLiteral');
    } else if (name === 'concat' && !isClassValue && call.type !== 'BlockStatement') {
      this.strings(readExpression(call, scope, this.source), isDeadEnd);
    } else if (name === 'yield') {
      const paths = params.flatMap((param, i) => componentPaths(param, scope).map((p) => i + p));
      this.facts.yieldedComponents.push(...paths);
    } else if (!KEYWORDS.has(name)) {
      this.refer(name, 'curly', nameSpans(call, name));
    }

    if (name === 'component' && call.type === 'SubExpression' && call.params[0]) {
      const [first] = call.params;
      this.arguments(
        call,
        first.type === 'StringLiteral' ? first.value : freeName(first, scope),
        scope,
      );
    }

    for (const param of params) this.expression(param, scope, isClassValue);
    for (const pair of call.pairs) {
      const isClass = CLASS_ARGUMENTS.has(pair.key) && name !== 'hash' && !isClassValue;
      if (isClass && pair !== ownClass) {
        this.facts.classArguments.push(readClassArgument(pair, scope, this.source));
      }
      if (isDeadEndArgument(name, pair.key)) this.deadEnds.add(pair.value);
      this.expression(pair.value, scope, isClassValue || isClass);
    }
  }

  /** Notes the named arguments of a curly call. */
  arguments({ pairs }: Call, callee: string | undefined, scope: Scope, tag?: Tag): void {
    for (const { key: name, value } of pairs)
      this.facts.arguments.push({
        callee,
        tag,
        name,
        start: value.start,
        inputs: inputsOfExpression(value, scope, this.source),
      });
  }

  /** `{{! import post-card user-avatar }}` */
  comment(comment: Comment): void {
    if (!/^\s*import\s/.test(comment.value)) return;
    const offset = this.source.text.indexOf(comment.value, comment.start);
    for (const word of wordsAt(comment.value.replaceAll(',', ' '), offset).slice(1)) {
      this.refer(word.name, 'import', [{ start: word.start, end: word.end }]);
    }
  }

  strings(value: TextValue, isDeadEnd: boolean): void {
    const [only, ...others] = value.kind === 'joined' ? value.parts : [];
    if (only?.kind === 'text' && others.length === 0) this.string([only.text], isDeadEnd);
    else
      for (const text of patternsOf(splitWords(value)))
        this.string(text, isDeadEnd || isPhrase(value));
  }

  refer(name: string, form: Reference['form'], spans: Span[]): void {
    this.facts.references.push({ name, form, spans });
  }

  /** A name that is used as a value. It may be one of the surrounding module's. */
  use(name: string, scope: Scope): void {
    if (scope.get(name)?.isOfModule) this.refer(name, 'value', []);
  }

  expression(expression: Expression, scope: Scope, isClassValue = false): void {
    if (expression.type === 'PathExpression') this.use(expression.head, scope);
    else if (expression.type === 'SubExpression') this.call(expression, scope, isClassValue);
    else if (expression.type === 'StringLiteral' && !isClassValue) {
      this.string([expression.value], this.deadEnds.has(expression));
    }
  }

  private string(text: Pattern, isDeadEnd: boolean): void {
    this.facts.strings.push(text);
    if (isDeadEnd) this.facts.deadEnds.add(text);
  }

  private callByName(
    keyword: 'component' | 'partial',
    argument: Expression,
    call: Call,
    scope: Scope,
  ): void {
    for (const outcome of outcomesOf(argument, scope)) {
      if (outcome.type === 'StringLiteral') {
        const { start, end } = outcome;
        const form = keyword === 'partial' ? 'partial' : 'value';
        this.refer(outcome.value, form, [{ start: start + 1, end: end - 1 }]);
      } else if (outcome.type !== 'Literal' && !isComponentValue(outcome, scope)) {
        const names = patternsOf(splitWords(readExpression(outcome, scope, this.source)));
        const starts = names.map((name) => name[0]!);
        this.facts.dynamicCalls.push({
          offset: call.start,
          starts: hasFixedStart(outcome, scope) ? starts : undefined,
          yielded: yieldedBy(outcome, scope),
        });
      }
    }
  }

  private scopedClass(call: Call): void {
    const literals = call.params.filter((param) => param.type === 'StringLiteral');
    const isPlain = literals.length === call.params.length && call.pairs.length === 0;
    if (!isPlain || literals.length === 0 || call.type === 'BlockStatement') {
      this.facts.problems.push({
        code: 'invalid-scoped-class',
        message: '`scoped-class` is replaced at build time, so it takes only literal strings.',
        fix: `Move the condition outside: \`{{if @on (scoped-class 'a') (scoped-class 'b')}}\`.`,
        offset: call.start,
      });
      return;
    }
    // A mustache keeps its braces, and becomes `{{"name"}}`.
    const inside = { start: call.path.start, end: literals.at(-1)!.end };
    this.facts.scopedClasses.push({
      ...(call.type === 'SubExpression' ? spanOf(call) : inside),
      names: literals.flatMap((literal) => splitClasses(literal.value)),
    });
  }
}

function nameSpans(call: Call, name: string): Span[] {
  const closing = call.type === 'BlockStatement' ? call.closingName : undefined;
  const opening = spanOf(call.path);
  return closing === undefined
    ? [opening]
    : [opening, { start: closing, end: closing + name.length }];
}

/** `(concat "widgets/" @type)` */
function hasFixedStart(value: Expression, scope: Scope): boolean {
  if (value.type !== 'SubExpression' || freeName(value.path, scope) !== 'concat') return false;
  const [first] = value.params;
  return first?.type === 'StringLiteral' && first.value !== '';
}

/** Whether a value is a component that was named where it was made: `(component …)`. */
function isComponentValue(value: Expression, scope: Scope): boolean {
  return componentPaths(value, scope).includes('');
}

/** The ways into a value that lead to a component: `''` for itself, `.input` for a hash's key. */
function componentPaths(value: Expression, scope: Scope): string[] {
  if (value.type === 'PathExpression') {
    const bound = scope.get(value.head)?.value;
    const tail = value.tail.map((key) => `.${key}`).join('');
    return (bound ? componentPaths(bound.expression, bound.scope) : [])
      .filter((path) => `${path}.`.startsWith(`${tail}.`))
      .map((path) => path.slice(tail.length));
  }
  if (value.type !== 'SubExpression') return [];

  switch (freeName(value.path, scope)) {
    case 'component':
      return [''];
    case 'hash':
      return value.pairs.flatMap((pair) =>
        componentPaths(pair.value, scope).map((path) => `.${pair.key}${path}`),
      );
    default:
      return [];
  }
}

/** For `f.input` in `<Form as |f|>`: which of Form's yielded values that is. */
function yieldedBy(value: Expression, scope: Scope): DynamicCall['yielded'] {
  if (value.type !== 'PathExpression') return undefined;
  const yielded = scope.get(value.head)?.yielded;
  return yielded && { callee: yielded.callee, path: [yielded.position, ...value.tail].join('.') };
}

/** What an expression can come to, through `if` and `unless`. */
export function outcomesOf(value: Expression, scope: Scope): Expression[] {
  if (value.type !== 'SubExpression') return [value];
  const name = freeName(value.path, scope);
  if (name !== 'if' && name !== 'unless') return [value];
  return value.params.slice(1).flatMap((branch) => outcomesOf(branch, scope));
}
