import path from 'node:path';
import mapBuilder from '@glimmer/resolution-map-builder';
import { isScript, isStylesheet, isTemplate } from '../file-kinds';
import { withStylesheets, type ModuleConfig } from './module-config';

export interface UnifiedModule {
  /** `template:/my-app/routes/posts/-components/card` */
  specifier: string;
  /** The specifier without its type, which the modules of one component or route share. */
  address: string;
  /** `src/ui/routes/posts/-components/card/template.hbs` */
  path: string;
  /** `template` */
  type: string;
  /** The innermost collection: `components` */
  collection: string;
  /** The name that it would have in a classic app: `routes/posts/card` */
  name: string;
}

// The builder's own walk maps stray files too, and throws on them, so we ask it file by file.
const { _getModuleSpecifier: getModuleSpecifier } = mapBuilder as unknown as {
  _getModuleSpecifier(prefix: string, config: object, modulePath: string): string | null;
};

/** The modules among `paths`, which start with `src/`. Other files are left out. */
export function findModules(
  paths: readonly string[],
  modulePrefix: string,
  moduleConfig: ModuleConfig,
  isStyles = isStylesheet,
): UnifiedModule[] {
  const config = withStylesheets(moduleConfig);
  const collectionMap = Object.fromEntries(
    Object.entries(config.collections).map(([name, { group }]) => [
      group ? `${group}/${name}` : name,
      name,
    ]),
  );
  const folders = Object.keys(collectionMap);

  return paths.flatMap((file) => {
    const modulePath = file
      .slice('src/'.length, file.length - path.extname(file).length)
      .replace(/(?<=stylesheet)\.block$/, '');
    const folder = folders.find((candidate) => modulePath.startsWith(`${candidate}/`));
    if (!folder) return [];
    const builderConfig = { ...config, collectionMap, collectionPaths: [folder] };
    const specifier = specifierOf(modulePrefix, builderConfig, modulePath);
    const module = specifier && describe(specifier, file, modulePrefix);
    return module && hasFittingExtension(module, isStyles) ? [module] : [];
  });
}

function specifierOf(prefix: string, config: object, modulePath: string): string | null {
  try {
    return getModuleSpecifier(prefix, config, modulePath);
  } catch {
    // It throws on whatever the config has no type for, which to us is just not a module.
    return null;
  }
}

function describe(specifier: string, file: string, modulePrefix: string): UnifiedModule {
  const type = specifier.slice(0, specifier.indexOf(':'));
  const address = specifier.slice(type.length + 1);
  const [root, ...segments] = address.slice(modulePrefix.length + 2).split('/') as [
    string,
    ...string[],
  ];
  const collection = segments.findLast((segment) => segment.startsWith('-'))?.slice(1) ?? root;
  const named = segments.filter((segment) => !segment.startsWith('-'));
  const name = (collection === root ? named : [root, ...named]).join('/');
  return { specifier, address, path: file, type, collection, name };
}

function hasFittingExtension(
  { type, path: file }: UnifiedModule,
  isStyles: (file: string) => boolean,
): boolean {
  if (type === 'stylesheet') return isStyles(file);
  return type === 'template' || type === 'partial' ? isTemplate(file) : isScript(file);
}
