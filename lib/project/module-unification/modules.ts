import path from 'node:path';
import getModuleConfig from '@glimmer/resolution-map-builder/lib/get-module-config';
import getModuleSpecifier from '@glimmer/resolution-map-builder/lib/get-module-specifier';
import { isScript, isStylesheet, isTemplate } from '../file-kinds';
import type { Sources } from '../layout';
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

/**
 * The modules among `paths`. We ask the map builder file by file, since its `buildResolutionMap`
 * maps stray files too, or throws on them.
 *
 *     src/ui/components/card/template.hbs   →   template:/my-app/components/card
 */
export function unifiedModulesIn(
  paths: readonly string[],
  modulePrefix: string,
  moduleConfig: ModuleConfig,
  { isStyles, suffixes }: Pick<Sources, 'isStyles' | 'suffixes'> = {
    isStyles: isStylesheet,
    suffixes: [],
  },
): UnifiedModule[] {
  const config = getModuleConfig(withStylesheets(moduleConfig));

  return paths.flatMap((file) => {
    const modulePath = file
      .slice('src/'.length, file.length - path.extname(file).length)
      .replace(/(?<=stylesheet)\.\w+$/, (suffix) => (suffixes.includes(suffix) ? '' : suffix));
    // The builder would take `services-old/` for `services/`, so it gets only the folder that fits.
    const folder = config.collectionPaths.find((one) => modulePath.startsWith(`${one}/`));
    if (!folder) return [];
    const specifier = specifierOf(
      modulePrefix,
      { ...config, collectionPaths: [folder] },
      modulePath,
    );
    const module = specifier && describe(specifier, file, modulePrefix);
    return module && hasFittingExtension(module, isStyles) ? [module] : [];
  });
}

function specifierOf(prefix: string, config: object, modulePath: string): string | null {
  try {
    return getModuleSpecifier(prefix, config, modulePath);
  } catch {
    // The config has no type for this file, so it is no module.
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
