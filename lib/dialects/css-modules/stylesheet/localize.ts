import type { AtRule, Container, Declaration, Rule } from 'postcss';
import { splitClasses, wordsAt } from '../../../parse/class-list';
import type { EditableStylesheet } from '../../../parse/stylesheet/editable';
import { selectorOf } from '../../../parse/stylesheet/parse';
import { keyframesName } from '../../../shared/css/animation-names';
import { withoutEscapes } from '../../../shared/css/identifiers';
import { mapTokens, splitList, tokensOf } from '../../../shared/css/tokens';
import { Refusal } from '../../../shared/diagnostics/diagnostic';
import type { CssModule, Table } from '../module';
import { localizeValue, partsOf, withoutSwitch } from './declarations';
import { LocalNames, type ModuleNaming } from './names';
import { refuseImpure } from './pure';
import { localizeSelectors, type Rename } from './selectors';
import { entryOf, Values } from './values';

const KEYFRAMES = /keyframes$/i;
/** `a b`, `a from './x'`, `a from global` */
const COMPOSED = /^\s*(?<list>.+?)(?:\s+from\s+(?<source>".*"|'.*'|\S+))?\s*$/s;

export interface ModuleContext extends ModuleNaming {
  /** The table of the module that a path names, for a `@value`, or for the rule that composes from it. */
  tableAt(request: string, composer?: Rule): Table;
}

/** What holds for the nodes in a rule or at-rule. */
interface Place {
  /** The mode that a selector starts in. Only `:global { … }` and `:local { … }` change it. */
  isGlobal: boolean;
  /** The mode of an animation's name, which is the one that its rule's selector ends in. */
  hasGlobalNames: boolean;
  /** Whether a selector has to have a local name, since no rule around it has. */
  needsLocal: boolean;
}

/**
 * Replaces a module's local names in its text, and takes out what is only for the build.
 *
 *     .danger { composes: button; color: red }   →   ._danger_1f { color: red }
 *                                                    and in the table, danger: '_danger_1f _button_1f'
 */
export class Localizer {
  readonly #values = new Values();
  readonly #exported = new Map<string, string>();
  readonly #keyframes = new Set<string>();
  readonly #inBounds = new Set<string>();
  readonly #names: LocalNames;

  constructor(
    private readonly sheet: EditableStylesheet,
    private readonly module: CssModule,
    private readonly around: ModuleContext,
  ) {
    this.#names = new LocalNames(module, this.#values, around);
  }

  run(): void {
    const { sheet, module, around } = this;
    const isGlobal = around.mode === 'global';
    sheet.root.walkAtRules((rule) => {
      if (KEYFRAMES.test(rule.name)) {
        const [mode, name] = withoutSwitch(rule.params);
        if (mode !== 'global') this.#keyframes.add(keyframesName(name));
      } else if (/^(value|after-module)$/i.test(rule.name)) {
        sheet.at(rule, 'invalid-module', () => this.#value(rule));
      }
    });
    const needsLocal = around.mode === 'pure';
    this.#container(sheet.root, { isGlobal, hasGlobalNames: true, needsLocal });
    // As in the packages, the bounds of `@scope` come last, which decides what `exportGlobals` replaces.
    for (const name of this.#inBounds) this.#names.local(name);
    module.table = new Map([...this.#exported, ...this.#names.table]);
    module.text = sheet.toString();
  }

  #value(rule: AtRule): void {
    if (rule.name === 'after-module') this.around.tableAt(this.#values.pathOf(rule.params));
    else
      for (const name of this.#values.read(rule.params, this.around.tableAt))
        this.#exported.set(name, this.#values.withAll(name));
    this.sheet.remove(rule);
  }

  #container(parent: Container, place: Place): void {
    for (const node of [...(parent.nodes ?? [])]) {
      const hasSelectors = node.type === 'rule' || (node.type === 'atrule' && isScope(node));
      this.sheet.at(node, hasSelectors ? 'invalid-selector' : 'invalid-module', () => {
        if (node.type === 'rule') this.#rule(node, place);
        else if (node.type === 'atrule') this.#atRule(node, place);
        else if (node.type === 'decl') this.#declaration(node, place);
      });
    }
  }

  #rule(rule: Rule, { isGlobal, needsLocal }: Place): void {
    if (rule.selector.startsWith(':import'))
      throw new Refusal('`:import` is not supported.', "Write `@value name from './file';`.");
    if (rule.selector === ':export') {
      rule.walkDecls(
        ({ prop, value }) => void this.#exported.set(prop, this.#values.withAll(value)),
      );
      return this.sheet.remove(rule);
    }

    const written = this.#values.withOwn(selectorOf(rule));
    const { text, endsGlobal, isPure } = localizeSelectors(
      written,
      this.#names.inSelector,
      isGlobal,
    );
    if (needsLocal && !isPure) refuseImpure(rule);
    const selector = this.#values.withImported(text);
    if (selector !== rule.selector) rule.selector = text.trim() ? selector : `&${text}`;

    const isInBlock = isGlobal !== (this.around.mode === 'global');
    this.#container(rule, {
      isGlobal: isInBlock || /:(global|local)\s*$/i.test(written) ? endsGlobal : isGlobal,
      hasGlobalNames: endsGlobal,
      needsLocal: needsLocal && !isPure,
    });
    if (!text.trim() && !isNested(rule)) rule.replaceWith(rule.nodes);
  }

  #atRule(rule: AtRule, place: Place): void {
    const written = this.#values.withOwn(rule.params);
    const inside = { ...place, hasGlobalNames: place.isGlobal };
    const isKeyframes = KEYFRAMES.test(rule.name);
    const localized = isKeyframes
      ? this.#keyframesName(rule, written, place)
      : isScope(rule) && written
        ? this.#bounds(rule, written, place)
        : written;
    const params = this.#values.withImported(localized);
    if (params !== rule.params) rule.params = params;

    if (!isKeyframes) this.#container(rule, inside);
    else rule.walkDecls((declaration) => this.#declaration(declaration, inside));
  }

  #bounds(rule: AtRule, written: string, { isGlobal, needsLocal }: Place): string {
    const rename: Rename = (name, kind, isKept) => {
      if (isKept) return name;
      this.#inBounds.add(name);
      return this.#names.inSelector(name, kind, false);
    };
    const { text, isPure } = localizeSelectors(written, rename, isGlobal);
    if (needsLocal && !isPure) refuseImpure(rule);
    return text;
  }

