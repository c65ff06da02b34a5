import path from 'node:path';
import { classNamesIn } from '../../../compile/class-index';
import { isPossible, type Matcher } from '../../../compile/matcher';
import type { Outline, Site } from '../../../compile/program';
import { isInSection } from '../../../compile/sites';
import { codeFilesOf, type UnitFacts } from '../../../parse/app';
import type { SourceRule, WrittenSelector } from '../../../parse/stylesheet/facts';
import { groupBy } from '../../../shared/collections';
import { printParts } from '../../../shared/css/print-selector';
import {
  isLocalClass,
  keyOf,
  type Compound,
  type Part,
  type Selector,
} from '../../../shared/css/selector';
import type { Problem } from '../../../shared/diagnostics/diagnostic';
import { nearest } from '../../../shared/diagnostics/suggest';
import { namesIn } from '../../../shared/pattern';
import type { SelectorScoper } from '../scope-selector';
import { withDeepKey } from './out-of-scope';

type Explanation = [reason: string, fix: string];

const OF_OTHERS =
  'Remove it. If it is for an element of another template, wrap that part in `:global(…)`.';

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
    const [reason, ownFix] = culprit
      ? this.compound(culprit)
      : [`its elements are never arranged that way in ${this.#template}`, OF_OTHERS];
    const fix = (ownFix === OF_OTHERS && this.fixForTag(written, scoped)) || ownFix;
    const message = `\`${written.text}\` never matches: ${reason}.`;
    return { code: 'unused-rule', message, fix, offset: written.offset };
  }

  /** A tag that the template lacks may be that of its wrapper, or be in raw HTML or a callee. */
  private fixForTag({ text }: WrittenSelector, scoped: Selector): string | undefined {
    const { scripts, template } = this.facts;
    const wrapper = scripts.find(({ facts }) => facts.component?.tagName)?.facts.component!.tagName;
    if (wrapper && scoped[0]!.parts.some((part) => part.kind === 'tag' && part.name === wrapper))
      return `Write \`&\` in place of \`${wrapper}\`, for the component's own element.`;
    const { parts } = keyOf(scoped);
    if (!parts.some(({ kind }) => kind === 'marker') || !parts.some(({ kind }) => kind === 'tag'))
      return undefined;
    const hasCalls = this.outline.sites.some(
      ({ tag }) => tag?.kind === 'call' && (tag.callee ?? tag.nameEnd),
    );
    const elsewhere = template?.facts.hasRawHtml
      ? 'the raw HTML'
      : hasCalls && 'what a component renders';
    return elsewhere
      ? `If it is for ${elsewhere}, write \`${withDeepKey(text)}\`. If not, remove it.`
      : undefined;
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
    const isMarker = (part: Part): boolean =>
      part.kind === 'marker' || (isLocalClass(part) && this.scoper.markers.has(part.name));
    if (missing && !isMarker(missing))
      return this.class([...this.scoper.locals].find(([, name]) => name === missing.name)![0]);

    const plain = parts.filter((part) => /tag|id|attribute/.test(part.kind));
    const isPlain = parts.every((part) => isMarker(part) || plain.includes(part));
    const what = isPlain && plain.length > 0 ? `is \`${printParts(plain)}\`` : 'matches it';
    return [`no element written in ${this.#template} ${what}`, OF_OTHERS];
  }

  private class(name: string): Explanation {
    const isElsewhere = (site: Site): boolean =>
      !isInSection(site, this.scoper.section) && site.list.words.some((word) => word.name === name);
    if (this.outline.sites.some(isElsewhere)) {
      return [
        `\`${name}\` is only in another template of ${this.#template}, and a \`<style scoped>\` applies only to its own template`,
        'Move the rule into that template, or into a stylesheet beside the file, which applies to all its templates.',
      ];
    }
    const { template } = this.facts;
    const isLeft = template && classNamesIn(template.facts).written.has(name);
    if (
      isLeft &&
      !this.outline.sites.some(({ list }) => list.words.some((word) => word.name === name))
    )
      return [
        `this dialect doesn't rename \`${name}\` where ${this.#template} has it`,
        `Write \`(scoped-class '${name}')\` there.`,
      ];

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

/** The names given to `scopedClass` that no rule has. */
export function unknownClasses(
  unit: UnitFacts,
  scopers: readonly SelectorScoper[],
): [file: string, problem: Problem][] {
  return codeFilesOf(unit).flatMap(({ source, facts }) =>
    facts.scopedClasses.flatMap(({ names, start }) =>
      names
        .filter(
          (name) => !scopers.some(({ locals, dynamics }) => locals.has(name) || dynamics.has(name)),
        )
        .map((name): [string, Problem] => [
          source.path,
          {
            code: 'unknown-class',
            message: `The stylesheet beside this file has no class \`${name}\`, so it is left as it is.`,
            fix: `Add a rule for \`.${name}\`, or write it as a plain string.`,
            offset: start,
          },
        ]),
    ),
  );
}
