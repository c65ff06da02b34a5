/** Says which folders of `src/` hold which types of module. Its shape is @glimmer/resolver's. */
export interface ModuleConfig {
  types: Record<string, { definitiveCollection?: string; unresolvable?: boolean }>;
  collections: Record<string, Collection>;
}

interface Collection {
  group?: string;
  types?: string[];
  defaultType?: string;
  privateCollections?: string[];
  unresolvable?: boolean;
}

export const EMBER_MODULES: ModuleConfig = configOf({
  components: { group: 'ui', types: ['helper', 'component', 'template', 'modifier'] },
  routes: { group: 'ui', types: ['route', 'controller', 'template'] },
  partials: { group: 'ui', types: ['partial', 'template'] },
  modifiers: { group: 'ui', types: ['modifier'] },
  models: { group: 'data', types: ['model', 'adapter', 'serializer'] },
  transforms: { group: 'data', types: ['transform'] },
  initializers: { group: 'init', types: ['initializer'] },
  'instance-initializers': { group: 'init', types: ['instance-initializer'] },
  services: { types: ['service'] },
});

export const GLIMMER_MODULES: ModuleConfig = configOf({
  components: { group: 'ui', types: ['component', 'helper', 'template'] },
});

/** Adds the `stylesheet` type beside every template, and the fields that the map builder throws without. */
export function withStylesheets(config: ModuleConfig): ModuleConfig {
  const types: ModuleConfig['types'] = {
    stylesheet: { definitiveCollection: 'components' },
    ...config.types,
  };
  const collections: ModuleConfig['collections'] = {};
  for (const [name, collection] of Object.entries(config.collections)) {
    const own = collection.types ?? [];
    collections[name] = {
      privateCollections: [],
      ...collection,
      types: own.includes('template') ? [...own, 'stylesheet'] : own,
    };
  }
  const unresolvable = { unresolvable: true, privateCollections: [] };
  return { types, collections: { utils: unresolvable, ...collections, main: unresolvable } };
}

/** A collection's first type is its default, and a type belongs to the first that lists it. */
function configOf(listed: Record<string, { group?: string; types: string[] }>): ModuleConfig {
  const config: ModuleConfig = { types: {}, collections: {} };
  for (const [name, collection] of Object.entries(listed)) {
    config.collections[name] = {
      ...collection,
      defaultType: collection.types[0],
      privateCollections: collection.group === 'ui' ? ['components', 'utils'] : ['utils'],
    };
    for (const type of collection.types) config.types[type] ??= { definitiveCollection: name };
  }
  return config;
}
