import { hash } from 'node:crypto';
import { toIdentifier } from '../../../compile/readable-names';
import type { Parser } from '../../../parse/parser';
import { withPostcss } from '../../../parse/preprocess/postcss';
import { warningsOf } from '../../../parse/preprocess/preprocessing';
import { EditableStylesheet, scssSyntax } from '../../../parse/stylesheet/editable';
import { extensionOf } from '../../../project/file-kinds';
import type { Preprocessed, Preprocessor } from '../../../project/options';
import { append } from '../../../shared/collections';
import {
  diagnose,
  Refusal,
  type Diagnostic,
  type Problem,
} from '../../../shared/diagnostics/diagnostic';
import { SourceFile, type Position } from '../../../shared/diagnostics/source-file';
import { moduleFilesOf, type ModuleFiles } from '../files';
import { shipping, unlessRefused, type CssModule } from '../module';
import { answerOf, moduleOptionsOf, pluginsOf, scopingOf } from '../options';
import { withConvention } from '../script/keys';
import { bundlerSteps } from './bundled';
import { Localizer, type ModuleContext } from './localize';
import { inNamedOrder } from './order';
import { locatorOf, stepOf, tracedBack } from './places';

const LONGEST_CHAIN = 200;

interface Steps {
  before: Preprocessor[];
  after: Preprocessor[];
  isScss: boolean;
}

/** Loads modules and those that they name, each once. */
export class ModuleLoader {
  readonly modules = new Map<string, CssModule>();
  /** Whether a plugin is still at work. Parsing then runs again, and what is reported now doesn't count. */
  isPending = false;
  readonly #loading: string[] = [];
  readonly #files: ModuleFiles;

  constructor(
    private readonly parser: Parser,
    private readonly diagnostics: Diagnostic[],
  ) {
    this.#files = moduleFilesOf(parser.project);
  }

  at(file: string, isBundled = this.#files.isBundled(file)): CssModule {
    return this.modules.get(file) ?? this.#load(file, isBundled);
  }

  /** Throws a `Refusal` if the path names no module. */
  named(request: string, importer: string): CssModule {
    const file = this.#files.resolve(request, importer);
    if (file === undefined)
      throw new Refusal(
        `There is no module at \`${request}\`.`,
        'Write the path relative to this file, or start it with the name of the app or an addon.',
      );
    if (this.#loading.includes(file))
      throw new Refusal(
        `These modules depend on each other in a cycle: ${[...this.#loading.slice(this.#loading.indexOf(file)), file].join(' → ')}.`,
        'Move what they share to a third module.',
      );
    if (this.#loading.length >= LONGEST_CHAIN)
      throw new Refusal(
        `More than ${LONGEST_CHAIN} modules depend on each other in a chain.`,
        'Import the class or value directly from the module that defines it.',
      );
    // A bundler takes any stylesheet for a module, if one of its modules names it.
    const isPlain = this.#files.isOwn(file) && !this.#files.alwaysShips(file);
    return this.at(file, (isPlain && this.modules.get(importer)?.isBundled) || undefined);
  }

  #load(file: string, isBundled: boolean): CssModule {
    const { project, stylesheets } = this.parser;
    const source = project.files.read(file, this.diagnostics);
    stylesheets.set(file, source);
    const module: CssModule = {
      source,
      text: '',
      isBundled,
      table: new Map(),
      forScripts: new Map(),
      classes: new Map(),
      keyframes: new Map(),
      globals: new Map(),
      dependencies: [],
      composed: [],
      steps: [],
      foreignPackage: this.#files.foreignPackageOf(file),
    };
    this.modules.set(file, module);
    unlessRefused(source, 0, this.diagnostics, () => this.#fill(module));
    return module;
  }

  #fill(module: CssModule): void {
    const { project } = this.parser;
    const { source } = module;
    const { before, after, isScss } = this.#stepsFor(module);
    const needs = new Map<unknown, CssModule[]>();
    const context = this.#contextOf(module, needs);

    const steps = this.#through(before, 'before', source, source.text);
    const text = steps.at(-1)?.content ?? source.text;
    const found: Diagnostic[] = [];
    const sheet = new EditableStylesheet(new SourceFile(source.path, text), text, isScss, found);
    this.#loading.push(source.path);
    new Localizer(sheet, module, context).run();
    this.#loading.pop();
    this.diagnostics.push(...tracedBack(found, locatorOf(steps, source, this.parser), this.parser));

    module.dependencies = inNamedOrder([...needs.values()]);
    module.text = this.#through(after, 'after', source, module.text).at(-1)?.content ?? module.text;
    if (steps.length > 0 && module.isBundled) module.steps = [...steps, stepOf(sheet)];
    const { localsConvention } = moduleOptionsOf(project);
    const location = project.files.locate(source.path);
    module.forScripts = withConvention(module.table, localsConvention, location);
  }

  /** What runs before and after the names are replaced. A bundler runs Sass first, and ember-css-modules last. */
  #stepsFor({ source, isBundled }: CssModule): Steps {
    const { project } = this.parser;
    const language = extensionOf(source.path);
    if (isBundled) return { before: bundlerSteps(source, this.parser), after: [], isScss: false };
    if (!/^(p?css|scss)$/.test(language))
      throw new Refusal(`A .${language} file can't be a module.`, 'Write it as CSS or SCSS.');

    const isScss = language === 'scss';
    const syntax = isScss ? scssSyntax() : undefined;
    const { before, after } = pluginsOf(project);
    return {
      before: withPostcss({ plugins: before, syntax }),
      after: withPostcss({ plugins: after, syntax }),
      isScss,
    };
  }

