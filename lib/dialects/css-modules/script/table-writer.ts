import type { Generated, GeneratedEdit } from '../../../compile/program';
import { unique } from '../../../shared/collections';
import type { ModuleOptions } from '../options';
import type { ModuleImport } from './uses';

/**
 * Writes what a script takes from a module in the place of the import, on the same line.
 *
 *     import styles from './styles';   styles.open   →   const styles = { "open": "_open_1f" };
 */
export function tableEdit(
  { start, end, names, isPassedOn }: ModuleImport,
  keys: readonly string[] | undefined,
  table: ReadonlyMap<string, string>,
  entry: (value: string) => Generated,
): GeneratedEdit {
  const valueOf = (key: string): Generated =>
    table.has(key) ? entry(table.get(key)!) : ['undefined'];
  const object = (): Generated => [
    '{',
    ...unique(keys ?? table.keys())
      .filter((key) => table.has(key))
      .flatMap((key) => [` ${JSON.stringify(key)}: `, ...valueOf(key), ',']),
    ' }',
  ];
  const code = isPassedOn
    ? ['export default ', ...object(), ';']
    : names.flatMap(({ local, key }) => [
        `const ${local} = `,
        ...(key ? valueOf(key) : object()),
        ';',
      ]);
  return { start, end, code, keepsLines: true };
}

/** A table under the keys that `localsConvention` asks for: `is-open` → `isOpen`. */
export function withConvention(
  table: ReadonlyMap<string, string>,
  convention: ModuleOptions['localsConvention'],
): ReadonlyMap<string, string> {
  if (!convention) return table;
  const joints = convention.startsWith('dashes') ? /-+(\w)/g : /(?<=[a-z\d])[-_]+([a-z\d])/gi;
  const camel = Array.from(
    table,
    ([key, value]) => [key.replace(joints, (_, letter) => letter.toUpperCase()), value] as const,
  );
  return new Map([...(convention.endsWith('Only') ? [] : table), ...camel]);
}
