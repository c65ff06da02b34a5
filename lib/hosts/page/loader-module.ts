import type { Program } from '../../compile/program';
import { browserCode } from '../../shared/browser-code';
import { isRule, type Item } from '../../shared/css/items';
import type { RouteTable } from '../../split/route-table';

/** Each flag is written in as `true` or `false`, so that any minifier drops what the app has no use for. */
export function loaderCode({ graph }: Program, table: RouteTable, hasFastBoot = false): string {
  const flags: Record<string, boolean> = {
    HAS_FASTBOOT: hasFastBoot,
    HAS_FONTS: table.stylesheets.at(-1)!.parts.flat().some(mayDefineFont),
    HAS_IMPORTS: graph.edges.deferred.size > 0,
    LOADS_WHOLE: table.loadsWhole,
  };
  const code = browserCode('ember/loader').replace(
    /\b[A-Z_]+\b/g,
    (name) => `${flags[name] ?? name}`,
  );
  return `const stylegraphRoutes = ${JSON.stringify(table.rows)};\n${code}`;
}

function mayDefineFont(item: Item): boolean {
  return !isRule(item) && /^(font-face|import)$/i.test(item.name);
}

/** `a();` → `import './loader';a();`, so that every line keeps its number. */
export function importing(request: string, script: string): string {
  return `import '${request}';${script.replace(/^\ufeff/, '')}`;
}
