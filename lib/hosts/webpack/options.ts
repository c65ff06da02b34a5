import type { UserOptions } from '../../dialects';
import type { Env, Pass } from '../../project/options';

export interface PluginOptions extends UserOptions {
  /** The main CSS file's name. It takes `[name]` and `[contenthash]`. */
  outputCssFile?: string;
  /** What this plugin is called in webpack's logs and errors. */
  name?: string;
  /** Further options, under the name that CSS Blocks has for them. */
  compilationOptions?: UserOptions & { rootDir?: string };
  optimization?: boolean | Optimization;
}

/** Passes by their own names or by those of CSS Blocks. */
export interface Optimization extends Partial<Record<Pass | keyof typeof PASSES_OF, boolean>> {
  /** By default, whether webpack's mode is `production`. */
  enabled?: boolean;
  only?: string[];
  except?: string[];
}

const PASSES_OF = {
  rewriteIdents: ['names'],
  removeUnusedStyles: ['prune'],
  mergeDeclarations: ['overrides', 'cluster'],
};

/** What the plugin's options and webpack's mode come to for the core, which checks them. */
export function coreOptions(
  given: PluginOptions,
  mode: string | undefined,
): { env: Env; options: object } {
  const { optimization = {}, compilationOptions } = given;
  const {
    enabled,
    only,
    except = [],
    ...switches
  } = typeof optimization === 'object' ? optimization : ({ enabled: optimization } as Optimization);
  const isOn = enabled ?? (mode ?? 'production') === 'production';

  const settings: [string, unknown][] = [
    ...(only ? Object.keys(PASSES_OF) : []).map((name): [string, boolean] => [name, false]),
    ...(only ?? []).map((name): [string, boolean] => [name, true]),
    ...Object.entries(switches),
    ...except.map((name): [string, boolean] => [name, false]),
  ];
  const passes = settings.flatMap(([name, value]) =>
    (PASSES_OF[name as keyof typeof PASSES_OF] ?? [name]).map((pass) => [pass, value]),
  );
  const optimize = passes.length > 0 && { optimize: Object.fromEntries(passes) };
  const all = Object.entries({ ...given, ...compilationOptions, ...optimize });
  const options = Object.fromEntries(all.filter(([key]) => !OWN_KEYS.includes(key)));
  return { env: isOn ? 'production' : 'development', options };
}

const OWN_KEYS = ['outputCssFile', 'name', 'compilationOptions', 'optimization', 'rootDir'];
