import type * as postcss from 'postcss';
import { trimmed } from '../../shared/collections';
import { isKnownCondition, isRule, type Condition } from '../../shared/css/items';
import type { Selector } from '../../shared/css/selector';
import { Refusal, type Problem } from '../../shared/diagnostics/diagnostic';
import type { SourceFile } from '../../shared/diagnostics/source-file';
import type { SourceRule, StylesheetFacts, WrittenSelector } from './facts';
import { lineComment, originOf, parseCss, selectorOf, toBody, toDeclaration } from './parse';
import { parseSelectors, unwrapped } from './parse-selector';
import { readBounds, SCOPE_ROOT, standAlone, type SelectorContext } from './selector-context';

const DEFINITIONS = /^(-\w+-)?keyframes$|^(font-|page$|property$|counter-style$|function$|mixin$)/;

interface Context extends SelectorContext {
  conditions: Condition[];
  isDynamic: boolean;
  /** The rule that a declaration here belongs to. */
  owner?: Pick<SourceRule, 'selectors' | 'written' | 'origin'>;
}

/** Changes a selector as it is written, before its parents are spelled out in it. */
export type SelectorRewrite = (
  selector: Selector,
  context: SelectorContext,
  report: (problem: Omit<Problem, 'offset'>) => void,
  offset: number,
) => Selector;

/**
 * Parses a stylesheet into a flat list of items.
 *
 *     @media print { .a { b { top: 0 } } }   →   the rule `.a b { top: 0 }`, with the condition `@media print`
 */
export function readStylesheet(source: SourceFile, rewrite?: SelectorRewrite): StylesheetFacts {
  const facts: StylesheetFacts = { items: [], problems: [] };
  const root = parseCss(source);
  const context = {
    conditions: [],
    isDynamic: false,
    isInScope: false,
    owner: undefined,
    parents: undefined,
  };
  if ('code' in root) facts.problems.push(root);
  else new Flattener(facts, source, rewrite).nodes(root.nodes, context);
  for (const rule of facts.items.filter(isRule)) rule.declarations = trimmed(rule.declarations);
  return facts;
}

class Flattener {
  constructor(
    private readonly facts: StylesheetFacts,
    private readonly source: SourceFile,
    private readonly rewrite?: SelectorRewrite,
  ) {}

  /** `open` is the rule that takes declarations, until a nested rule comes between. */
  nodes(nodes: readonly postcss.ChildNode[], context: Context, open?: SourceRule): void {
    let isTagged = false;
    for (const node of nodes) {
      if (isDynamicTag(node)) {
        isTagged = true;
      } else if (node.type === 'decl' || (node.type === 'atrule' && !node.nodes && context.owner)) {
        open = this.declaration(node, context, open);
      } else if (node.type !== 'comment') {
        this.block(node, isTagged ? { ...context, isDynamic: true } : context);
        [open, isTagged] = [undefined, false];
      }
    }
  }

  private declaration(
    node: postcss.Declaration | postcss.AtRule,
    context: Context,
    open?: SourceRule,
  ): SourceRule | undefined {
    const declaration = toDeclaration(node, this.source);
    const { offset } = declaration.origin;
    if (declaration.property.startsWith('//')) this.facts.problems.push(lineComment(offset));
    if (!context.owner) {
      this.facts.problems.push({
        code: 'stylesheet-syntax',
        message: 'This declaration is outside any rule.',
        fix: "Put it in `& { … }` to style the component's root.",
        offset,
      });
      return open;
    }
    const rule = open ?? this.addRule(context);
    rule.declarations.push(declaration);
    return rule;
  }

  private block(node: postcss.Rule | postcss.AtRule, context: Context): void {
    try {
      if (node.type === 'rule') return this.rule(selectorOf(node), node, context);
      if (node.name !== 'dynamic') return this.atRule(node.name, node.params, node, context);

      // `@dynamic .a {}` parses as one at-rule, with what it tags as its params.
      const dynamic = { ...context, isDynamic: true };
      const [, name, params] = /^@([\w-]+)\s*(.*)$/s.exec(node.params) ?? [];
      if (name) this.atRule(name, params!, node, dynamic);
      else if (node.params) this.rule(node.params, node, dynamic);
      else this.nodes(node.nodes!, dynamic);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const { message, fix } = error;
      const { offset } = originOf(node, this.source);
      this.facts.problems.push({ code: 'invalid-selector', message, fix, offset });
    }
  }

