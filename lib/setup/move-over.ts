import path from 'node:path';
import { inspect, isDeepStrictEqual } from 'node:util';
import { DIALECTS } from '../dialects';
import { checkOptions, isRecord } from '../project/check-options';
import { loadConfigFile } from '../project/config-file';
import { isInstalled } from '../project/disk';
import { Package } from '../project/packages';
import { configsOf, findTools, type FoundTool } from '../project/replaced-tools';
import { CONFIG_FILES } from '../project/settings';
import type { SourceFile } from '../shared/diagnostics/source-file';
import { OldConfigs } from './old-configs';
import { managerOf, versionOf } from './package-manager';
import type { Plan } from './plan';

/** If a project uses a tool that a dialect replaces, writes its config, and adds the steps that are left. */
export function moveOver(pkg: Package, plan: Plan): void {
  const found = findTools(pkg.files, DIALECTS).sort((a, b) => rankOf(b) - rankOf(a));
  const [main, ...others] = found.length > 0 || pkg.isLibrary ? found : builtInTools(pkg);
  if (!main) return;
  const tools = [main, ...others.filter(needsNoOption)];
  plan.movesFrom = tools.map(({ name }) => name).join(' and ');

  // An in-repo addon that depends on the tool runs it for itself, with options of its own.
  const addons = pkg.inRepoFolders.flatMap((folder) => {
    const addon = Package.at(path.resolve(pkg.root, folder));
    const own = sameTools(addon, tools).filter((one) => one.addons.length > 0);
    return own.length > 0 && addon.files.isFolder('addon') ? { folder, addon, own } : [];
  });
  const helpers = pkg.inRepoFolders.filter((one) => !addons.some(({ folder }) => folder === one));
  movePackage(pkg, '.', tools, configsOf(pkg.files, helpers), plan);
  for (const { folder, addon, own } of addons) {
    movePackage(addon, folder, own, configsOf(addon.files), plan);
    plan.steps.push(
      `In ${path.posix.join(folder, 'package.json')}, list ember-stylegraph instead of ${packagesOf(own).join(' and ')}.`,
    );
  }

  const linked = pkg.walk((child, _, name) => name !== undefined && !isInstalled(child.root));
  for (const member of linked.filter((one) => sameTools(one, tools).length > 0)) {
    plan.steps.push(
      `${member.name} uses it too, and needs a config of its own. Run \`npx stylegraph init ${pkg.files.pathOf(member.root)}\` here.`,
    );
  }
  if (packagesOf(tools).length > 0)
    plan.steps.push(
      `Uninstall the old tool: \`${managerOf(pkg).remove} ${packagesOf(tools).join(' ')}\`.`,
    );
  if (!pkg.isLibrary)
    plan.steps.push(
      'Compare with a build from before the move: `npx stylegraph verify --before FOLDER`.',
    );
  for (const { name, dialect } of others.filter((one) => !tools.includes(one))) {
    plan.warnings.push(
      `It also has ${name}. An app can have only one dialect. If that is the one that styles the app, write \`dialect: '${dialect.name}'\`.`,
    );
  }
}

function builtInTools({ files }: Package): FoundTool[] {
  return DIALECTS.flatMap((dialect) => {
    const name = dialect.replaces?.builtIn?.(files);
    return name
      ? { name, dialect, tool: dialect.replaces!, packages: [], setUps: [], addons: [] }
      : [];
  });
}

/** The option `dialect` goes to a tool that runs, and then to one that can't do without it. */
function rankOf(found: FoundTool): number {
  return (found.setUps.length + found.addons.length > 0 ? 2 : 0) + Number(!needsNoOption(found));
}

/** A dialect that knows its files by their names works beside any other. */
function needsNoOption({ dialect }: FoundTool): boolean {
  return dialect.stylesheets?.suffix !== undefined;
}

function sameTools({ files }: Package, tools: readonly FoundTool[]): FoundTool[] {
  const found = findTools(files, DIALECTS);
  return tools.flatMap(({ tool }) => found.filter((one) => one.tool === tool));
}

function packagesOf(tools: readonly FoundTool[]): string[] {
  return tools.flatMap(({ packages }) => packages);
}

/** `folder` is its place in the project, for the messages. */
function movePackage(
  pkg: Package,
  folder: string,
  tools: readonly FoundTool[],
  configs: readonly SourceFile[],
  plan: Plan,
): void {
  const existing = CONFIG_FILES.find((one) => pkg.files.isFile(one));
  const file = path.posix.join(folder, existing ?? CONFIG_FILES[0]!);
  const options = { dialect: tools[0]!.dialect.name };
  const steps = tools.flatMap(({ tool }) => {
    const old = new OldConfigs(pkg.files, configs, versionOf(tool.packages, pkg));
    const move = tool.moveOver(old, file);
    Object.assign(options, withoutEmpty(move.options));
    return [
      ...old.unread.map(
        ({ option, to }) =>
          `${option.label} is not a plain literal, so it was not copied. If you still need it, put it under \`${to}\` in ${file}.`,
      ),
      ...(tool.setUpBy ? old.codeWith(tool.setUpBy) : []).map(([config, lines]) =>
        [`Take these out of ${config}:`, ...lines].join('\n  '),
      ),
      ...move.steps.filter((step) => typeof step === 'string'),
    ].map((step) => (folder === '.' ? step : `In ${folder}: ${step}`));
  });

  if (existing) {
    const own: Record<string, unknown> = {
      ...loadConfigFile(pkg.files, existing, 'development', []),
    };
    const lacking = Object.entries(options).filter(
      ([key, value]) => !isDeepStrictEqual(own[key], value),
    );
    if (lacking.length > 0)
      plan.steps.push(
        `${file} already exists and was not changed. Make sure that it has ${print(Object.fromEntries(lacking), Infinity)}.`,
      );
  } else {
    const start = pkg.manifest.type === 'module' ? 'export default' : 'module.exports =';
    plan.write(file, `${start} ${print(options, 80)};\n`, `create ${file}`);
    for (const { message, fix } of checkOptions(options, DIALECTS).mistakes)
      plan.steps.push(`In ${file}: ${message} ${fix}`);
  }
  plan.steps.push(...steps);
}

/** `{ a: undefined, b: { c: undefined }, d: 1 }` → `{ d: 1 }` */
function withoutEmpty(options: object): object {
  const isEmpty = (value: unknown): boolean =>
    value === undefined || (isRecord(value) && Object.keys(value).length === 0);
  const entries = Object.entries(options).map(([key, value]) => [
    key,
    isRecord(value) ? withoutEmpty(value) : value,
  ]);
  return Object.fromEntries(entries.filter(([, value]) => !isEmpty(value)));
}

function print(options: object, breakLength: number): string {
  const whole = { depth: null, maxArrayLength: null, maxStringLength: null };
  return inspect(options, { ...whole, breakLength, compact: breakLength === Infinity || 3 });
}
