import { hasTemplateTags, isScript, isTemplate } from '../file-kinds';
import type { Unit } from '../layout';

/** What a template or script is to a unit. */
export interface Role {
  kind: Unit['kind'];
  name: string;
  /** Its type in the resolution map. */
  type: string;
  /** Where a stylesheet for it may lie, without the extension, the likeliest first. */
  stylesheets: string[];
}

/** By the path from the source folder. `has` tells whether there is a script at such a path. */
export function roleOf(
  file: string,
  podPrefix: string,
  has: (stem: string) => boolean,
): Role | undefined {
  if (!isTemplate(file) && !isScript(file)) return undefined;
  const stem = file.replace(/\.\w+$/, '');
  const ownType = (script: string): string =>
    isTemplate(file) && !hasTemplateTags(file) ? 'template' : script;

  const [, pod, type] =
    /^(?!(?:templates|routes|controllers|helpers)\/)(.+)\/(template|component|route|controller)$/.exec(
      stem,
    ) ?? [];
  if (pod && (type === 'template') === isTemplate(file) && pod !== 'components') {
    const path = pod.startsWith(podPrefix) ? pod.slice(podPrefix.length) : pod;
    const isComponent = path.startsWith('components/') || has(`${pod}/component`);
    const name = path.replace(/^components\//, '');
    return {
      kind: isComponent ? 'component' : 'route',
      name,
      type: type!,
      stylesheets: [`${pod}/styles`, `${pod}/stylesheet`, stem],
    };
  }

  const [, folder, rest] =
    /^(templates\/components|components|templates|routes|controllers|helpers)\/(.+)$/.exec(stem) ??
    [];
  switch (folder) {
    case 'components':
      return {
        kind: 'component',
        name: rest!.replace(/\/index$/, ''),
        type: ownType('component'),
        stylesheets: [stem, `styles/components/${rest}.block`],
      };
    case 'templates/components':
      return {
        kind: 'component',
        name: rest!,
        type: 'template',
        stylesheets: [stem, `styles/components/${rest}`],
      };
    case 'templates': {
      if (!isTemplate(file)) return undefined;
      const name = rest!.replace(/(?<=^|\/)[-_](?=[^/]+$)/, '');
      return {
        kind: name === rest ? 'route' : 'partial',
        name,
        type: 'template',
        stylesheets: [stem, `styles/${rest}.block`],
      };
    }
    case 'routes':
    case 'controllers':
      return { kind: 'route', name: rest!, type: folder.slice(0, -1), stylesheets: [stem] };
    case 'helpers':
      if (!hasTemplateTags(file))
        return { kind: 'helper', name: rest!, type: 'helper', stylesheets: [] };
  }
  // A template tag can stand anywhere, since it is imported and not looked up.
  return hasTemplateTags(file)
    ? { kind: 'component', name: stem, type: 'component', stylesheets: [stem] }
    : undefined;
}
