import { hash } from 'node:crypto';
import path from 'node:path';
import { stylesFolderOf } from '../../project/layout';
import type { Project } from '../../project/project';
import { compareText } from '../../shared/collections';
import { componentCssOptionsOf } from './options';

/** A stylesheet that belongs to a component or route. */
export interface Pod {
  file: string;
  /** The path by which Sass imports it: `components/card/styles.scss` */
  request: string;
  /** The name of its component or route: `card` */
  name: string;
  /** The class that its selectors are put under: `__card__a1b2c` */
  namespace: string;
}

/** In the order of `pod-styles`: the least deep first, and then by path. */
export function findPods(project: Project): Pod[] {
  const { layout, app, host } = project;
  const { classicStyleDir = 'component-styles' } = componentCssOptionsOf(project);
  const styles = stylesFolderOf(layout);
  const root =
    layout.folder === 'src' ? 'src/ui/' : `${layout.folder}/${host.library ? '' : app.podFolder}`;
  const depthOf = ({ request }: Pod): number => request.split('/').length;

  return layout.stylesheets
    .flatMap((file): Pod | [] => {
      const isClassic = file.startsWith(`${styles}/${classicStyleDir}/`);
      if (!isClassic && (!file.startsWith(root) || file.startsWith(`${styles}/`))) return [];
      const request = file.slice(isClassic ? styles.length - 'styles'.length : root.length);
      const name = isClassic
        ? file.slice(`${styles}/${classicStyleDir}/`.length).replace(/\.\w+$/, '')
        : path.posix
            .dirname(request)
            .replace(layout.folder === 'src' ? /^(components|routes)\// : /^components\//, '');
      return {
        file,
        request,
        name,
        namespace: `__${name.replaceAll('/', '__')}__${hash('md5', name).slice(-5)}`,
      };
    })
    .sort((a, b) => depthOf(a) - depthOf(b) || compareText(a.request, b.request));
}

/** `__card__a1b2c__icon` → `__card__a1b2c` */
export function namespaceIn(name: string): string | undefined {
  return /^__.+?__[\da-f]{5}/.exec(name)?.[0];
}

/** The app's main stylesheet, if the pods' stylesheets have their place in it. */
export function mainStylesheetOf(project: Project): string | undefined {
  const { layout, files } = project;
  const main = layout.stylesheets.find((file) =>
    /^\/(app|addon)\.(css|s[ac]ss)$/.test(file.replace(stylesFolderOf(layout), '')),
  );
  if (!main) return undefined;
  const hasPods = main.endsWith('.css')
    ? /@import[^;]*pod-styles/.test(files.read(main, []).text)
    : findPods(project).length > 0;
  return hasPods ? main : undefined;
}
