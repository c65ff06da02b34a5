import path from 'node:path';
import type { InheritContext } from '../../dialect';
import { expecting, isStringList, objectOf } from '../../project/check-options';
import type { Unit } from '../../project/layout';
import type { Options } from '../../project/options';
import { Package } from '../../project/packages';
import { CONFIG_FILES, diagnoseOption } from '../../project/settings';
import { upsert } from '../../shared/collections';
import type { Item } from '../../shared/css/items';
import { diagnose } from '../../shared/diagnostics/diagnostic';

/** The first version of ember-scoped-css that does each thing. */
const SINCE = {
  /** A template imports its stylesheet, so the order is that of imports. */
  orderOfImports: '1.0.0',
  /** The names of `@keyframes`, `@property`, `@counter-style` and `@position-try` are local. */
  localNames: '1.0.2',
  nthOfType: '1.0.2',
  inlineStyles: '1.1.0',
  noDefaultLayer: '2.0.0',
  routesFolder: '2.1.0',
  attributeSelectors: '3.0.0',
  /** An element gets the marker even if its `class` has a mustache. */
  markerBesideMustaches: '3.0.0',
  /** In a script, `scopedClass('a b')` renames both. */
  severalInScript: '3.3.0',
  /** It renames in `if`, `unless` and `concat`, quoted or not. Before, it renamed every string, but only in quotes. */
  knownHelpers: '3.4.0',
  /** `--x: 1` sets the local `@property --x`. */
  localAssignments: '3.4.0',
  /** `(concat "a" (if @on "-b" "-c"))` counts as the classes `a-b` and `a-c`. */
  conditionsInConcat: '3.5.0',
  nthChild: '3.5.1',
};
const NEWEST_MAJOR = 3;
const VERSION = /^[\^~=v]?(\d+)(?:\.(\d+))?(?:\.(\d+))?(?:[-+][\w.+-]+)?$/;

export type Version = { name: string } & Record<keyof typeof SINCE, boolean>;

export const SCOPED_CSS = objectOf(
  {
    version: expecting(
      (value) => typeof value === 'string' && VERSION.test(value),
      'the version of ember-scoped-css that the app had',
      `'3.5.2'`,
    ),
    additionalRoots: expecting(isStringList, 'a list of folders', `['widgets/']`),
  },
  `{ version: '3.5.2' }`,
);

const versions = new Map<string, Version>();

/** What the version in the options does, if they name one. */
export function versionOf({ scopedCss }: Pick<Options, 'scopedCss'>): Version | undefined {
  const name = scopedCss?.version;
  if (name === undefined) return undefined;
  return upsert(versions, name, () => {
    const does = Object.entries(SINCE).map(([what, since]) => [
      what,
      rankOf(name) >= rankOf(since),
    ]);
    return { name, ...Object.fromEntries(does) };
  });
}

/** Fills in the layer that older versions use, and reports what these options can't do. */
export function withDefaults(own: Options, { files, diagnostics }: InheritContext): Options {
  const warn = (key: string, message: string, fix: string): void => {
    const { source, offset } = diagnoseOption(files, { key, message, fix });
    diagnostics.push(diagnose(source, { code: 'ignored-option', message, fix, offset }));
  };
  if (own.scopedCss && own.dialect !== 'ember-scoped-css') {
    warn(
      'scopedCss',
      '`scopedCss` has no effect in this dialect.',
      `Remove it, or set \`dialect: 'ember-scoped-css'\`.`,
    );
    return own;
  }

  const version = versionOf(own);
  if (version && rankOf(version.name) >= rankOf(`${NEWEST_MAJOR + 1}`)) {
    const message = `The dialect knows ember-scoped-css up to version ${NEWEST_MAJOR}, and follows that.`;
    warn(
      version.name,
      message,
      `Compare the pages with \`stylegraph verify --before\`, and then write \`'3.5.2'\`.`,
    );
  }
  for (const root of own.scopedCss?.additionalRoots ?? []) {
    const folder = files.pathOf(root);
    const isBuilt = (own.packages ?? []).some((one) =>
      `${folder}/`.startsWith(`${files.pathOf(one)}/`),
    );
    const member = folder.startsWith('../') && Package.around(path.join(files.locate(folder), 'x'));
    if (
      !member ||
      isBuilt ||
      own.packages?.includes(member.name) ||
      CONFIG_FILES.some((one) => member.files.isFile(one))
    )
      continue;
    const fix = `Add ember-stylegraph to that package, and run \`npx stylegraph init\` there.`;
    warn(root, `\`${root}\` is in another package, so these options don't apply to it.`, fix);
  }
  return version && !version.noDefaultLayer ? { layerName: 'components', ...own } : own;
}

/** Whether ember-scoped-css looks at a template at all. */
export function isInRoots(template: string, options: Pick<Options, 'scopedCss'>): boolean {
  const roots = [
    'components',
    'templates',
    ...(versionOf(options)?.routesFolder ? ['routes'] : []),
  ];
  const added = (options.scopedCss?.additionalRoots ?? []).map((root) =>
    path.posix.normalize(root).replace(/^\/|\/$/g, ''),
  );
  return (
    roots.some((root) => `/${template}`.includes(`/${root}/`)) ||
    added.some((root) => root === '.' || `/${template}`.includes(`/${root}`))
  );
}

/** It takes only the .css file that has its template's name, or a pod's styles.css. */
export function stylesheetsFor(template: string): string[] {
  const [, pod] = /^(.*\/)template\.\w+$/.exec(template) ?? [];
  const inPod = ['styles.css', ...(template.startsWith('src/ui/') ? ['stylesheet.css'] : [])];
  return [template.replace(/\.\w+$/, '.css'), ...(pod ? inPod.map((name) => pod + name) : [])];
}

/** Whether an item came by an `@import`, which is put in place only after the package has run. */
export function isImported({ origin: { file } }: Item, { stylesheet, template }: Unit): boolean {
  return file.endsWith('.css') && file !== stylesheet && file !== template;
}

function rankOf(version: string): number {
  const [, major, minor = 0, patch = 0] = VERSION.exec(version)!;
  return (Number(major) * 1000 + Number(minor)) * 1000 + Number(patch);
}
