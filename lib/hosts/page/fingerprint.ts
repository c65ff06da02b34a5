import { hash } from 'node:crypto';

/** The hash is short, since the route table lists every file. */
export function fingerprinted(stylesheet: string, content: string | Buffer): string {
  return stylesheet.replace(/\.css$/, `-${hash('sha256', content).slice(0, 8)}.css`);
}
