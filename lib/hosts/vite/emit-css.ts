import type { Rollup } from 'vite';
import { upsert } from '../../shared/collections';
import { companionsOf, type CssFile } from '../bundler/css-files';
import { linkTag } from '../page/body';
import type { EmittedCss } from './framework';

/** Adds the CSS to the bundle under hashed names. As assets, the files meet no other minifier. */
export function emitCss(context: Rollup.PluginContext, files: readonly CssFile[]): EmittedCss {
  const references = new Map<string, string>();
  const emit = (name: string, source: string): string =>
    upsert(references, name, () => context.emitFile({ type: 'asset', name, source }));

  const placeOf = ({ name, css }: CssFile): string => context.getFileName(emit(name, css));
  for (const { name, css } of files) emit(name, css);
  for (const [fileName, source] of companionsOf(files, placeOf)) {
    context.emitFile({ type: 'asset', fileName, source });
  }
  return {
    linkTo: (name) => linkTag(urlOf(references.get(name)!)),
    placeOf: (name) => context.getFileName(references.get(name)!),
    emit: (name, source) => urlOf(emit(name, source)),
  };
}

/** Vite puts the URL in its place, with `base` and `renderBuiltUrl` applied. */
function urlOf(reference: string): string {
  return `__VITE_ASSET__${reference}__`;
}