  #keyframesName(rule: AtRule, written: string, { isGlobal }: Place): string {
    const [mode, name] = withoutSwitch(written);
    if (mode ? !name : written.startsWith(':'))
      throw new Refusal(
        `\`${written}\` is not a name for keyframes.`,
        'Write `name`, `:global(name)` or `:local(name)`.',
      );
    if (mode === 'global' && this.around.mode === 'pure') refuseImpure(rule);
    const isLocal = mode ? mode === 'local' : !isGlobal;
    return isLocal && /^[^$]/.test(name) ? this.#names.local(name, this.module.keyframes) : name;
  }

  #declaration(declaration: Declaration, place: Place): void {
    const { prop, value, nodes } = declaration as Declaration & Partial<Container>;
    if (/^(composes|compose-with)$/i.test(prop)) return this.#composes(declaration);

    const rename = (name: string): string => this.#names.local(name);
    const isDefined = (name: string): boolean => this.#keyframes.has(keyframesName(name));
    const written = this.#values.withOwn(value);
    const next = this.#values.withImported(
      localizeValue(prop, written, { rename, isDefined }, place.hasGlobalNames),
    );
    if (next !== value) declaration.value = next;
    // Sass has properties nested in properties.
    if (nodes) this.#container(declaration as unknown as Container, place);
  }

  #composes(declaration: Declaration): void {
    const rule = declaration.parent as Rule;
    this.sheet.remove(declaration);
    const ownerOf = ({ text }: { text: string }): string | undefined => {
      const [only, ...rest] = tokensOf(text.trim());
      const isClass = only?.kind === 'class' && rest.length === 0;
      return isClass ? this.module.classes.get(withoutEscapes(only.text.slice(1))) : undefined;
    };
    const owners =
      rule.type === 'rule' && !isNested(rule) ? splitList(rule.selector).map(ownerOf) : [undefined];
    if (owners.includes(undefined))
      throw new Refusal(
        '`composes` needs a rule that is not nested, and whose selectors are each one local class.',
        'Move it to such a rule.',
      );

    const value = mapTokens(declaration.value, ({ kind, text }) =>
      kind === 'word' ? this.#values.withOwn(text) : kind === 'comment' ? ' ' : text,
    );
    const added = splitList(value).flatMap(({ text }) => {
      const { list = '', source } = COMPOSED.exec(text)?.groups ?? {};
      return partsOf(list)
        .filter((part) => part.trim())
        .flatMap((part) => this.#composed(part, source, declaration, rule));
    });
    for (const owner of owners) this.#names.compose(owner!, added);
  }

  /** The classes for one name of a `composes`. `source` is what follows its `from`. */
  #composed(part: string, source: string | undefined, at: Declaration, rule: Rule): string[] {
    const [mode, escaped] = withoutSwitch(part);
    const name = withoutEscapes(escaped);
    if (mode === 'global' || source === 'global') return [this.#values.withImported(name)];

    const request = source && this.#values.pathOf(source);
    const classes = request
      ? splitClasses(entryOf(this.around.tableAt(request, rule), name, request))
      : this.#values.isImported(name)
        ? splitClasses(this.#values.withImported(name))
        : this.#names.classesOf(name);
    this.#noteComposed(name, classes, at);
    return classes;
  }

  #noteComposed(name: string, classes: readonly string[], declaration: Declaration): void {
    const { source, composed } = this.module;
    const [, ...words] = wordsAt(
      declaration.toString().replace(/[:,]/g, ' '),
      declaration.source?.start?.offset ?? 0,
    );
    const earlier = composed.slice(-words.length);
    const word = words.find(
      (one) => one.name === name && !earlier.some(({ start }) => start === one.start),
    );
    // A preprocessor may have moved it.
    if (word && source.text.slice(word.start, word.end) === name)
      composed.push({ ...word, file: source.path, classes: [...classes] });
  }
}

function isScope({ name }: AtRule): boolean {
  return name.toLowerCase() === 'scope';
}

function isNested({ parent }: Rule | AtRule): boolean {
  return (
    !!parent && parent.type !== 'root' && (parent.type === 'rule' || isNested(parent as AtRule))
  );
}
