import path from 'node:path';
import type { Connect } from 'vite';
import { MAIN_STYLESHEET } from '../../../compile/program';
import type { Rebuilder } from './rebuilder';

export const FOLDER = '@stylegraph/';

/** A browser goes by the content for other images and for fonts. */
const CONTENT_TYPES: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.map': 'application/json',
  '.svg': 'image/svg+xml',
};

/** Serves the scoped CSS, its source map and its assets, as a build would write them. */
export function serveStyles(rebuilder: Rebuilder, base: string): Connect.NextHandleFunction {
  return async (request, response, next) => {
    const [pathname = ''] = request.url!.split('?');
    const folder = [base + FOLDER, `/${FOLDER}`].find((one) => pathname.startsWith(one));
    if (!folder) return next();

    const name = pathname.slice(folder.length);
    const { css = '', companions } = (await rebuilder.latest())?.stylesheet ?? {};
    const content = name === MAIN_STYLESHEET ? css : companions?.get(name);
    if (content === undefined) return next();
    const type = CONTENT_TYPES[path.extname(name)] ?? 'application/octet-stream';
    response.writeHead(200, { 'Content-Type': type, 'Cache-Control': 'no-cache' }).end(content);
  };
}
