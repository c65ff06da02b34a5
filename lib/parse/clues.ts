// Reads a file of any language, the app's or a package's, for the classes that it may put on a page.

import { hasTemplateTags } from '../project/file-kinds';
import { NONE } from '../shared/collections';
import { SourceFile } from '../shared/diagnostics/source-file';
import { dasherize } from '../shared/names';
import { namesIn, type Pattern } from '../shared/pattern';
import { withoutMarkupComments } from '../shared/without-comments';
import { decodeReferences } from './character-references';
import { readPage, valuesOf } from './page';
import type { ScriptFacts } from './script/facts';
import { scanStrings, type ScannedString } from './script/scan-strings';
import { listsOf, type TemplateFacts } from './template/facts';
import { readTemplate } from './template/read-template';
import { guessTemplate } from './template/unread-template';

/** The start of a name, and what joins the rest to it: `${BLOCK}--${kind}` → `BLOCK`, `--` */
interface Join {
  variable: string;
  glue: string;
  isClass: boolean;
}

/** A file with more strings than this is a library, of which most would be wrong guesses. */
const MOST_GUESSES = 100;

const VARIABLE = String.raw`(?<![\w$])([\w$]+)`;
const GLUE = String.raw`([-_]*)`;

// What may stand before a string in a script, and after it.
const AFTER_IMPORT = /(?<=(?:\bfrom|\bimport|\b(?:import|importSync|require)\s*\()\s*)/y;
const AFTER_COMPILER = /(?<=(?:\bhbs\s*\(?|(?:\btemplate|compile(?:Template)?)[\w$]*\s*\()\s*)/y;
const AFTER_CLASS = /(?<=(?:[a-z]Class|class(?:Name|List|es|[='"]))[^;{}\n]{0,40})/y;
const AFTER_PLUS = /(?<=(?:\+=?|\.concat\((?:[^()]{0,60},)?)\s*)/y;
const AFTER_VARIABLE = new RegExp(
  String.raw`(?<=${VARIABLE}\s*(?:\+|\.concat\(|,|(?:\.filter\(\w+\))?\.join\()\s*)`,
  'y',
);
const AFTER_NAME = new RegExp(
  String.raw`(?<=${VARIABLE}(?:\s*[=:]\s*(?:[^,;=:(){}]{1,40}(?:\|\||\?\?)\s*)?\[?|\(\)\s*\{\s*return)\s*)`,
  'y',
);
const BEFORE_PLUS = /\s*(?:\+|\.concat\()/y;
const BEFORE_JOIN =
  /(?:\s*,[^[\]]{0,100})?\s*\](?:\s*\.filter\(\w+\))?\s*\.join\(["'`]([-_]*)["'`]/y;

/** `${a}-${`, `[a, b].join('-')`, `{{a}}-{{` and `(concat a "-"` */
const JOINS = [
  String.raw`\$\{[^{}]{0,40}?${VARIABLE}\s*\}${GLUE}\$\{`,
  String.raw`\[\s*(?:[\w$]+\.)*${VARIABLE},[^[\]]{0,100}\](?:\.filter\(\w+\))?\.join\(["'\`]${GLUE}["'\`]`,
  String.raw`\{\{[@\w.]*?${VARIABLE}\}\}${GLUE}\{\{`,
  String.raw`concat\s+[@\w.]*?${VARIABLE}\s+["']${GLUE}["']`,
].map((source) => new RegExp(source, 'g'));

/** The attributes whose value a script or `style` may take a name from. */
const TELLING_ATTRIBUTES = String.raw`(?:style|data-(?!test)[\w-]+)`;
const CLASS_ATTRIBUTE = /class\s*=\s*(?:"([^"]*)|'([^']*)|([^\s>]+))/g;
const INJECTS = /\b(?:service|inject\w*)\(|@(?:service|inject|ember\/service)/;
const TEMPLATE_TAG = /<template>([^]*?)<\/template>/g;
const SCRIPT_ELEMENT = /<script\b[^>]*>([^]*?)<\/script>/gi;

/** What one file says. It errs towards too much. */
export class Clues {
  readonly file: string;
  /** The names that are written out in a template's class values. */
  readonly written = new Set<string>();
  /** The modules that it imports. */
  readonly requests: Pattern[] = [];
  /** The components, helpers and modifiers that it calls, and the services that it may inject. */
  readonly calls = new Set<string>();
  /** Its strings that have no space in them. Each may name a component, or start a class. */
  readonly strings: Pattern[] = [];
  /** Those that it gives a name, as in `BLOCK = 'toast'` or `@block="toast"`. */
  readonly constants: [variable: string, value: string][] = [];
  /** All other names that it mentions or builds, with `\0` for an unknown part. */
  readonly names = new Set<string>();
  /** Those of them that stand where a class does. */
  readonly sure = new Set<string>();
  readonly #joins: Join[] = [];

  /** The facts are those of one of the app's own files. */
  constructor({ path, text }: SourceFile, template?: TemplateFacts, script?: ScriptFacts) {
    this.file = path;
    if (/(^|\/)(translations|locales)\//.test(path) && !/\.[mc]?[jt]s$/.test(path))
      this.#markup(text.replace(/\\(?=")|'(?=')/g, ''));
    else if (/\.(html|svg)$/.test(path)) this.#markup(text);
    else if (/\.(md|ya?ml)$/.test(path)) this.#words([text]);
    else if (/\.(hbs|handlebars)$/.test(path)) this.#template(text, template);
    else if (!hasTemplateTags(path)) this.#script(text, script);
    else {
      const sections = Array.from(text.matchAll(TEMPLATE_TAG), ([, inner]) => inner!);
      this.#template(sections.join('\n'), template);
      this.#script(text.replace(TEMPLATE_TAG, '0'), script);
    }
  }

  /**
   * The names that its joins make of what another file, or this one, has to start them with. A
   * variable that has no known value is a parameter, which a helper for classes may get any word for.
   *
   *     `${BLOCK}--${kind}`, and BLOCK = 'toast'     →   toast--…
   *     `${block}__${part}`, and bem('card', x)      →   card__…
   */
  joinedTo({ constants, strings }: Clues): Pattern[] {
    return this.#joins.flatMap(({ variable, glue, isClass }) => {
      const known = constants.flatMap(([name, value]) => (name === variable ? value : []));
      const isParameter = known.length === 0 && !this.constants.some(([name]) => name === variable);
      const takesAny = isClass && glue && isParameter && strings.length <= MOST_GUESSES;
      const words = takesAny ? strings.flatMap((text) => (text.length === 1 ? text : [])) : known;
      return words.map((word) => [word + glue, '']);
    });
  }

  #markup(written: string): void {
    const html = withoutMarkupComments(written);
    const { classes, styles } = readPage(html);
    for (const name of classes) this.#words(decodeReferences(name).split(/\{\{.*?\}\}|\{\w+\}/));
    for (const { text } of styles) this.#animations(text);
    for (const value of valuesOf(TELLING_ATTRIBUTES, html)) this.#words([value]);
    for (const url of valuesOf('src', html)) this.strings.push([url]);
    for (const code of valuesOf(String.raw`on\w+`, html)) this.#script(code);
    for (const [, code] of html.matchAll(SCRIPT_ELEMENT)) this.#script(code!);
  }

  #animations(css: string): void {
    for (const [value] of css.matchAll(/(?<=animation(?:-name)?\s*:)[^;}]*/g)) this.#words([value]);
  }

  #template(text: string, known?: TemplateFacts): void {
    const facts = known ?? factsOf(text);
    for (const { words, built, inputs = NONE } of listsOf(facts)) {
      for (const { name } of words) this.written.add(name);
      for (const name of built) this.#add(name, true);
      for (const input of inputs) if (input.kind === 'text') this.#string(input.text, true);
    }
    for (const one of facts.strings) this.#string(one);
    for (const { names } of facts.scopedClasses) this.#words([names.join(' ')]);
    for (const { text: css = '' } of facts.globalStyles) this.#animations(css);
    for (const { name } of facts.references) this.calls.add(name);
    if (this.calls.has('service'))
      for (const [name] of facts.strings) this.calls.add(`service:${name}`);
    for (const { starts = NONE } of facts.dynamicCalls)
      for (const start of starts) this.strings.push([start, '']);
    for (const { name, inputs } of facts.arguments)
      for (const input of inputs)
        if (input.kind === 'text' && input.text.length === 1)
          this.constants.push([name, input.text[0]!]);

    const markup = withoutMarkupComments(text);
    for (const [, name] of markup.matchAll(/\(modifier\s+["']([^"']+)/g)) this.calls.add(name!);
    for (const value of valuesOf(TELLING_ATTRIBUTES, markup))
      this.#words(value.split(/\{\{.*?(?:\}\}|$)/s));
    // Not one in an attribute such as `id`.
    const texts = [...facts.strings, ...listsOf(facts).flatMap(({ built }) => built)];
    if (texts.some(([start, ...rest]) => !start && rest.length > 1)) this.#findJoins(markup);
  }

  #script(code: string, facts?: ScriptFacts): void {
    for (const one of scanStrings(code)) this.#scanned(one, code);
    this.#findJoins(code);
    if (INJECTS.test(code))
      for (const word of new Set(code.match(/[\w/-]+/g))) this.calls.add(`service:${word}`);

    // Such as the channel in `socket.subscribe(`post-${id}`)`.
    if (facts && !facts.touchesDom) {
      const built = facts.strings.filter((text) => text.length > 1);
      const used = new Set(
        built.flatMap((text) => (facts.deadEnds.has(text) ? [] : namesIn(text))).map(keyOf),
      );
      for (const name of built.flatMap(namesIn).map(keyOf))
        if (name.includes('\0') && !used.has(name)) this.names.delete(name);
    }

    // `classNames({ open: true })`
    const keys = facts?.keys ?? (/\b(classnames|clsx)\b/i.test(code) ? keysIn(code) : NONE);
    for (const key of keys) this.#words(key);
    // In `classNameBindings`, also of a mixin, `isOpen` gives `is-open`.
    if (facts || /classNameBindings|@className|dasherize/.test(code))
      for (const name of [...this.names]) if (/[A-Z]/.test(name)) this.names.add(dasherize(name));
  }

  #scanned({ pieces, start, end }: ScannedString, code: string): void {
    const at = (pattern: RegExp, index: number): string[] | null => matchAt(pattern, code, index);
    if (at(AFTER_COMPILER, start)) this.#template(pieces.join(''));

    const text = [...pieces];
    if (at(BEFORE_PLUS, end)) text.push('');
    if (at(AFTER_IMPORT, start)) return void this.requests.push(text);
    if (at(AFTER_PLUS, start)) text.unshift('');
    this.#string(text, text.length > 1 && !!at(AFTER_CLASS, start));
    if (pieces.length > 1 || /\s/.test(pieces[0]!)) return;

    const word = pieces[0]!;
    if (/^[-_]+$/.test(word)) {
      const variable = at(AFTER_VARIABLE, start)?.[1];
      if (variable)
        this.#joins.push({
          variable,
          glue: word,
          isClass: word.length > 1 || !!at(AFTER_CLASS, start),
        });
      return;
    }
    const variable = at(AFTER_NAME, start)?.[1];
    if (variable) this.constants.push([variable, word]);
    // `['tone', kind].join('-')`
    const glue = at(BEFORE_JOIN, end)?.[1];
    if (glue === undefined) return;
    const before = /\[\s*$/.test(code.slice(Math.max(0, start - 40), start))
      ? [word]
      : ['', glue + word];
    this.#add(before);
    this.#add([...before.slice(0, -1), before.at(-1) + glue, '']);
  }

  #findJoins(code: string): void {
    for (const pattern of JOINS)
      for (const { 1: variable = '', 2: glue = '', index } of code.matchAll(pattern)) {
        const isClass =
          glue.length > 1 || /class/i.test(variable) || !!matchAt(AFTER_CLASS, code, index);
        this.#joins.push({ variable, glue, isClass });
      }
  }

  #string(text: Pattern, isClass = false): void {
    if (!text.some((piece) => /\s/.test(piece))) this.strings.push(text);
    this.#words(text, isClass);
  }

  #words(text: Pattern, isClass = false): void {
    for (const name of namesIn(text)) this.#add(name, isClass);
    const whole = text.join('\0');
    if (!whole.includes('class')) return;
    // `<b class="w-1/2">`, of which a string may hold only the start.
    for (const [, double, single, bare] of whole.matchAll(CLASS_ATTRIBUTE))
      for (const name of namesIn((double ?? single ?? bare!).split('\0'))) this.#add(name, true);
  }

  /**
   * A word that ends or starts with `-` is waiting for more. One with no `-` at all is seldom part of
   * a class, unless it is known to be: `n + 'th'` says nothing of `.width`, but `'col' + n` gives `col2`.
   */
  #add(name: Pattern, isClass = false): void {
    const text = name.join('\0').replace(/^(?=[-_])|(?<=\w\w[-_]+)$/g, '\0');
    if (isClass && name.length > 1) this.sure.add(text);
    if ((isClass && name[0]) || name.length === 1 || /[-_]/.test(text))
      return void this.names.add(text);
    this.names.add(name.join(''));
    if (name[0]![1]) for (const digit of '0123456789') this.names.add(`${name[0]}${digit}\0`);
  }
}

function matchAt(sticky: RegExp, text: string, index: number): string[] | null {
  sticky.lastIndex = index;
  return sticky.exec(text);
}

function keyOf(name: Pattern): string {
  return name.join('\0');
}

function factsOf(template: string): TemplateFacts {
  const source = new SourceFile('template.hbs', template);
  const facts = readTemplate(source);
  return facts.problems.length > 0 ? guessTemplate(source) : facts;
}

function keysIn(code: string): Pattern[] {
  return Array.from(code.matchAll(/[{,]\s*([\w$]+)(?=\s*[:,}])/g), ([, key]) => [key!]);
}
