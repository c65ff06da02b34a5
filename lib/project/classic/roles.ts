import { hasTemplateTags, isScript, isTemplate } from '../file-kinds';
import type { Unit } from '../layout';
import { appWideRoleOf } from '../template-tag-roles';

/** What a template or script is to a unit. */
export interface Role {
  kind: Unit['kind'];
  name: string;
  /** Its type in the resolution map. */
  type: string;
  /** Where a stylesheet for it may lie, without the extension, the likeliest first. */
  stylesheets: string[];
  /** One more place, where only a stylesheet with a dialect's suffix counts. */
  inStyles?: string;
  /** What Ember looks it up as, where that is not this unit. */
  role?: Unit['role'];
}

/** By the path from the source folder. `has` tells whether a file of some kind has such a stem. */
export function roleOf(
  file: string,
  podPrefix: string,
  has: (stem: string, isOfKind: (file: string) => boolean) => boolean,
): Role | undefined {
  if (!isTemplate(file) && !isScript(file)) return undefined;
  const stem = file.replace(/\.\w+$/, '');
  const ownType = (script: string): string =>
    isTemplate(file) && !hasTemplateTags(file) ? 'template' : script;

  const [, pod, type] =
    /^(?!(?:templates|routes|controllers|helpers)\/)(.+)\/(template|component|route|controller)$/.exec(
      stem,
    ) ?? [];
  // In the folder of a co-located component, `template.gjs` is just one more component.
  const isTaken = hasTemplateTags(file)
    ? (one: string) => isTemplate(one) || isScript(one)
    : isTemplate;
  const isInComponent =
    pod?.startsWith('components/') &&
    type !== 'component' &&
    !has(`${pod}/component`, isScript) &&
    [pod, `${pod}/index`].some((other) => has(other, isTaken));
  const isPod = pod && pod !== 'components' && !isInComponent;
  if (isPod && (hasTemplateTags(file) || (type === 'template') === isTemplate(file))) {
    const path = pod.startsWith(podPrefix) ? pod.slice(podPrefix.length) : pod;
    const isComponent = path.startsWith('components/') || has(`${pod}/component`, isScript);
    const name = path.replace(/^components\//, '');
    if (hasTemplateTags(file) && type !== 'template') {
      const role = isComponent && type !== 'component' ? undefined : { type: type!, name };
      const stylesheets =
        type === 'component' ? [stem, `${pod}/styles`, `${pod}/stylesheet`] : [stem];
      return { ...ownUnit(stem.replace(/^components\//, ''), role), stylesheets };
    }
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
        stylesheets: [stem],
        inStyles: `styles/components/${rest}`,
      };
    case 'templates/components':
      return {
        kind: 'component',
        name: rest!,
        type: 'template',
        stylesheets: [stem, `styles/components/${rest}`],
      };
    case 'templates': {
      // A script here exports a component for the route to render.
      if (!isTemplate(file))
        return { kind: 'route', name: rest!, type: 'template', stylesheets: [] };
      const name = rest!.replace(/(?<=^|\/)[-_](?=[^/]+$)/, '');
      return {
        kind: name === rest ? 'route' : 'partial',
        name,
        type: 'template',
        stylesheets: [stem],
        inStyles: `styles/${rest}`,
      };
    }
    case 'routes':
    case 'controllers':
      return { kind: 'route', name: rest!, type: folder.slice(0, -1), stylesheets: [stem] };
    case 'helpers':
      return hasTemplateTags(file)
        ? ownUnit(stem, { type: 'helper', name: rest! })
        : { kind: 'helper', name: rest!, type: 'helper', stylesheets: [] };
  }
  // A template tag can stand anywhere, since it can be imported.
  return hasTemplateTags(file) ? ownUnit(stem, appWideRoleOf(stem)) : undefined;
}

/** A template-tag file by itself, which is named after its path. */
function ownUnit(stem: string, role: Unit['role']): Role {
  return { kind: 'component', name: stem, type: 'component', stylesheets: [stem], role };
}
