// Where ember-scoped-css breaks what the author wrote, the dialect doesn't. Each such place gets a warning.

import path from 'node:path';
import type { UnitFacts } from '../../parse/app';
import type { ClassWord } from '../../parse/class-list';
import type { Unit } from '../../project/layout';
import type { Options } from '../../project/options';
import { isRule, type Origin } from '../../shared/css/items';
import { allParts, isLocalClass } from '../../shared/css/selector';
import { replaceLiterals, splitList } from '../../shared/css/tokens';
import type { Problem } from '../../shared/diagnostics/diagnostic';
import { asksForName, type ClassSelector } from '../css/class-selectors';
import { isImported, isInRoots, stylesheetsFor, versionOf, type Version } from './versions';

const GLOBALS = /:global\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)/g;
const WITH_SELECTORS = /^(is|where|not|has|matches|host|host-context|slotted|-\w+-any)$/;
const TO_KEEP_THE_LOOK = 'To keep the old look, remove the selector.';

/** The places in a unit's files whose meaning is not what this version gave them. */
export function differencesIn(
  unit: Unit,
  facts: UnitFacts,
  options: Pick<Options, 'scopedCss'>,
  classSelectors: readonly ClassSelector[],
): [file: string, problem: Problem][] {
  const version = versionOf(options)!;
  const found = new Map<string, [string, Problem]>();
  const note = ({ file, offset }: Origin, what: string, fix: string): void => {
    const message = `ember-scoped-css ${version.name} ${what}`;
    found.set(`${file}:${offset}`, [file, { code: 'changed-meaning', message, fix, offset }]);
  };
  const { template, stylesheet } = unit;
  const isTestUnit = /-test\.\w+$/.test(template ?? '');

  if (template && !isTestUnit && !isInRoots(template, options)) {
    const fix = `If that is what you want, add \`'${path.posix.dirname(template)}'\` to \`scopedCss.additionalRoots\`.`;
    if (stylesheet)
      note(
        { file: stylesheet, offset: 0 },
        'ignores the stylesheets in this folder, but this one now applies.',
        `${fix} If not, delete it.`,
      );
    for (const { start } of facts.template?.facts.inlineStyles ?? [])
      note(
        { file: template, offset: start },
        'leaves a `<style scoped>` in this folder global, but this one is now scoped.',
        `${fix} If not, remove \`scoped\`.`,
      );
  } else if (stylesheet && !(template && stylesheetsFor(template).includes(stylesheet))) {
    const fix =
      "If that is what you want, make it a .css file with its template's name, or move it into a `<style scoped>`. If not, delete it.";
    note({ file: stylesheet, offset: 0 }, 'ignores this stylesheet, but it now applies.', fix);
  }

  for (const rule of facts.styles.filter(isRule)) {
    const { file } = rule.origin;
    const preludes = rule.conditions.flatMap(({ bounds, params }) => (bounds ? params : []));
    const unscoped = isImported(rule, unit)
      ? [...preludes, ...rule.written.map(({ text }) => text)]
      : preludes;
    if (unscoped.some((text) => /:(global|local|deep)\(/.test(text)))
      note(
        rule.origin,
        'leaves `:global()` in an `@scope` or an imported file, so a browser ignored this rule. It now applies.',
        'Remove the wrapper, since nothing is scoped there. To keep the old look, remove the rule.',
      );
    if (isImported(rule, unit)) continue;

    rule.written.forEach(({ text, offset }, i) => {
      const fault = faultIn(text, version);
      if (fault) note({ file, offset }, ...fault);
      for (const { name } of allParts(rule.selectors[i]!).filter(isLocalClass)) {
        const seeker = classSelectors.find(
          (one) => /^[\^|*]=/.test(one.operator ?? '') && asksForName(one, name),
        );
        if (seeker)
          note(
            { file, offset },
            `keeps the start of the name \`${name}\`, so \`[class${seeker.operator}"${seeker.value}"]\` matched it. It no longer does.`,
            `Write \`[class*="${seeker.value.trim()}"]\`, or \`:global(.${name})\` wherever this stylesheet has \`.${name}\`.`,
          );
      }
    });
  }

  for (const { source, facts: script } of version.severalInScript ? [] : facts.scripts)
    for (const { names, start } of script.scopedClasses.filter(({ names }) => names.length > 1))
      note(
        { file: source.path, offset: start },
        `doesn't rename several classes in one call, but \`${names.join(' ')}\` is now renamed.`,
        'Call `scopedClass` once for each class. To keep the old look, write a plain string.',
      );
  return [...found.values()];
}

/** What the package does to a selector that breaks it, and the fix. */
function faultIn(written: string, version: Version): [what: string, fix: string] | undefined {
  const text = replaceLiterals(written, () => '_');
  const [, other] = /:(deep|local)\(/.exec(text) ?? [];
  if (other) {
    const fix =
      other === 'deep' ? 'Write `:global()` in its place.' : 'Write what is inside it alone.';
    return [
      `has no \`:${other}()\`, so a browser ignored this rule. It now applies.`,
      `${fix} ${TO_KEEP_THE_LOOK}`,
    ];
  }
  if (text.match(GLOBALS)?.some((one) => splitList(one.slice(':global('.length, -1)).length > 1))
    return [
      'drops the commas in `:global()`. Each selector of this list now applies.',
      `Write \`:global(:is(…))\`. ${TO_KEEP_THE_LOOK}`,
    ];
  if (
    /[^\s>+~(,]:global\(\s/.test(text) ||
    /\s\0[^\s>+~),]/.test(text.replace(GLOBALS, (one) => `${one.slice(0, -1)}\0`))
  )
    return [
      'takes the space inside this `:global()` for a combinator. It is now ignored.',
      'Remove the space. To keep the old look, move it outside the parentheses.',
    ];

  // It takes any word in parentheses for a tag, and adds a class to it.
  for (const [pseudo, name, argument] of text
    .replace(GLOBALS, '')
    .matchAll(/::?([\w-]+)\((?=([^()]*))/g)) {
    const isKnown = name!.startsWith('nth-')
      ? version.nthChild || (version.nthOfType && name === 'nth-of-type')
      : WITH_SELECTORS.test(name!);
    if (!isKnown && /\w/.test(argument!))
      return [
        `breaks \`${pseudo}…)\`, so this selector matched nothing. It now applies.`,
        `Put \`:global()\` around \`${pseudo}…)\`. ${TO_KEEP_THE_LOOK}`,
      ];
  }
  return undefined;
}

/** `class="{{if (eq @kind 'team') 'team'}}"` */
export function changedCondition({ name, start }: ClassWord, version: Version): Problem {
  return {
    code: 'changed-meaning',
    message: `ember-scoped-css ${version.name} renames \`${name}\` in this condition too, so it never equalled a value from elsewhere. It is now left as written.`,
    fix: `If that is what you want, compute the condition outside the attribute, with \`{{#let}}\` or a getter. To keep the old look, write only the branch that it always took.`,
    offset: start,
  };
}
