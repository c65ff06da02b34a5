import type { ResolvedConfig } from 'vite';
import { valuesOf } from '../../../parse/page';
import { readScript } from '../../../parse/script/read-script';
import type { Files } from '../../../project/files';
import type { JsxEntry } from '../../../project/host';
import { SourceFile } from '../../../shared/diagnostics/source-file';

/**
 * The pages and scripts that the browser's build starts from. A server's build goes by the same
 * ones, since its classes have to be those of the browser's.
 */
export function inputsOf({ build, environments }: ResolvedConfig): string[] {
  const { lib, rollupOptions } = environments.client?.build ?? build;
  const input = (lib && lib.entry) || rollupOptions.input || [];
  const given = typeof input === 'string' ? [input] : Object.values(input);
  const own = given.filter((file) => build.ssr !== true || file.endsWith('.html'));
  return own.length > 0 ? own : ['index.html'];
}

export function entryOf(file: string, files: Files): JsxEntry {
  const name = entryName(file);
  if (!file.endsWith('.html')) return { name, requests: [`./${file}`], importer: 'package.json' };
  const html = files.read(file, []).text.replace(/<!--.*?-->/gs, '');
  const requests = [...html.matchAll(/<script\b([^>]*)>(.*?)<\/script>/gis)]
    .filter(([, attributes]) => valuesOf('type', attributes!)[0] === 'module')
    .flatMap(([, attributes, text]) => [
      ...valuesOf('src', attributes!).map((url) => url.replace(/^(?![./])/, './')),
      ...readScript(new SourceFile('inline.js', text!)).imports.map(({ request }) => request),
    ]);
  return { name, requests, importer: file };
}

/** `admin/index.html` → `admin/index` */
export function entryName(file: string): string {
  return file.replace(/\.html$/, '');
}
