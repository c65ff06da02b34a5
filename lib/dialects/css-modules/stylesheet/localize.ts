import type { AtRule, Container, Declaration, Rule } from 'postcss';
import valueParser from 'postcss-value-parser';
import { splitClasses, wordsAt } from '../../../parse/class-list';
import type { EditableStylesheet } from '../../../parse/stylesheet/editable';
import { unique, upsert, wordSet } from '../../../shared/collections';
import { isAnimation, KEYWORD_KINDS } from '../../../shared/css/animation-names';
import { escapeIdentifier, withoutEscapes } from '../../../shared/css/identifiers';
import { splitList } from '../../../shared/css/tokens';
import { Refusal } from '../../../shared/diagnostics/diagnostic';
import { didYouMean } from '../../../shared/diagnostics/suggest';
import type { CssModule, Table } from '../module';
import { localizeSelectors, type Rename } from './selectors';
import { entryOf, readValue, withValues } from './values';

const NEVER_NAMES = /^(initial|inherit|unset|revert(-layer)?)$/i;
const INTERPOLATION = /#\{[^}]*\}/g;
/** `a b`, `a from './x'`, `a from global` */
const COMPOSED = /^\s*(?<list>.+?)(?:\s+from\s+(?:(["'])(?<request>.*)\2|(?<global>global)))?\s*$/s;

export interface ModuleContext {
  /** The new name for one that this module has written. */
  nameOf(written: string): string;
  /** Whether a name is one that some module has been given already. */
  isGiven(name: string): boolean;
  /** The table of the module that a path names, for a `@value`, or for the rule that composes from it. */
  tableAt(request: string, composer?: Rule): Table;
}

/**
 * Replaces a module's local names in its text, and takes out what is only for the build.
 *
 *     .danger { composes: button; color: red }   →   ._danger_1f { color: red }
 *                                                    and in the table, danger: '_danger_1f _button_1f'
 */
export class Localizer {
  readonly #values = new Map<string, string>();
  readonly #exported = new Map<string, string>();
  readonly #classesOf = new Map<string, string[]>();
  readonly #fixed = new Set<string>();

  constructor(
    private readonly sheet: EditableStylesheet,
    private readonly module: CssModule,
    private readonly around: ModuleContext,
  ) {}

  run(): void {
    const { sheet, module } = this;
    sheet.root.walkAtRules(/^(value|after-module)$/, (rule) => {
      sheet.at(rule, 'invalid-module', () => {
        if (rule.name === 'value') readValue(rule.params, this.#values, this.around.tableAt);
        else this.around.tableAt(rule.params.replace(/^["']|["']$/g, ''));
        sheet.remove(rule);
      });
    });
    this.#container(sheet.root, false, false);
    for (const name of this.#fixed) module.classes.delete(name);

    const classes = Array.from(
      this.#classesOf,
      ([name, all]) => [name, unique(all).join(' ')] as const,
    );
    module.table = new Map([...this.#values, ...this.#exported, ...classes]);
    module.text = sheet.toString();
  }

  /** `isGlobal` holds inside `:global { … }`, and `hasGlobalNames` in a rule whose selector ends in that mode. */
  #container(parent: Container, isGlobal: boolean, hasGlobalNames: boolean): void {
    for (const node of [...(parent.nodes ?? [])]) {
      this.sheet.at(node, node.type === 'rule' ? 'invalid-selector' : 'invalid-module', () => {
        if (node.type === 'rule') this.#rule(node, isGlobal);
        else if (node.type === 'atrule') this.#atRule(node, isGlobal, hasGlobalNames);
        else if (node.type === 'decl') this.#declaration(node, hasGlobalNames);
      });
    }
  }

  #rule(rule: Rule, isGlobal: boolean): void {
    if (rule.selector.startsWith(':import'))
      throw new Refusal('`:import` is not supported.', "Write `@value name from './file';`.");
    if (rule.selector === ':export') {
      rule.walkDecls(
        ({ prop, value }) => void this.#exported.set(prop, withValues(value, this.#values)),
      );
      return this.sheet.remove(rule);
    }

    const written = withValues(rule.selector, this.#values);
    const { text, endsGlobal } = localizeSelectors(written, this.#rename, isGlobal);
    const isBlock = endsGlobal && (isGlobal || /:global\s*$/.test(written));
    if (text !== rule.selector) rule.selector = text.trim() ? text : '&';
    this.#container(rule, isBlock, endsGlobal);
    if (!text.trim() && !isNested(rule)) rule.replaceWith(rule.nodes);
  }

  #atRule(rule: AtRule, isGlobal: boolean, hasGlobalNames: boolean): void {
    const params = withValues(rule.params, this.#values);
    if (params !== rule.params) rule.params = params;
    if (rule.name === 'scope')
      rule.params = localizeSelectors(params, this.#renameForGood, isGlobal).text;
    if (!/keyframes$/i.test(rule.name)) return this.#container(rule, isGlobal, hasGlobalNames);

    const [, mode, name = params] = /^:(global|local)\s*\(\s*(.*?)\s*\)$/.exec(params) ?? [];
    if (mode === 'global' || (isGlobal && !mode) || name.startsWith('$')) rule.params = name;
    else if (name.match(INTERPOLATION)) rule.params = this.#builtName(name);
    else this.module.keyframes.set((rule.params = this.#localName(name)), name);
    rule.walkDecls((declaration) => this.#declaration(declaration, false));
  }

  #declaration(declaration: Declaration, hasGlobalNames: boolean): void {
    const { prop, value, nodes } = declaration as Declaration & Partial<Container>;
    if (/^(composes|compose-with)$/i.test(prop)) return this.#composes(declaration);

    let next = withValues(value, this.#values);
    if (isAnimation(prop.toLowerCase()))
      next = localizeAnimations(prop, next, this.#localName, hasGlobalNames);
    if (next !== value) declaration.value = next;
    // Sass has properties nested in properties.
    if (nodes) this.#container(declaration as unknown as Container, false, hasGlobalNames);
  }

  #composes(declaration: Declaration): void {
    const rule = declaration.parent as Rule;
    this.sheet.remove(declaration);
    const owners =
      rule.type === 'rule' && !isNested(rule)
        ? rule.selectors.map((one) => this.module.classes.get(withoutEscapes(one.slice(1))))
        : [undefined];
    if (owners.includes(undefined))
      throw new Refusal(
        '`composes` needs a rule that is not nested, and whose selectors are each one local class.',
        'Move it to such a rule.',
      );

    const added = splitList(declaration.value).flatMap(({ text }) => {
      const { list = '', request, global } = COMPOSED.exec(text)?.groups ?? {};
      return splitClasses(list).flatMap((name) => {
        if (global || name.startsWith('global(')) return name.replace(/^global\((.*)\)$/, '$1');
        const classes =
          request === undefined
            ? this.#earlierClasses(name)
            : splitClasses(entryOf(this.around.tableAt(request, rule), name, request));
        this.#noteComposed(name, classes, declaration);
        return classes;
      });
    });
    for (const owner of owners) this.#classesOf.get(owner!)!.push(...added);
  }

  #noteComposed(name: string, classes: readonly string[], declaration: Declaration): void {
    const { source, composed } = this.module;
    const [, ...words] = wordsAt(
      declaration.toString().replace(/[:,]/g, ' '),
      declaration.source?.start?.offset ?? 0,
    );
    const word = words.find(
      (one) => one.name === name && !composed.some(({ start }) => start === one.start),
    );
    // A preprocessor may have moved it.
    if (word && source.text.slice(word.start, word.end) === name)
      composed.push({ ...word, file: source.path, classes: [...classes] });
  }

  #earlierClasses(name: string): string[] {
    const value = this.#values.get(name);
    const classes = this.#classesOf.get(name) ?? (value && splitClasses(value));
    if (classes) return classes;
    const fix = `Move the rule for \`.${name}\` up, or write \`from global\`.`;
    throw new Refusal(
      `This module has no class \`${name}\` before this rule.`,
      didYouMean(name, this.#classesOf.keys(), fix),
    );
  }

  readonly #rename: Rename = (escaped, kind) => {
    if (escaped.includes('#{')) return this.#builtName(escaped);
    const written = withoutEscapes(escaped);
    const name = this.#localName(written);
    if (kind === 'class' && this.#classesOf.has(written)) this.module.classes.set(name, written);
    return escapeIdentifier(name);
  };

  /** The optimizer doesn't rewrite a condition, so it must take a class in one for a global class. */
  readonly #renameForGood: Rename = (escaped, kind) => {
    const name = this.#rename(escaped, kind);
    this.#fixed.add(withoutEscapes(name));
    return name;
  };

  /** `size-#{$s}` → `_size-#{$s}_1f`. Sass builds it only later, so it is in no table. */
  #builtName(written: string): string {
    const parts = written.match(INTERPOLATION)!;
    const name = this.around.nameOf(written.replace(INTERPOLATION, 'stylegraph'));
    return name.replaceAll('stylegraph', (word) => parts.shift() ?? word);
  }

  readonly #localName = (written: string): string => {
    // `@value button from './kit'` has put another module's name here.
    if (this.#values.size > 0 && this.around.isGiven(written)) return written;
    const name = this.around.nameOf(written);
    upsert(this.#classesOf, written, () => [name]);
    return name;
  };
}

function isNested({ parent }: Rule | AtRule): boolean {
  return (
    !!parent && parent.type !== 'root' && (parent.type === 'rule' || isNested(parent as AtRule))
  );
}

/**
 * Renames every name in a value of `animation` or `animation-name`, whether or not the module defines it.
 *
 *     spin 1s linear, global(fade) 2s   →   _spin_1f 1s linear, fade 2s
 */
function localizeAnimations(
  property: string,
  value: string,
  rename: (name: string) => string,
  isGlobal: boolean,
): string {
  const kinds = property.endsWith('-name') ? [wordSet('none')] : KEYWORD_KINDS;
  let unseen = new Set(kinds);
  const isKeyword = (word: string): boolean =>
    kinds.some((kind) => kind.has(word.toLowerCase()) && unseen.delete(kind));

  return valueParser(value)
    .nodes.map((node) => {
      if (node.type === 'div') unseen = new Set(kinds);
      if (node.type === 'function' && /^(global|local)$/.test(node.value)) {
        const name = valueParser.stringify(node.nodes);
        return node.value === 'local' ? rename(name) : name;
      }
      const isName =
        node.type === 'word' &&
        /^-?[a-z_][\w-]*$/i.test(node.value) &&
        !NEVER_NAMES.test(node.value);
      return isName && !isKeyword(node.value) && !isGlobal
        ? rename(node.value)
        : valueParser.stringify(node);
    })
    .join('');
}
