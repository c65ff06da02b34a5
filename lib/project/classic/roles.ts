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

/** Tells whether a file of some kind has such a stem. */
type Has = (stem: string, isOfKind: (file: string) => boolean) => boolean;

const FOLDERS_OF_TYPES =
  /^(services|models|adapters|serializers|transforms|mixins|modifiers|utils|(instance-)?initializers)$/;

/** By the path from the source folder. */
export function roleOf(file: string, podPrefix: string, has: Has): Role | undefined {
  if (!isTemplate(file) && !isScript(file)) return undefined;
  const stem = file.replace(/\.\w+$/, '');
  const ownType = (script: string): string =>
    isTemplate(file) && !hasTemplateTags(file) ? 'template' : script;

  const [, pod, type] =
    /^(?!(?:templates|routes|controllers|helpers)\/)(.+)\/(template|component|route|controller)$/.exec(
      stem,
    ) ?? [];
  const isPod = pod && isInPod(file, pod, type!, has);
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

/** Whether a file with a name such as `x/route.js` belongs to the pod `x`, or is just called so. */
function isInPod(file: string, pod: string, type: string, has: Has): boolean {
  const isPlainTemplate = (one: string): boolean => isTemplate(one) && !hasTemplateTags(one);
  const isPlainScript = (one: string): boolean => isScript(one) && !hasTemplateTags(one);
  // `services/route.js` is a service, unless the app has a page called `services`.
  if (FOLDERS_OF_TYPES.test(pod) && isPlainScript(file)) return has(`${pod}/template`, isTemplate);
  if (!pod.startsWith('components/')) return pod !== 'components';

  // A template and a script with one name are a co-located component. No route lies here.
  const stem = `${pod}/${type}`;
  if (has(stem, isPlainTemplate) && has(stem, isPlainScript)) return false;
  if (/^(route|controller)$/.test(type)) return false;
  // In the folder of a co-located component, `template.gjs` is just one more component.
  const isTaken = hasTemplateTags(file)
    ? (one: string) => isTemplate(one) || isScript(one)
    : isTemplate;
  return (
    type === 'component' ||
    has(`${pod}/component`, isScript) ||
    ![pod, `${pod}/index`].some((other) => has(other, isTaken))
  );
}
