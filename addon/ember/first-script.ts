import type { ScriptTable } from './script-table';

/**
 * Starts loading the modules for the URL being visited, or else the rest, which is the table's last
 * script. Its first stands for the main script, which loads anyway. This is written for size.
 */
export function loadFirstScript(path: string): void {
  const table = document.getElementById('stylegraph-scripts') as ScriptTable;
  const data = table.dataset;
  const scripts = table.content.children;
  const row = data
    .urls!.split(',')
    .find((row) => path.match('^' + data.root + row.split(' ')[0] + '(/|$)'));
  // After a miss: see `hasReloaded` in misses.ts.
  let wantsAll;
  try {
    wantsAll = sessionStorage['stylegraph-all'];
  } catch {
    wantsAll = performance.navigation.type == 1;
  }
  const index = row && !wantsAll ? +row.split(' ')[1]! : scripts.length - 1;
  const script = document.importNode(scripts[index] as HTMLScriptElement);
  data.first = '' + index;
  // Only a script that the parser adds is sure to run before the app's.
  if (wantsAll) document.write(script.outerHTML);
  else if (index) {
    script.onload = script.onerror = script.remove;
    script.fetchPriority = 'high';
    table.after((table.early = script));
  }
}
