import path from 'node:path';
import { isPossible, type Matcher } from '../../compile/matcher';
import type { Outline } from '../../compile/program';
import type { UnitFacts } from '../../parse/app';
import type { SourceRule, WrittenSelector } from '../../parse/stylesheet/facts';
import { groupBy } from '../../shared/collections';
import { printParts } from '../../shared/css/print-selector';
import { isLocalClass, type Compound, type Selector } from '../../shared/css/selector';
import type { Problem } from '../../shared/diagnostics/diagnostic';
import { nearest } from '../../shared/diagnostics/suggest';
import { namesIn } from '../../shared/pattern';
import type { SelectorScoper } from './scope-selector';

type Explanation = [reason: string, fix: string];

const OF_OTHERS = 'Remove it, or wrap what another template renders in `:global(…)`.';

/** Says why a selector can never match, in the words that its author wrote. */
export class UnusedRules {
  readonly #template: string;

  constructor(
    private readonly facts: UnitFacts,
    private readonly outline: Outline,
    private readonly scoper: SelectorScoper,
    private readonly matcher: Matcher,
  ) {
    this.#template = facts.template
      ? path.posix.basename(facts.template.source.path)
      : 'this component';
  }

  /** A problem, with its file, for each written selector of which nothing that it comes to can match. */
  in(rules: readonly SourceRule[]): [file: string, problem: Problem][] {
    const selectors = rules.flatMap((rule) =>
      rule.written.map((written, i) => ({ rule, written, i })),
    );
    // A preprocessor may write one selector out many times, as from a loop or a mixin.
    const byPlace = groupBy(
      selectors,
      ({ rule, written }) => `${rule.origin.file}:${written.offset}`,
    );
    return [...byPlace.values()]
      .filter((same) =>
        same.every(
          ({ rule, i }) =>
            !rule.isDynamic && !isPossible(this.matcher.selector(rule.selectors[i]!)),
        ),
      )
      .map(([first]) => [
        first!.rule.origin.file,
        this.explain(first!.written, first!.rule.selectors[first!.i]!),
      ]);
  }

  private explain(written: WrittenSelector, scoped: Selector): Problem {
    const culprit = scoped.find((compound) => !isPossible(this.matcher.compound(compound)));
    const [reason, fix] = culprit
      ? this.compound(culprit)
      : [`its elements never stand that way in ${this.#template}`, OF_OTHERS];
    const message = `\`${written.text}\` never matches: ${reason}.`;
    return { code: 'unused-rule', message, fix, offset: written.offset };
  }

  private compound({ parts }: Compound): Explanation {
    const missing = parts
      .filter(isLocalClass)
      .find((part) => !isPossible(this.matcher.compound({ combinator: '', parts: [part] })));
    if (missing && missing.name === this.scoper.root) {
      return [
        `${this.#template} has no element at its top level`,
        'Style an element by its class instead.',
      ];
    }
    if (missing)
      return this.class([...this.scoper.locals].find(([, name]) => name === missing.name)![0]);

    const plain = parts.filter((part) => /tag|id|attribute/.test(part.kind));
    const isPlain = parts.every((part) => part.kind === 'marker' || plain.includes(part));
    const what = isPlain && plain.length > 0 ? `is \`${printParts(plain)}\`` : 'fits it';
    return [`no element written in ${this.#template} ${what}`, OF_OTHERS];
  }

  private class(name: string): Explanation {
    const reason = `no element in ${this.#template} has the class \`${name}\``;
    const strings = this.facts.template?.facts.strings.flatMap(namesIn) ?? [];
    if (strings.some(([word]) => word === name)) {
      return [reason, `To pass it as an argument, write \`(scoped-class '${name}')\`.`];
    }
    const unstyled = this.outline.sites
      .flatMap((site) => site.list.words.map((word) => word.name))
      .filter((word) => !this.scoper.locals.has(word));
    const similar = name.length > 3 ? nearest(name, new Set(unstyled)) : undefined;
    const advice = `Remove it. If the class comes from elsewhere, write \`:global(.${name})\`; if it is set at run time, put \`@dynamic\` before the rule.`;
    return [reason, similar ? `Did you mean \`.${similar}\`?` : advice];
  }
}
