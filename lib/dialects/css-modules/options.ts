import type { AcceptedPlugin } from 'postcss';
import type { InheritContext } from '../../dialect';
import {
  expecting,
  expectingBoolean,
  isRecord,
  isStringList,
  objectOf,
  type OptionCheck,
} from '../../project/check-options';
import type { Options } from '../../project/options';
import type { Settings } from '../../project/project';
import { Refusal } from '../../shared/diagnostics/diagnostic';

type PluginStage = 'before' | 'after' | 'postprocess';
type ModuleMode = 'local' | 'global' | 'pure' | 'icss';

export interface CssModulesOptions {
  /** The options of ember-css-modules, and of Vite's `css.modules`. docs/css-modules.md explains each. */
  cssModules?: {
    extension?: string;
    headerModules?: string[];
    footerModules?: string[];
    virtualModules?: Record<string, Record<string, string>>;
    plugins?: AcceptedPlugin[] | Partial<Record<PluginStage, AcceptedPlugin[]>>;
    intermediateOutputPath?: string;
    generateScopedName?(name: string, path: string): string;
    keepUnknown?: boolean;
    onlyImported?: boolean;
    scopeBehaviour?: Exclude<ModuleMode, 'icss'>;
    mode?: ModuleMode | ((file: string) => ModuleMode | undefined);
    globalModulePaths?: (RegExp | string)[];
    exportGlobals?: boolean;
    localsConvention?:
      | `${'camelCase' | 'dashes'}${'' | 'Only'}`
      | 'all'
      | 'none'
      | ((name: string, classes: string, file: string) => string | string[]);
    postcssOptions?: object;
    passthroughFileExtensions?: string[];
    includeExtensionInModulePath?: boolean;
  };
}

/** @internal */
export type ModuleOptions = NonNullable<CssModulesOptions['cssModules']>;

/** @internal How one module's names are scoped. */
export interface ModuleScoping {
  mode: Exclude<ModuleMode, 'icss'>;
  exportsGlobals: boolean;
}

interface HostOptions {
  cssModules?: unknown;
  css?: { modules?: Record<string, unknown> | false; transformer?: string };
}

/** What Vite's config says of scoping. It holds only for the modules that Vite would build. */
type Inherited = Options & CssModulesOptions & { viteModules?: ModuleOptions };

const MODES = /^(local|global|pure|icss)$/;

const anything: OptionCheck = () => [];
const paths = expecting(isStringList, 'a list of modules', `['my-app/styles/reset']`);
const CHECKS: Record<keyof ModuleOptions | 'pathMapping', OptionCheck> = {
  extension: expecting(
    (value) => typeof value === 'string' && /^[\w.]*\w$/.test(value),
    'a file extension',
    `'module.css'`,
  ),
  headerModules: paths,
  footerModules: paths,
  virtualModules: expecting(
    (value) => isRecord(value) && Object.values(value).every(isRecord),
    'an object of objects',
    `{ theme: { gap: '6px' } }`,
  ),
  plugins: expecting(
    (value) =>
      Array.isArray(value) || (isRecord(value) && Object.values(value).every(Array.isArray)),
    'a list of PostCSS plugins, or such lists under `before`, `after` and `postprocess`',
    '{ postprocess: [autoprefixer()] }',
  ),
  intermediateOutputPath: (value, key) =>
    /(^|\/)(app|addon)\.scss$/.test(String(value))
      ? []
      : [
          {
            key,
            message:
              '`intermediateOutputPath` is supported only where it ends in app.scss or addon.scss.',
            fix: 'Remove it and the import of that file. List the modules that came before the import in `headerModules`, and the rest in `footerModules`.',
          },
        ],
  generateScopedName: expecting(
    (value) => typeof value === 'function',
    'a function',
    '(name, path) => `x-${name}`',
  ),
  keepUnknown: expectingBoolean,
  onlyImported: expectingBoolean,
  scopeBehaviour: expecting(
    (value) => /^(local|global|pure)$/.test(String(value)),
    'local, global or pure',
    `'global'`,
  ),
  mode: expecting(
    (value) => typeof value === 'function' || MODES.test(String(value)),
    'local, global, pure, icss or a function',
    `'global'`,
  ),
  globalModulePaths: expecting(
    (value) =>
      Array.isArray(value) && value.every((one) => one instanceof RegExp || isPattern(one)),
    'a list of regular expressions',
    '[/legacy/]',
  ),
  exportGlobals: expectingBoolean,
  localsConvention: expecting(
    (value) =>
      typeof value === 'function' || /^((camelCase|dashes)(Only)?|all|none)$/.test(String(value)),
    'camelCase, camelCaseOnly, dashes, dashesOnly, all, none or a function',
    `'camelCase'`,
  ),
  pathMapping: (_, key) => [
    {
      key,
      message: '`pathMapping` is not supported.',
      fix: "Put each module beside its template, or name it with `{{local-class 'a' from='my-app/styles/b'}}`.",
    },
  ],
  postcssOptions: anything,
  passthroughFileExtensions: anything,
  includeExtensionInModulePath: anything,
};

