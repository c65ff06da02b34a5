import type { UserOptions } from '../../dialects';
import { passesOfOptiCss, type PassSwitches } from '../../project/opticss';
import type { Env } from '../../project/options';

export interface PluginOptions extends UserOptions {
  /** The main CSS file's name. It takes `[name]` and `[contenthash]`. */
  outputCssFile?: string;
  /** What this plugin is called in webpack's logs and errors. */
  name?: string;
  /** Further options, under the name that CSS Blocks has for them. */
  compilationOptions?: UserOptions & { rootDir?: string };
  optimization?: boolean | Optimization;
}

export interface Optimization extends PassSwitches {
  /** By default, whether webpack's mode is `production`. */
  enabled?: boolean;
}

/** What the plugin's options and webpack's mode come to for the core, which checks them. */
export function coreOptions(
  given: PluginOptions,
  mode: string | undefined,
): { env: Env; options: object } {
  const { optimization = {}, compilationOptions } = given;
  const { enabled, ...switches } =
    typeof optimization === 'object' ? optimization : ({ enabled: optimization } as Optimization);
  const isOn = enabled ?? (mode ?? 'production') === 'production';

  const passes = passesOfOptiCss(switches);
  const optimize = Object.keys(passes).length > 0 && { optimize: passes };
  const all = Object.entries({ ...given, ...compilationOptions, ...optimize });
  const options = Object.fromEntries(all.filter(([key]) => !OWN_KEYS.includes(key)));
  return { env: isOn ? 'production' : 'development', options };
}

const OWN_KEYS = ['outputCssFile', 'name', 'compilationOptions', 'optimization', 'rootDir'];
