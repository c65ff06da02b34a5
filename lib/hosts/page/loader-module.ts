import type { Program } from '../../compile/program';
import { browserCode } from '../../shared/browser-code';
import type { RouteTable } from './route-table';

export function loaderCode({ rows }: RouteTable): string {
  return `const stylegraphRoutes = ${JSON.stringify(rows)};\n${browserCode('ember/loader')}`;
}

/** The app's router script. Importing the loader from there needs no edit, and no initializer. */
export function routerOf({ app }: Program): string | undefined {
  return app.scripts.find(({ source }) => /^(src|app)\/router\.\w+$/.test(source.path))?.source
    .path;
}

/** `a();` → `import './loader';a();`, so that every line keeps its number. */
export function importing(request: string, script: string): string {
  return `import '${request}';${script.replace(/^\ufeff/, '')}`;
}
