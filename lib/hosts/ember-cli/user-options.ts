import type { Addon, EmberApp, EmberProject } from './types';

export function notify({ ui }: EmberProject, text: string): void {
  ui.writeWarnLine(`ember-stylegraph: ${text}`);
}

/** What an app or addon has under `stylegraph` in its options. The core checks what is in it. */
export function userOptions({ options, project }: EmberApp | Addon): object {
  const given = options?.stylegraph ?? {};
  if (typeof given === 'object' && !Array.isArray(given)) return given;
  notify(project, 'the `stylegraph` option is ignored, because it is not an object.');
  return {};
}
