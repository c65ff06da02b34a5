import type * as t from '@babel/types';
import type { Generated, GeneratedEdit } from '../../../compile/program';
import type { Parsed } from '../../../parse/app';
import { splitClasses } from '../../../parse/class-list';
import type { ScriptFacts } from '../../../parse/script/facts';
import { literalText, nameOf, spanOf, unwrap, walk } from '../../../parse/script/syntax';
import { Refusal } from '../../../shared/diagnostics/diagnostic';
import type { Span } from '../../../shared/diagnostics/source-file';
import { dasherize } from '../../../shared/names';

/** `localClassNames` or `localClassNameBindings`, as a property or a decorator. Only ember-css-modules 1 has them. */
export interface WrapperUse extends Span {
  name: string;
  form: 'property' | 'field' | 'decorator';
  /** Absent unless they are all literal. */
  values?: string[];
}

export function wrapperUsesIn(program: t.Program): WrapperUse[] {
  const uses: WrapperUse[] = [];
  walk(program, (node) => {
    const call =
      node.type === 'Decorator' && node.expression.type === 'CallExpression'
        ? node.expression
        : undefined;
    const isSetting = node.type === 'ObjectProperty' || node.type === 'ClassProperty';
    const name =
      (node.type === 'Decorator'
        ? nameOf(call?.callee ?? node.expression)
        : isSetting && nameOf(node)) || '';
    if (!/^localClassName(s|Bindings)?$/.test(name)) return true;

    const list = isSetting && node.value && unwrap(node.value);
    const texts = (
      call?.arguments ?? (list && list.type === 'ArrayExpression' ? list.elements : [list || null])
    ).map(literalText);
    const form = !isSetting ? 'decorator' : node.type === 'ObjectProperty' ? 'property' : 'field';
    uses.push({
      ...spanOf(node),
      name,
      form,
      values: texts.every((text) => text !== undefined) ? texts : undefined,
    });
    return false;
  });
  return uses;
}

/**
 * Turns them into Ember's own `classNames` and `classNameBindings`. Throws a `Refusal` where it can't.
 *
 *     localClassNameBindings: ['isOpen:open']   →   classNameBindings: ['isOpen:_open_1f']
 */
export function wrapperEdits(
  { start, end, name, form, values }: WrapperUse,
  { facts, source }: Parsed<ScriptFacts>,
  classesOf: (word: string) => string[],
  put: (name: string) => Generated,
): GeneratedEdit[] {
  const refusal = (why: string): Refusal =>
    new Refusal(
      `\`${name}\` ${why}`,
      "Import the module as `styles`, and use `styles['name']` in `classNames` or in a property that `classNameBindings` lists.",
    );
  const insertion = facts.component?.classes.insertion;
  if (!values || name === 'localClassName')
    throw refusal('is supported only with literal names, on the class.');

  if (name === 'localClassNames') {
    if (!insertion) throw refusal("is supported only on a script's default export.");
    const { opening, at, before, after } = insertion;
    const classes = values
      .flatMap(splitClasses)
      .flatMap(classesOf)
      .flatMap((one, i) => [i > 0 ? ' ' : '', ...put(one)]);
    return [
      { start, end, code: form === 'property' ? ['localClassNames: []'] : [], keepsLines: true },
      ...(opening ? [{ start: opening.at, end: opening.at, code: [opening.text] }] : []),
      { start: at, end: at, code: [before, ...classes, after] },
    ];
  }

  if (form === 'decorator' || /\bclassNameBindings\b/.test(source.text))
    throw refusal("can't be a decorator, or be used together with `classNameBindings`.");
  // A binding has room for one class on each side, so there is one for each class.
  const bindings = values.flatMap((value) => {
    const [property, whenTrue, whenFalse = ''] = value.split(':') as [string, string?, string?];
    const sides = [
      [':', whenTrue ?? dasherize(property.split('.').at(-1)!)],
      ['::', whenFalse],
    ] as const;
    if (whenTrue === undefined && !/(^|\.)(is|has|can|should|show)[A-Z]/.test(property))
      throw refusal(`can't tell whether \`${property}\` is a boolean or contains class names.`);
    return sides.flatMap(([joint, word]) =>
      classesOf(word).flatMap((one) => [`'${property}${joint}`, ...put(one), "', "]),
    );
  });
  const code =
    form === 'field'
      ? ['classNameBindings = [...this.classNameBindings, ', ...bindings, '];']
      : ['classNameBindings: [', ...bindings, ']'];
  return [{ start, end, code, keepsLines: true }];
}
