import type { ResolvedConfig } from 'vite';
import type { Env } from '../../project/options';

/** `--mode test` is a production build to Vite, but tests look for the readable names. */
export function envOf({ isProduction, mode }: ResolvedConfig): Env {
  return isProduction && !/^(development|test)$/.test(mode) ? 'production' : 'development';
}

export function hasTests({ build }: ResolvedConfig): boolean {
  const { input = [] } = build.rollupOptions;
  const pages = typeof input === 'string' ? [input] : Object.values(input);
  return pages.some((page) => /(^|[\\/])tests[\\/]index\.html$/.test(page));
}
