import type { Files } from '../../../project/files';
import type { ModuleConfig } from '../../../project/module-unification/module-config';
import { unifiedModulesIn, type UnifiedModule } from '../../../project/module-unification/modules';
import { groupBy } from '../../../shared/collections';
import { exportsOf, type Export } from './exports';

/** `loadInitializers` reads initializers where they are, and Ember no longer has partials. */
const LEFT_IN_PLACE = ['initializers', 'instance-initializers', 'partials'];

/**
 * A stand-in for each module, under its classic name.
 *
 *     src/ui/routes/posts/show/route.js          → routes/posts/show.js
 *     src/ui/routes/posts/-components/card/…     → components/routes/posts/card.js
 */
export function* classicModules(
  files: Files,
  prefix: string,
  config: ModuleConfig,
): Iterable<[string, string]> {
  const modules = unifiedModulesIn(files.list('src'), prefix, config).filter(
    ({ collection }) => !LEFT_IN_PLACE.includes(collection),
  );
  const importOf = ({ file, name }: Export, local: string): string =>
    `import { ${name} as ${local} } from ${JSON.stringify(moduleId(prefix, file))};`;

  for (const siblings of groupBy(modules, (module) => module.address).values()) {
    const { name, collection } = siblings[0] as UnifiedModule;
    const parts = new Map(siblings.flatMap((module) => exportsOf(module, files, config)));

    const template = parts.get('template');
    if (template && collection === 'components') {
      const component = parts.get('component');
      const imports = [importOf(template, 'template')];
      if (component) imports.push(importOf(component, 'Component'));
      yield [
        `components/${name}.js`,
        [...imports, component ? WITH_CLASS : TEMPLATE_ONLY].join('\n'),
      ];
      parts.delete('template');
      parts.delete('component');
    }
    for (const [type, part] of parts) {
      yield [`${type}s/${name}.js`, `${importOf(part, 'value')}\nexport default value;\n`];
    }
  }
}

function moduleId(prefix: string, file: string): string {
  return `${prefix}/${file.replace(/\.\w+$/, '')}`;
}

// The template goes on a subclass, because in src/ it belongs to the name and not to the class:
// two components may share a class, or extend one another, and keep their own templates.
const WITH_CLASS = `import { setComponentTemplate } from '@ember/component';
const Own = typeof Component === 'function' ? class extends Component {} : Component;
export default setComponentTemplate(template, Own);
`;

const TEMPLATE_ONLY = `import { setComponentTemplate } from '@ember/component';
import templateOnly from '@ember/component/template-only';
export default setComponentTemplate(template, templateOnly());
`;