  /** `needs` gets the modules that it names: by the rule that composes them, or for its values. */
  #contextOf(
    { source: { path }, isBundled }: CssModule,
    needs: Map<unknown, CssModule[]>,
  ): ModuleContext {
    const { virtualModules = {} } = moduleOptionsOf(this.parser.project);
    return {
      ...scopingOf(path, isBundled, this.parser.project),
      nameOf: this.#namerOf(path),
      tableAt: (request, composer) => {
        if (Object.hasOwn(virtualModules, request))
          return new Map(Object.entries(virtualModules[request]!));
        const other = this.named(request, path);
        append(needs, composer, other);
        const { table, globals } = composer ? shipping(other) : other;
        return globals.size > 0 ? new Map([...globals, ...table]) : table;
      },
    };
  }

  /** `open` → `_open_3fa9c2`. A test may look for `_open_`, as in the names of ember-css-modules. */
  #namerOf(file: string): (written: string) => string {
    const { project } = this.parser;
    const id = this.#files.idOf(file);
    const isOwnChoice =
      project.env === 'development' && !project.host.library && this.#files.isOwn(file);
    const custom = isOwnChoice ? moduleOptionsOf(project).generateScopedName : undefined;
    const suffix = hash('sha256', id).slice(0, 6);
    if (custom)
      return (written) =>
        String(answerOf('generateScopedName', 'a name', () => custom(written, `/${id}`)));
    return (written) => {
      const word = toIdentifier(written);
      // `a:b` and `a/b` come to the same word.
      return `_${word}_${suffix}${word === written ? '' : hash('sha256', written).slice(0, 4)}`;
    };
  }

  /** The result of each step. Where they fail or are pending, the text is empty. */
  #through(chain: Preprocessor[], stage: string, source: SourceFile, text: string): Preprocessed[] {
    if (chain.length === 0) return [];
    const { project, preprocessing } = this.parser;
    const { files } = project;
    const result = preprocessing.run(chain, source.path, text, project, stage);
    this.isPending ||= !result;
    if (!result) return [{ content: '' }];

    const report = (place: Position & { file: string }, problem: Omit<Problem, 'offset'>): void => {
      const source = files.read(place.file, []);
      this.diagnostics.push(diagnose(source, { ...problem, offset: source.offsetAt(place) }));
    };
    if ('failure' in result) {
      const { failure } = result;
      const usual = 'Correct it here. The message comes from a PostCSS plugin.';
      if ('ofTool' in failure) this.diagnostics.push(failure.ofTool);
      else
        report(failure, {
          code: 'preprocessor',
          message: failure.message,
          fix: failure.fix ?? usual,
        });
      return [{ content: '' }];
    }
    for (const warning of warningsOf(result.steps, files)) report(warning, warning.problem);
    return result.steps;
  }
}