/** @internal */
export const checkModuleOptions = objectOf(CHECKS, `{ extension: 'scss' }`);

/** @internal */
export function moduleOptionsOf({ options }: Settings): ModuleOptions {
  return (options as CssModulesOptions).cssModules ?? {};
}

/** @internal A plain list runs `after`. */
export function pluginsOf(settings: Settings): Record<PluginStage, AcceptedPlugin[]> {
  const { plugins = [] } = moduleOptionsOf(settings);
  const given = Array.isArray(plugins) ? { after: plugins } : plugins;
  return { before: [], after: [], postprocess: [], ...given };
}

/** @internal Throws a `Refusal` if the option `mode` fails. */
export function scopingOf(file: string, isBundled: boolean, settings: Settings): ModuleScoping {
  const { viteModules, cssModules } = settings.options as Inherited;
  const options = { ...(isBundled && viteModules), ...cssModules };
  const { scopeBehaviour = 'local', mode, globalModulePaths = [], exportGlobals } = options;
  const location = settings.files.locate(file).replaceAll('\\', '/');
  const chosen = globalModulePaths.some((pattern) => location.match(pattern))
    ? 'global'
    : typeof mode === 'function'
      ? answerOf('mode', 'local, global or pure', () => mode(location) ?? scopeBehaviour, MODES)
      : (mode ?? scopeBehaviour);
  return { mode: chosen === 'icss' ? 'global' : chosen, exportsGlobals: !!exportGlobals };
}

/** @internal Calls a function of the options. Throws a `Refusal` unless it gives strings that fit. */
export function answerOf<T>(key: string, wanted: string, call: () => T, fitting = /./s): T {
  try {
    const answer = call();
    if ([answer].flat().every((one) => typeof one === 'string' && fitting.test(one))) return answer;
    throw new Error(`It did not return ${wanted}.`);
  } catch (error) {
    throw new Refusal(
      `\`${key}\` failed: ${String(Object(error).message ?? error).split('\n')[0]}`,
      `Make it return ${wanted}, or remove that option.`,
    );
  }
}

/**
 * @internal Joins the option with `cssModules` in ember-cli-build.js, which may hold what a config
 * file can't, such as plugins, and with Vite's `css.modules`.
 */
export function withHostOptions(own: Inherited, { host, checked }: InheritContext): Inherited {
  const { cssModules, css } = (host.options ?? {}) as HostOptions;
  const valid = (given: unknown): ModuleOptions | undefined =>
    (checked({ cssModules: given }) as CssModulesOptions).cssModules;
  const { localsConvention, scopeBehaviour, globalModulePaths, exportGlobals } = css?.modules || {};

  const inHost = valid(localsConvention ? { localsConvention } : cssModules);
  const joined = inHost ? { ...own, cssModules: { ...inHost, ...own.cssModules } } : own;
  // With Lightning CSS, Vite ignores these.
  if (!css?.modules || css.transformer === 'lightningcss') return joined;
  return { ...joined, viteModules: valid({ scopeBehaviour, globalModulePaths, exportGlobals }) };
}

function isPattern(value: unknown): boolean {
  try {
    return typeof value === 'string' && !!new RegExp(value);
  } catch {
    return false;
  }
}
