import type { Import } from '../parse/script/facts';
import type { Unit } from '../project/layout';
import { perObject } from '../shared/lazy';
import type { Graph } from './graph';
import type { Module } from './modules';

/** One step of loading the app: a module runs, or it imports something that is no module of the app. */
export interface LoadingStep {
  module: Module;
  import?: Import;
}

/** The unit whose template runs in a step, if one does. */
export function unitRunIn({
  module: { path, owner },
  import: imported,
}: LoadingStep): Unit | undefined {
  return !imported && path === owner?.template ? owner : undefined;
}

/** Embroider's list of all that Ember looks up by name. */
const LOOKED_UP = '@embroider/virtual/compat-modules';

/** The order in which a bundler runs the app's modules. What `import()` loads comes last. */
export const stepsOfLoading = perObject(({ modules, callees }: Graph): LoadingStep[] => {
  const all = modules.all();
  // Components come by way of the routes that use them.
  const lookedUp = all.filter(({ owner }) => owner?.kind !== 'component');
  const steps: LoadingStep[] = [];
  const seen = new Set<string>();
  const lazy: (() => void)[] = [];

  function visit(module: Module): void {
    if (seen.has(module.path)) return;
    seen.add(module.path);
    const { script, owner } = module;
    // Embroider turns the calls in a .hbs template into imports, and Vite puts globs first.
    if (!script)
      callees
        .get(owner!)
        ?.flatMap((unit) => modules.ofUnit(unit))
        .forEach(visit);
    else modules.fitting(script).forEach(visit);
    // A component's script imports its template before all else.
    if (owner?.kind === 'component')
      modules
        .ofUnit(owner)
        .filter((one) => !one.script)
        .forEach(visit);

    for (const one of script?.facts.imports ?? []) {
      const follow = (): void => {
        const next = modules.find(one.request, module.path);
        if (next) visit(next);
        else if (one.request === LOOKED_UP) lookedUp.forEach(visit);
        else steps.push({ module, import: one });
      };
      if (one.lazily) lazy.push(follow);
      else if (!one.isOnlyTypes) follow();
    }
    steps.push({ module });
  }

  const main = all.filter(({ path }) => /^[^/]+\/(app|main)\.\w+$/.test(path));
  [...main, ...lookedUp].forEach(visit);
  for (const module of all) {
    while (lazy.length > 0) lazy.shift()!();
    visit(module);
  }
  while (lazy.length > 0) lazy.shift()!();
  return steps;
});
