import path from 'node:path';
import { isScript } from '../../../project/file-kinds';
import type { Files } from '../../../project/files';
import type { ModuleConfig } from '../../../project/module-unification/module-config';
import type { UnifiedModule } from '../../../project/module-unification/modules';
import { exportedNames } from './module-syntax';

export interface Export {
  file: string;
  /** `default`, or the name of a type. */
  name: string;
}

/**
 * What a file provides, by type. `x/helper.js` provides its one type, while `x.js` may also
 * provide any type of its collection by name: `export const adapter = …`.
 */
export function exportsOf(
  module: UnifiedModule,
  files: Files,
  config: ModuleConfig,
): [string, Export][] {
  const { type, collection, path: file } = module;
  const isTyped = path.parse(file).name === type;
  const types = isTyped ? [type] : (config.collections[collection]?.types ?? []);
  const byDefault: [string, Export] = [type, { file, name: 'default' }];

  // Of the typed files only helpers use a named export, so the rest need no parsing.
  if (!isScript(file) || (isTyped && type !== 'helper')) return [byDefault];

  const names = exportedNames(files.read(file, []));
  if (!names || (isTyped && names.has('default'))) return [byDefault];

  const byName = types
    .filter((name) => names.has(name))
    .map((name): [string, Export] => [name, { file, name }]);
  return names.has('default') && !names.has(type) ? [byDefault, ...byName] : byName;
}