  private rule(list: string, node: postcss.Rule | postcss.AtRule, context: Context): void {
    const origin = originOf(node, this.source);
    const selectors: Selector[] = [];
    const places: WrittenSelector[] = [];
    for (const { selector, text, at } of parseSelectors(list)) {
      const written = { text, offset: origin.offset + (node.type === 'rule' ? at : 0) };
      const rewritten = this.rewrite?.(
        selector,
        context,
        (problem) => this.facts.problems.push({ ...problem, offset: written.offset }),
        written.offset,
      );
      for (const resolved of standAlone(rewritten ?? selector, context)) {
        selectors.push(resolved);
        places.push(written);
      }
    }
    const owner = { selectors: trimmed(selectors), written: trimmed(places), origin };
    const inner = { ...context, owner, parents: owner.selectors };
    // Added even when it stays empty: it still names its classes.
    this.nodes(node.nodes ?? [], inner, this.addRule(inner));
  }

  private atRule(written: string, prelude: string, node: postcss.AtRule, context: Context): void {
    const name = written.toLowerCase();
    const params = /(supports|keyframes)$/.test(name) ? unwrapped(prelude) : prelude;
    const { conditions } = context;
    // `@keyframes :global(fade)` keeps its name.
    const isDynamic = context.isDynamic || params !== prelude;
    const origin = originOf(node, this.source);
    const statement = { kind: 'at-rule' as const, name, params, conditions, origin, isDynamic };
    if (name === 'charset') return;
    if (!node.nodes || !isCondition(name, node.nodes, context) || isPropertyFallback(node)) {
      this.facts.items.push({ ...statement, body: node.nodes && toBody(node.nodes, this.source) });
      return;
    }

    const condition: Condition = { name, params };
    const inner = { ...context, conditions: [...conditions, condition] };
    if (name === 'layer') {
      // A layer takes its place where it is first named, so it needs a name and a statement.
      condition.params ||= anonymousLayer(origin.file, origin.offset);
      this.facts.items.push({ ...statement, params: condition.params });
    } else if (name === 'scope') {
      condition.bounds = readBounds(params, context);
      inner.owner = {
        selectors: [SCOPE_ROOT],
        written: [{ text: '&', offset: origin.offset }],
        origin,
      };
      [inner.parents, inner.isInScope] = [undefined, true];
    }
    this.nodes(node.nodes, inner);
  }

  private addRule({ owner, conditions, isDynamic }: Context): SourceRule {
    const { selectors, written, origin } = owner!;
    const rule: SourceRule = {
      kind: 'rule',
      selectors,
      written,
      origin,
      declarations: [],
      conditions,
      isDynamic,
    };
    this.facts.items.push(rule);
    return rule;
  }
}

function isDynamicTag(node: postcss.ChildNode): boolean {
  if (node.type === 'comment') return /^[!*\s]*@dynamic\b/.test(node.text);
  return node.type === 'atrule' && node.name === 'dynamic' && !node.nodes;
}

/** An at-rule that we don't know is a condition if it stands in a rule, or holds one. */
function isCondition(name: string, nodes: readonly postcss.ChildNode[], context: Context): boolean {
  if (isKnownCondition({ name })) return true;
  return !DEFINITIONS.test(name) && (!!context.owner || nodes.some((node) => node.type === 'rule'));
}

/**
 * What Tailwind writes for browsers that have no `@property`. It is a definition, and so not scoped.
 *
 *     @layer properties { @supports (…) { *, ::before, ::after { --tw-shadow: 0 0 #0000 } } }
 */
function isPropertyFallback(node: postcss.AtRule): boolean {
  if (node.name !== 'layer' || node.params !== 'properties') return false;
  const hasOnlyItsOwn = node.walkDecls(({ prop }) => (prop.startsWith('--') ? undefined : false));
  return (
    hasOnlyItsOwn !== false && node.some((one) => one.type === 'atrule' && one.name === 'supports')
  );
}

export function anonymousLayer(file: string, offset: number): string {
  return `${file.replace(/\W+/g, '-').replace(/^(?![a-z])/i, '_')}-${offset}`;
}
