import type { ResolvedConfig } from 'vite';
import type { Env } from '../../project/options';

/** `--mode test` is a production build to Vite, but tests look for the readable names. */
export function envOf({ isProduction, mode }: ResolvedConfig): Env {
  return isProduction && !/^(development|test)$/.test(mode) ? 'production' : 'development';
}

/** The HTML files that a build starts from. */
export function pagesOf({ build }: ResolvedConfig): string[] {
  const { input = build.lib ? [] : 'index.html' } = build.rollupOptions;
  const inputs = typeof input === 'string' ? [input] : Object.values(input);
  return inputs.filter((file) => file.endsWith('.html'));
}

export function hasTests(config: ResolvedConfig): boolean {
  return pagesOf(config).some((page) => /(^|[\\/])tests[\\/]index\.html$/.test(page));
}
