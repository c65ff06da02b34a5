import MagicString from 'magic-string';
import type { Files } from '../../../project/files';
import { withoutComments } from '../../../shared/without-comments';

const REQUEST = 'ember-stylegraph/vite';

export const IMPORT = `import stylegraph from '${REQUEST}';`;

/** In the order that Vite looks for them. */
export function viteConfigIn(files: Files): string | undefined {
  return ['js', 'mjs', 'ts', 'cjs', 'mts', 'cts']
    .map((ending) => `vite.config.${ending}`)
    .find((file) => files.isFile(file));
}

/** The config with our plugin in it. Nothing, if it is not plain where that goes. */
export function withPlugin(config: string): string | undefined {
  const code = withoutComments(config);
  if (code.includes(REQUEST)) return config;

  const lastImport = [...code.matchAll(/^import\b[^'"(.]*(['"]).+?\1(;?)/gm)].at(-1);
  const [call, ...others] = code.matchAll(/(?<=[[,]\s*)(\.\.\.)?ember\(/g);
  if (!lastImport || !call || others.length > 0 || /\bstylegraph\b/.test(code)) return undefined;

  const [, quote, semicolon] = lastImport;
  const lineEnd = config.includes('\r\n') ? '\r\n' : '\n';
  const indent = /\n([ \t]*)$/.exec(config.slice(0, call.index))?.[1];
  return new MagicString(config)
    .appendLeft(
      lastImport.index + lastImport[0].length,
      `${lineEnd}import stylegraph from ${quote}${REQUEST}${quote}${semicolon}`,
    )
    .appendLeft(call.index, `stylegraph(),${indent === undefined ? ' ' : lineEnd + indent}`)
    .toString();
}
