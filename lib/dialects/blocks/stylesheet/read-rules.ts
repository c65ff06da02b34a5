import valueParser from 'postcss-value-parser';
import type { SourceItem, SourceRule } from '../../../parse/stylesheet/facts';
import { isRule, type Declaration } from '../../../shared/css/items';
import { Properties } from '../../../shared/css/properties';
import { boxOf, keyOf } from '../../../shared/css/selector';
import { Refusal } from '../../../shared/diagnostics/diagnostic';
import {
  allStyles,
  isStylePart,
  lineageOf,
  lookUp,
  type Block,
  type BlockRule,
  type Report,
  type Resolution,
} from '../block';
import { findPath, IDENTIFIER, isOwnPath, unquoted } from './paths';
import { readStyles } from './selectors';
import { covers } from './shorthands';
import { strictFault } from './strict';

const SPECIAL = /^(block-(name|alias|id|class)|extends|implements|composes)$/;

/** Reads a block's rules: its styles and its special properties. */
export class RuleReader {
  readonly #interfaces: Declaration[] = [];

  constructor(
    private readonly block: Block,
    private readonly isStrict: boolean,
    private readonly report: Report,
  ) {}

  read(items: readonly SourceItem[]): void {
    // Whether a style may be resolved depends on the base, wherever in the file that is named.
    for (const declaration of items.filter(isRule).flatMap(({ declarations }) => declarations))
      this.ofBlock(declaration);
    this.block.items = items.flatMap((item): Block['items'] =>
      isRule(item) ? this.rule(item) : [item],
    );
    for (const declaration of this.#interfaces) this.checkInterfaces(declaration);
  }

  private refuse({ origin }: Pick<Declaration, 'origin'>, message: string, fix: string): void {
    this.report('invalid-block', origin, message, fix);
  }

  private ofBlock(declaration: Declaration): void {
    const { block } = this;
    const { property, value, isImportant } = declaration;
    const refuse = (message: string, fix: string): void => this.refuse(declaration, message, fix);
    if (property === 'block-name') {
      if (IDENTIFIER.test(unquoted(value))) block.name = unquoted(value);
      else
        refuse(
          `\`${value}\` is not a CSS identifier, so it can't name a block.`,
          'Use letters, digits and dashes.',
        );
    } else if (property === 'extends') {
      if (block.base) refuse('A block can extend only one other.', 'Use `composes` for the rest.');
      else if (block.imports.has(value)) block.base = block.imports.get(value);
      else
        refuse(`No block is imported as \`${value}\`.`, 'Name one imported block, without quotes.');
    } else if (property === 'implements') {
      this.#interfaces.push(declaration);
    } else if (property === 'block-id' || property === 'block-class') {
      refuse(
        `\`${property}\` belongs to precompiled blocks, which are not supported.`,
        'Remove it. `block-alias` gives a fixed class.',
      );
    } else if (/^(constrain|range)\(/.test(value) || (property === 'all' && RESOLVE.test(value))) {
      refuse(
        `\`${property}: ${value}\` was proposed for CSS Blocks, but never built.`,
        'Write a separate `resolve()` for each property.',
      );
    } else if (isImportant && this.isStrict) {
      refuse(
        'With `strict`, `!important` is not allowed.',
        'Use `resolve()` to say which block wins.',
      );
    }
  }

  private rule(source: SourceRule): BlockRule[] {
    const list: BlockRule[] = [];
    const declarations = source.declarations.filter(
      ({ property, value }) => !SPECIAL.test(property) && !RESOLVE.test(value),
    );
    const resolutions = readResolutions(source.declarations, this.block, this.report);

    source.selectors.forEach((written, i) => {
      const origin = { ...source.origin, offset: source.written[i]!.offset };
      try {
        const fault = this.isStrict && strictFault(written, this.block);
        if (fault)
          throw new Refusal(
            `With \`strict\`, a selector can't have ${fault}.`,
            'Give the element a class or state of its own.',
          );
        const selector = readStyles(written, this.block);
        const keyStyles = keyOf(selector)
          .parts.filter(isStylePart)
          .map(({ style }) => style);
        const { conditions } = source;
        const rule: BlockRule = {
          kind: 'rule',
          selectors: [selector],
          declarations,
          conditions,
          origin,
          list,
          keyStyles,
          box: boxOf(selector),
          resolutions,
        };
        list.push(rule);
        for (const style of new Set(keyStyles)) style.rules.push(rule);
        for (const declaration of source.declarations) this.ofStyles(declaration, rule);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        this.refuse({ origin }, error.message, error.fix);
      }
    });
    return list;
  }

  private ofStyles(declaration: Declaration, { keyStyles, selectors, box }: BlockRule): void {
    if (declaration.property !== 'block-alias' && declaration.property !== 'composes') return;
    const refuse = (message: string, fix: string): void => this.refuse(declaration, message, fix);
    const style = keyStyles.at(-1);

    if (declaration.property === 'block-alias') {
      const names = valueParser(declaration.value).nodes.flatMap((node) =>
        /word|string/.test(node.type) ? node.value.split(/\s+/) : [],
      );
      if (names.every((name) => IDENTIFIER.test(name))) style?.aliases.push(...names);
      else refuse('An alias has to be a CSS identifier.', 'Use letters, digits and dashes.');
      return;
    }
    if (!style || selectors[0]!.length > 1 || box !== '') {
      return refuse(
        '`composes` needs a rule for one style, with no combinator or pseudo-element.',
        'Move it to such a rule.',
      );
    }
    for (const path of declaration.value.split(/,(?![^[]*\])/).map(unquoted)) {
      const found = findPath(path, this.block);
      if (isOwnPath(path))
        refuse(
          "A block can't compose its own styles.",
          'Move the shared style to a block of its own.',
        );
      else if (typeof found === 'string')
        refuse(found, 'Name a style of an imported block, such as `"cols.third"`.');
      else
        style.composes.push(
          ...(found[0]!.state === undefined
            ? []
            : lookUp(this.block.imports.get(path.split(/[.:[]/)[0]!)!, { owner: found[0]!.owner })),
          ...found,
        );
    }
  }

  private checkInterfaces(declaration: Declaration): void {
    for (const name of declaration.value.split(',').map((one) => one.trim())) {
      const other = this.block.imports.get(name);
      const missing =
        other && allStyles(other).filter((style) => lookUp(this.block, style).length === 0);
      if (!missing)
        this.refuse(
          declaration,
          `No block is imported as \`${name}\`.`,
          'Name imported blocks, without quotes.',
        );
      else if (missing.length > 0) {
        this.refuse(
          declaration,
          `This block lacks ${missing.map(({ key }) => `\`${key}\``).join(', ')}, which it needs to implement ${name}.`,
          'Add a rule for each. It may be empty.',
        );
      }
    }
  }
}

const RESOLVE = /^resolve(-inherited)?\((.*)\)$/s;

/** The `resolve()`s among a rule's declarations. Where one stands says whether it yields. */
function readResolutions(
  declarations: readonly Declaration[],
  block: Block,
  report: Report,
): Resolution[] {
  return declarations.flatMap((declaration, i): Resolution | [] => {
    const [, inherited, argument] = RESOLVE.exec(declaration.value) ?? [];
    if (argument === undefined) return [];
    const isLocal = ownValuesFor(declaration.property, declarations);
    const { property, origin } = declaration;
    const refuse = (message: string, fix: string): [] => {
      report('invalid-block', origin, message, fix);
      return [];
    };
    const [isAfter, isBefore] = [
      isLocal.slice(0, i).includes(true),
      isLocal.slice(i).includes(true),
    ];
    const others = findPath(unquoted(argument), block);

    if (unquoted(argument) === argument.trim())
      return refuse('The path in `resolve()` needs quotes.', `Write \`resolve("${argument}")\`.`);
    if (isOwnPath(unquoted(argument)))
      return refuse(
        "A block can't resolve against itself.",
        'Remove the `resolve()`, and put the rule that should win last.',
      );
    if (typeof others === 'string')
      return refuse(others, 'Name a style of an imported block, such as `"pill.text"`.');
    if (!isAfter && !isBefore)
      return refuse(
        `This rule has no value of its own for \`${property}\`.`,
        'Add a value after `resolve()` to override the other block, or before it to let the other block win.',
      );
    if (isAfter && isBefore)
      return refuse(
        `\`resolve()\` is between two values of \`${property}\`.`,
        'Put it before all of them to override the other block, or after them to let the other block win.',
      );

    if (!inherited && lineageOf(block).includes(others[0]!.block)) {
      return refuse(
        "A block can't resolve against one that it extends.",
        'Remove it, since the extending block wins anyway. To let the base block win, use `resolve-inherited()`.',
      );
    }
    return { property, others, yields: isAfter, isInherited: !!inherited, origin };
  });
}

/** Which declarations give a property its value: its own, or else those of its longhands. */
function ownValuesFor(property: string, declarations: readonly Declaration[]): boolean[] {
  const those = (test: (other: string) => boolean): boolean[] =>
    declarations.map((one) => !RESOLVE.test(one.value) && test(one.property));
  const own = those((other) => other === property);
  if (own.includes(true)) return own;
  const properties = new Properties();
  return those((other) => covers(property, other, properties));
}
