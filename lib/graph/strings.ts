import type { App } from '../parse/app';
import type { Input } from '../parse/class-list';
import type { TemplateFacts } from '../parse/template/facts';
import type { Unit } from '../project/layout';
import type { Pattern } from '../shared/pattern';
import type { Edge } from './edge';
import type { Modules } from './modules';
import { BUILT_IN, isLookup, resolveCallee, type NameIndex } from './names';

interface Strings {
  strings: readonly Pattern[];
  deadEnds?: ReadonlySet<Pattern>;
}

/** How much of a component's name a string may give to `{{component}}`, the least first. */
const STRENGTHS = ['none', 'end', 'start', 'full'] as const;
type Strength = (typeof STRENGTHS)[number];

/**
 * Makes edges of strings. Any string that mentions part of a component's name gives one, but it is
 * weak unless the string can name that component.
 *
 *     'posts/list'                  its full name
 *     `posts/${kind}`               a folder, or after `component:`, anything that fits
 *     `post-${kind}`                only if it may reach a `{{component x}}` or an unknown callee
 *     'list', for posts/list        only where `{{component x}}` finds it by local lookup
 *     <AddonTable @cell="list" />   an unknown callee may make any name of it
 *     this.route('posts/list')      never, as it can't get to a `{{component x}}`
 */
export class StringEdges {
  constructor(
    private readonly app: App,
    private readonly modules: Modules,
    private readonly names: NameIndex,
  ) {}

  /** For the strings of templates or scripts that count for `owner`, or for no unit. */
  of(sources: readonly Strings[], owner: Unit | undefined, file: string): Edge[] {
    const best = new Map<Unit, Strength>();
    for (const { strings, deadEnds } of sources) {
      for (const text of strings) {
        for (const to of this.names.mentionedBy(text)) {
          const isDeadEnd = deadEnds?.has(text) && !isLookup(text);
          const strength = isDeadEnd ? 'none' : this.#strengthOf(text, to, owner);
          if (STRENGTHS.indexOf(strength) >= STRENGTHS.indexOf(best.get(to) ?? 'none'))
            best.set(to, strength);
        }
      }
    }
    return Array.from(best, ([to, strength]) => ({
      to,
      kind: 'string',
      file,
      isWeak: strength !== 'full',
      mentions: strength === 'start' || strength === 'end' ? strength : undefined,
    }));
  }

  /** For what a template gives straight to `{{component}}` or to an unknown callee. */
  handedOnBy(facts: TemplateFacts, owner: Unit | undefined, file: string): Edge[] {
    const starts = facts.dynamicCalls.flatMap((call) => call.starts ?? []).map((one) => [one, '']);
    const words = new Set(
      this.#inputsOfUnknownCallees(facts, owner).flatMap((input) =>
        input.kind === 'text' ? input.text.join(' ') : [],
      ),
    );
    // A word counts only where it is a whole string, and not part of a sentence.
    const given = facts.strings.filter(
      (text) => words.has(text.join(' ')) && !facts.deadEnds.has(text),
    );
    return [...starts, ...given]
      .flatMap((text) => this.names.mentionedBy(text))
      .map((to) => ({ to, kind: 'string', file }));
  }

  #strengthOf(text: Pattern, to: Unit, owner: Unit | undefined): Strength {
    const spelling = this.names.spellingOf(text, to);
    if (spelling === 'name' || spelling === 'path') return 'full';
    const facts = owner && this.app.units.get(owner)!.template?.facts;
    if (!facts) return spelling;
    const canName =
      spelling === 'start'
        ? this.#inputsOfUnknownCallees(facts, owner).some(({ kind }) => kind !== 'text')
        : facts.dynamicCalls.length > 0 &&
          resolveCallee(this.app.project.layout, text[0]!, owner) === to;
    return canName ? 'full' : spelling;
  }

  #inputsOfUnknownCallees(facts: TemplateFacts, owner: Unit | undefined): Input[] {
    const isUnknown = (callee?: string): boolean =>
      callee === undefined || (!BUILT_IN.has(callee) && !this.modules.calleeOf(callee, owner));
    return facts.arguments.flatMap(({ callee, inputs }) => (isUnknown(callee) ? inputs : []));
  }
}
