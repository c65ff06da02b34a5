import { hash } from 'node:crypto';
import path from 'node:path';
import type { Node, Rule } from 'postcss';
import { EditableStylesheet } from '../../parse/stylesheet/editable';
import { extensionOf } from '../../project/file-kinds';
import { stylesFolderOf } from '../../project/layout';
import type { Project } from '../../project/project';
import { compareText } from '../../shared/collections';
import { mapTokens, withoutCssComments, type Token } from '../../shared/css/tokens';
import type { Diagnostic } from '../../shared/diagnostics/diagnostic';
import type { SourceFile } from '../../shared/diagnostics/source-file';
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

const SELF = /&|:--component/g;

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
        namespace: `__${asClassName(name)}__${hash('md5', name).slice(-5)}`,
      };
    })
    .sort((a, b) => depthOf(a) - depthOf(b) || compareText(a.request, b.request));
}

/** `posts/[id]` → `posts__-id-` */
function asClassName(name: string): string {
  return name.replaceAll('/', '__').replace(/[^\w\u0080-\uffff-]/g, '-');
}

/** `__card__a1b2c__icon` → `__card__a1b2c` */
export function namespaceIn(name: string): string | undefined {
  return /^__.+?__[\da-f]{5}/.exec(name)?.[0];
}

/**
 * The app's main stylesheet, if the pods' stylesheets have their place in it. Of several, it is the
 * one that imports them. Sass may also do that in a partial.
 */
export function mainStylesheetOf(project: Project): string | undefined {
  const { layout, files } = project;
  const mains = layout.stylesheets.filter((file) =>
    /^\/(app|addon)\.(css|s[ac]ss)$/.test(file.replace(stylesFolderOf(layout), '')),
  );
  const isSass = (file: string): boolean => !file.endsWith('.css');
  const codeOf = (file: string): string =>
    withoutCssComments(files.read(file, []).text, { hasLineComments: isSass(file) });
  const importing = mains.filter((file) => /@(import|use)[^;]*pod-styles/.test(codeOf(file)));
  const sass = (importing.length > 0 ? importing : mains).find(isSass);
  return sass && findPods(project).length > 0 ? sass : importing.find((file) => !isSass(file));
}

/**
 * Puts a pod's selectors under its class. Lines stay where they are, but for the indented syntax.
 *
 *     .a, &.on, &__icon { … }   →   .N .a, .N.on, .N__icon { … }
 */
export function withNamespace(
  source: SourceFile,
  namespace: string,
  diagnostics: Diagnostic[],
): string {
  const { text } = source;
  const nested = (): string =>
    mapTokens(
      text,
      (token) => (token.kind === 'pseudo' ? token.text.replace(SELF, '&') : token.text),
      { hasLineComments: true },
    );
  const language = extensionOf(source.path);
  if (language === 'sass' || language === 'styl')
    return `.${namespace}\n${nested().replace(/^/gm, '  ')}\n`;
  if (language === 'less') return `.${namespace} { ${nested()}\n}`;

  const sheet = new EditableStylesheet(source, text, language === 'scss', diagnostics);
  sheet.root.walkRules((rule) => {
    if (!isTopLevel(rule)) return;
    rule.selectors = rule.selectors.map((selector) => {
      const replaced = mapTokens(selector, (token) => withClass(token, namespace));
      return replaced === selector ? `.${namespace} ${selector}` : replaced;
    });
  });
  return sheet.toString();
}

/** In `[href*="&"]`, the `&` is only text. */
function withClass({ kind, text }: Token, namespace: string): string {
  return /attribute|string|comment/.test(kind) ? text : text.replace(SELF, `.${namespace}`);
}

/** A rule in `@keyframes` or a `@mixin` is not, and stays as it is. */
function isTopLevel({ parent }: Rule): boolean {
  for (let above: Node | undefined = parent; above; above = above.parent)
    if (above.type === 'rule') return false;
  return !parent || !('name' in parent) || /(media|supports|for)$/.test(parent.name);
}
