import { readJson } from '../project/app-info';
import { foldersUpFrom, Package } from '../project/packages';
import type { Diagnostic } from '../shared/diagnostics/diagnostic';
import { BuildError } from '../shared/diagnostics/report';
import { moveOver } from './move-over';
import { managerOf } from './package-manager';
import { Plan, type Log } from './plan';
import { addPlugins } from './plugins';

const NAME = 'ember-stylegraph';

/**
 * What `ember install` and `stylegraph init` do. It adds the plugin to a bundler's config, writes a
 * config for a project that used another tool, and says what is left. A second run changes nothing.
 */
export function setUp(root: string, log: Log, isDryRun = false): void {
  const pkg = Package.at(root);
  const mistakes: Diagnostic[] = [];
  readJson(pkg.files, 'package.json', mistakes);
  if (mistakes.length > 0) throw new BuildError(mistakes);

  const plan = new Plan(root, log, isDryRun);
  const isListed = foldersUpFrom(root).some((folder) => NAME in Package.at(folder).ranges);
  if (!isListed && pkg.name !== NAME)
    plan.steps.push(`Install it: \`${managerOf(pkg).add} ${NAME}\`.`);
  addPlugins(pkg, plan);
  // Its files are read anew, since a plugin moves the lines that the steps point at.
  moveOver(Package.at(root), plan);
  plan.warnings.push(...addonWarnings(pkg));

  plan.print();
  if (!plan.movesFrom) log.say(firstStepIn(pkg));
}

/** It is installed as a development dependency, which in a v1 addon reaches only the dummy app. */
export function addonWarnings({ name, manifest, isLibrary, isV2 }: Package): string[] {
  if (!isLibrary || isV2 || name === NAME || NAME in { ...manifest.dependencies }) return [];
  return [
    `The stylesheets in addon/ are built only once ${NAME} is under "dependencies" in package.json. Move it there.`,
  ];
}

function firstStepIn({ files, ranges }: Package): string {
  const advice = files.isFolder('src/ui')
    ? 'Put a stylesheet.css beside any template'
    : 'Put a .css file of the same name beside any template';
  return 'ember-cli' in ranges
    ? `${advice}, or run \`ember generate stylesheet NAME\`.`
    : `${advice}.`;
}
