import type { Declaration } from '../../../shared/css/items';
import { Properties } from '../../../shared/css/properties';
import { lineageOf, type Block, type Report, type Resolution } from '../block';
import { findPath, isOwnPath, unquoted } from './paths';
import { covers } from './shorthands';

export const RESOLVE = /^resolve(-inherited)?\((.*)\)$/s;

/** The `resolve()`s among a rule's declarations. Where one stands says whether it yields. */
export function readResolutions(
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
      return refuse("A block can't resolve against itself.", 'Order the two rules instead.');
    if (typeof others === 'string')
      return refuse(others, 'Name a style of an imported block, such as `"pill.text"`.');
    if (!isAfter && !isBefore)
      return refuse(
        `This rule has no value of its own for \`${property}\`.`,
        'Set one before `resolve()` to yield, or after it to override.',
      );
    if (isAfter && isBefore)
      return refuse(
        `\`resolve()\` stands between two values of \`${property}\`.`,
        'Put it before all of them to override, or after to yield.',
      );

    if (!inherited && lineageOf(block).includes(others[0]!.block)) {
      return refuse(
        "A block can't resolve against one that it extends.",
        'Remove it: the child wins. To yield, use `resolve-inherited()`.',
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
