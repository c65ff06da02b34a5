import type { Program, Styling } from '../../compile/program';
import { withoutExtension } from '../../project/file-kinds';
import type { Unit } from '../../project/layout';
import { callableNameOf } from '../../project/template-tag-roles';
import { closure } from '../../shared/collections';
import { addTo, EVERY, Masks, type Mask } from '../masks';
import type { Bundle, Definition } from './definitions';
import { unitFinder } from './units';

/** `app/components/card.hbs` → `my-app/components/card`, and `src/main.js` → `my-app/src/main` */
export function moduleIdOf(file: string, { app }: Program): string {
  return `${app.project.app.modulePrefix}/${withoutExtension(file).replace(/^app\//, '')}`;
}

/** The modules that may leave the main script, by their ids: route templates, components and helpers. */
export function unitsByModule(program: Program): Map<string, Unit> {
  const { layout, app } = program.app.project;
  const units = new Map<string, Unit>();
  for (const unit of layout.units) {
    const isRoute = unit.kind === 'route';
    if (!isRoute && callableNameOf(unit) === undefined) continue;
    for (const [specifier, file] of Object.entries(unit.modules)) {
      const type = /^(template|component|helper)(?=:)/.exec(specifier)?.[0];
      if (!type) continue;
      units.set(moduleIdOf(file, program), unit);
      // Its stand-in, on an ember-cli that doesn't know src/: see hosts/ember-cli/bridge.ts.
      const folder = isRoute ? 'templates' : type === 'helper' ? 'helpers' : 'components';
      if (layout.folder === 'src') units.set(`${app.modulePrefix}/${folder}/${unit.name}`, unit);
    }
    if (!isRoute && unit.newScript && program.addedFiles.has(unit.newScript))
      units.set(moduleIdOf(unit.newScript, program), unit);
  }
  return units;
}

/** Knows which entries need each module of the app's script. */
export class ScriptNeeds {
  readonly masks: Masks;
  readonly #ofModules = new Map<Definition, Mask>();
  readonly #byId: ReadonlyMap<string, Definition>;

  /** `otherCode` is that of the build's other scripts, such as vendor.js. */
  constructor(
    private readonly program: Program,
    styling: Styling,
    private readonly bundle: Bundle,
    otherCode: readonly string[],
  ) {
    const { definitions } = bundle;
    const { app } = program;
    this.#byId = new Map(definitions.map((module) => [module.id, module]));
    const units = unitsByModule(program);
    const imports = new Map(definitions.map((module) => [module, this.#importsOf(module)]));

    // The graph doesn't know what other code does with a module that it imports.
    const own = new Set(
      [...app.scripts, ...app.templates].map(({ source }) => moduleIdOf(source.path, program)),
    );
    const foreign = [
      ...definitions.filter(({ id }) => !own.has(id) && !units.has(id)),
      ...[bundle.textOf(bundle.without(definitions)), ...otherCode].flatMap((code) =>
        this.#namedIn(code),
      ),
    ];
    const taken = closure(foreign, (module) => imports.get(module)!);
    const everywhere = [...taken].flatMap(({ id }) => units.get(id) ?? []);

    const { loadRest } = app.project.options;
    this.masks = new Masks(program, styling, { loadRest }, unitFinder(program, everywhere));
    const add = (module: Definition, mask: Mask): void => {
      if ((mask & ~(this.#ofModules.get(module) ?? 0n)) === 0n) return;
      addTo(this.#ofModules, module, mask);
      for (const other of imports.get(module)!) add(other, mask);
    };
    for (const module of definitions) {
      const unit = units.get(module.id);
      add(module, unit ? this.masks.ofUnits([unit]) : EVERY);
    }
  }

  of(module: Definition): Mask {
    return this.#ofModules.get(module) ?? 0n;
  }

  #importsOf(module: Definition): Definition[] {
    const listed = module.imports.flatMap((id) => this.#find(id));
    return [...listed, ...this.#namedIn(this.bundle.textOf([module]))];
  }

  /** The modules whose ids some code has as strings, as in `require('my-app/components/card')`. */
  #namedIn(code: string): Definition[] {
    const start = `${this.program.app.project.app.modulePrefix}/`;
    return code
      .split(start)
      .slice(1)
      .flatMap((after) => this.#find(start + /^[^"'`\\\s]*/.exec(after)![0]));
  }

  #find(id: string): Definition | [] {
    return this.#byId.get(id) ?? this.#byId.get(`${id}/index`) ?? [];
  }
}
