import type { App } from '../parse/app';
import type { Input } from '../parse/class-list';
import type { TemplateFacts } from '../parse/template/facts';
import type { Unit } from '../project/layout';
import type { Pattern } from '../shared/pattern';
import { BUILT_IN } from './calls';
import type { Edge } from './edges';
import type { Modules } from './modules';
import { resolveCallee, type NameIndex } from './names';

/**
 * Makes edges of strings. Any string that spells part of a component's name gives one, but it is
 * weak unless the string can name that component.
 *
 *     'posts/list'                  its full name
 *     `posts/${kind}`               a folder, or after `component:`, anything that fits
 *     `post-${kind}`                only if it may reach a `{{component x}}` or an unknown callee
 *     'list', for posts/list        only where `{{component x}}` finds it by local lookup
 *     <AddonTable @cell="list" />   an unknown callee may make any name of it
 */
export class StringEdges {
  constructor(
    private readonly app: App,
    private readonly modules: Modules,
    private readonly names: NameIndex,
    private readonly hasWildCalls: boolean,
  ) {}

  /** For strings in a file of `owner`, or of no unit. */
  of(strings: readonly Pattern[], owner: Unit | undefined, file: string): Edge[] {
    const canName = new Map<Unit, boolean>();
    for (const text of strings) {
      for (const to of this.names.spelledBy(text))
        canName.set(to, canName.get(to) || this.#canName(text, to, owner));
    }
    return Array.from(canName, ([to, can]) => ({ to, kind: 'string', file, isWeak: !can }));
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
    const given = facts.strings.filter((text) => words.has(text.join(' ')));
    return [...starts, ...given]
      .flatMap((text) => this.names.spelledBy(text))
      .map((to) => ({ to, kind: 'string', file }));
  }

  #canName(text: Pattern, to: Unit, owner: Unit | undefined): boolean {
    const spelling = this.names.spellingOf(text, to);
    const facts = owner && this.app.units.get(owner)!.template?.facts;
    if (spelling === 'name' || spelling === 'path') return true;
    if (spelling === 'start') {
      const inputs = facts ? this.#inputsOfUnknownCallees(facts, owner) : [];
      return this.hasWildCalls || inputs.some(({ kind }) => kind !== 'text');
    }
    const { layout } = this.app.project;
    return !!facts?.dynamicCalls.length && resolveCallee(layout, text[0]!, owner) === to;
  }

  #inputsOfUnknownCallees(facts: TemplateFacts, owner: Unit | undefined): Input[] {
    const isUnknown = (callee?: string): boolean =>
      callee === undefined || (!BUILT_IN.has(callee) && !this.modules.calleeOf(callee, owner));
    return facts.arguments.flatMap(({ callee, inputs }) => (isUnknown(callee) ? inputs : []));
  }
}
