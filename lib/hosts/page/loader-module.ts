import { browserCode } from '../../shared/browser-code';
import type { RouteTable } from '../../split/route-table';

export function loaderCode(table: RouteTable): string {
  return `const stylegraphRoutes = ${JSON.stringify(table.rows)};\n${browserCode('ember/loader')}`;
}

/** `a();` → `import './loader';a();`, so that every line keeps its number. */
export function importing(request: string, script: string): string {
  return `import '${request}';${script.replace(/^\ufeff/, '')}`;
}
