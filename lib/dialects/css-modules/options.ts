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

type PluginStage = 'before' | 'after' | 'postprocess';

export interface CssModulesOptions {
  /** The options of ember-css-modules. docs/css-modules.md explains each. */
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
    localsConvention?: 'camelCase' | 'camelCaseOnly' | 'dashes' | 'dashesOnly';
    postcssOptions?: object;
    passthroughFileExtensions?: string[];
    includeExtensionInModulePath?: boolean;
  };
}

/** @internal */
export type ModuleOptions = NonNullable<CssModulesOptions['cssModules']>;

interface HostOptions {
  cssModules?: unknown;
  css?: { modules?: { localsConvention?: unknown } };
}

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
  localsConvention: expecting(
    (value) => /^(camelCase|dashes)(Only)?$/.test(String(value)),
    'camelCase, camelCaseOnly, dashes or dashesOnly',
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

/**
 * @internal Joins the option with `cssModules` in ember-cli-build.js, which may hold what a config
 * file can't, such as plugins. Of Vite's `css.modules`, it takes `localsConvention`.
 */
export function withHostOptions(
  own: Options & CssModulesOptions,
  { host, checked }: InheritContext,
): Options & CssModulesOptions {
  const { cssModules, css } = (host.options ?? {}) as HostOptions;
  const localsConvention = css?.modules?.localsConvention;
  const given = typeof localsConvention === 'string' ? { localsConvention } : cssModules;
  const inHost = (checked({ cssModules: given }) as CssModulesOptions).cssModules;
  return inHost ? { ...own, cssModules: { ...inHost, ...own.cssModules } } : own;
}
