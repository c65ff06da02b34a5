import type { ASTv1 } from '@glimmer/syntax';
import type { SourceFile, Span } from '../diagnostics/source-file';
import { splitClasses, wordsAt } from '../facts/class-list';
import type { Reference, TemplateFacts } from '../facts/template';
import { wordSet } from '../support/collections';
import { readClassArgument } from './class-lists';
import { componentPaths, isComponentValue, outcomesOf, yieldedBy } from './component-values';
import { spanOf } from './parse';
import { type Call, freeName, moduleName, type Scope } from './scope';
import { patternsOf, splitWords } from './split-words';
import { readExpression, type TextValue } from './text-value';

export const CLASS_ARGUMENTS = wordSet('class classNames');

const KEYWORDS = wordSet(`
  if unless each each-in let with yield outlet concat hash array get fn action mut readonly
  has-block has-block-params in-element -in-element unbound log debugger mount on`);

export function isKeyword(name: string): boolean {
  return (
    KEYWORDS.has(name) || /^(component|partial|input|textarea|LinkTo|Input|Textarea)$/.test(name)
  );
}

/** Collects what a template's expressions tell: names called, strings, and classes passed on. */
export class ExpressionReader {
  constructor(
    private readonly facts: TemplateFacts,
    private readonly source: SourceFile,
    /** In a template tag, `{{component}}` takes no names. */
    private readonly isStrict: boolean,
  ) {}

  /** `ownClass` is a `class=` argument that the caller has read already. */
  call(call: Call, scope: Scope, isClassValue = false, ownClass?: ASTv1.HashPair): void {
    const name = freeName(call.path, scope);
    if (name === 'scoped-class') return this.scopedClass(call);

    let params = call.params;
    if (name === undefined) {
      this.expression(call.path, scope, isClassValue);
    } else if ((name === 'component' || name === 'partial') && params[0] && !this.isStrict) {
      this.callByName(name, params[0], call, scope);
      params = params.filter((param, i) => i > 0 || param.type !== 'StringLiteral');
    } else if (name === 'concat' && !isClassValue && call.type !== 'BlockStatement') {
      this.strings(readExpression(call, scope, this.source));
    } else if (name === 'yield') {
      const paths = params.flatMap((param, i) => componentPaths(param, scope).map((p) => i + p));
      this.facts.yieldedComponents.push(...paths);
    } else if (!KEYWORDS.has(name)) {
      this.refer(name, 'curly', this.nameSpans(call, name));
    }

    for (const param of params) this.expression(param, scope, isClassValue);
    for (const pair of call.hash.pairs) {
      const isClass = CLASS_ARGUMENTS.has(pair.key) && name !== 'hash' && !isClassValue;
      if (isClass && pair !== ownClass) {
        this.facts.classArguments.push(readClassArgument(pair.value, scope, this.source));
      }
      this.expression(pair.value, scope, isClassValue || isClass);
    }
  }

  /** `{{! import post-card user-avatar }}` */
  comment(comment: ASTv1.MustacheCommentStatement): void {
    if (!/^\s*import\s/.test(comment.value)) return;
    const { start } = spanOf(comment, this.source);
    const offset = this.source.text.indexOf(comment.value, start);
    for (const word of wordsAt(comment.value.replaceAll(',', ' '), offset).slice(1)) {
      this.refer(word.name, 'import', [{ start: word.start, end: word.end }]);
    }
  }

  strings(value: TextValue): void {
    const [only, ...others] = value.kind === 'joined' ? value.parts : [];
    if (only?.kind === 'text' && others.length === 0) this.facts.strings.push([only.text]);
    else this.facts.strings.push(...patternsOf(splitWords(value)));
  }

  refer(name: string, form: Reference['form'], spans: Span[]): void {
    this.facts.references.push({ name, form, spans });
  }

  expression(expression: ASTv1.Expression, scope: Scope, isClassValue = false): void {
    const name = moduleName(expression, scope);
    if (name !== undefined) this.refer(name, 'value', []);
    if (expression.type === 'SubExpression') this.call(expression, scope, isClassValue);
    else if (expression.type === 'StringLiteral' && !isClassValue) {
      this.facts.strings.push([expression.value]);
    }
  }

  private callByName(
    keyword: 'component' | 'partial',
    argument: ASTv1.Expression,
    call: Call,
    scope: Scope,
  ): void {
    for (const outcome of outcomesOf(argument, scope)) {
      if (outcome.type === 'StringLiteral') {
        const { start, end } = spanOf(outcome, this.source);
        const form = keyword === 'partial' ? 'partial' : 'value';
        this.refer(outcome.value, form, [{ start: start + 1, end: end - 1 }]);
      } else if (!outcome.type.endsWith('Literal') && !isComponentValue(outcome, scope)) {
        const names = patternsOf(splitWords(readExpression(outcome, scope, this.source)));
        const starts = names.map((name) => name[0]!);
        this.facts.dynamicCalls.push({
          offset: spanOf(call, this.source).start,
          starts: hasFixedStart(outcome, scope) ? starts : undefined,
          yielded: yieldedBy(outcome, scope),
        });
      }
    }
  }

  private scopedClass(call: Call): void {
    const span = spanOf(call, this.source);
    const literals = call.params.filter((param) => param.type === 'StringLiteral');
    const isPlain = literals.length === call.params.length && call.hash.pairs.length === 0;
    if (!isPlain || literals.length === 0 || call.type === 'BlockStatement') {
      this.facts.problems.push({
        code: 'invalid-scoped-class',
        message: '`scoped-class` is replaced at build time, so it takes only literal strings.',
        fix: `Move the condition outside: \`{{if @on (scoped-class 'a') (scoped-class 'b')}}\`.`,
        offset: span.start,
      });
      return;
    }
    // A mustache keeps its braces, and becomes `{{"name"}}`.
    const inside = {
      start: spanOf(call.path, this.source).start,
      end: spanOf(literals.at(-1)!, this.source).end,
    };
    this.facts.scopedClasses.push({
      ...(call.type === 'SubExpression' ? span : inside),
      names: literals.flatMap((literal) => splitClasses(literal.value)),
    });
  }

  private nameSpans(call: Call, name: string): Span[] {
    const opening = spanOf(call.path, this.source);
    const { start, end } = spanOf(call, this.source);
    // In `{{else name}}` the block has no closing tag of its own.
    if (
      call.type !== 'BlockStatement' ||
      !this.source.text.slice(start, opening.start).includes('#')
    ) {
      return [opening];
    }
    const closing = this.source.text.lastIndexOf(name, end - name.length);
    return [opening, { start: closing, end: closing + name.length }];
  }
}

/** `(concat "widgets/" @type)` */
function hasFixedStart(value: ASTv1.Expression, scope: Scope): boolean {
  if (value.type !== 'SubExpression' || freeName(value.path, scope) !== 'concat') return false;
  const [first] = value.params;
  return first?.type === 'StringLiteral' && first.value !== '';
}
