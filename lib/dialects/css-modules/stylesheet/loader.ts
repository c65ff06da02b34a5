import { hash } from 'node:crypto';
import { toIdentifier } from '../../../compile/readable-names';
import type { Parser } from '../../../parse/parser';
import { withPostcss } from '../../../parse/preprocess/postcss';
import { filesReadBy, warningsOf } from '../../../parse/preprocess/preprocessing';
import { chainFor } from '../../../parse/preprocess/preprocessors';
import { EditableStylesheet, scssSyntax } from '../../../parse/stylesheet/editable';
import { extensionOf } from '../../../project/file-kinds';
import type { Preprocessor } from '../../../project/options';
import { append } from '../../../shared/collections';
import {
  diagnose,
  Refusal,
  type Diagnostic,
  type Problem,
} from '../../../shared/diagnostics/diagnostic';
import type { Position, SourceFile } from '../../../shared/diagnostics/source-file';
import { moduleFilesOf, type ModuleFiles } from '../files';
import { shipping, type CssModule } from '../module';
import { moduleOptionsOf, pluginsOf } from '../options';
import { Localizer, type ModuleContext } from './localize';
import { inNamedOrder } from './order';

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
  readonly #given = new Set<string>();
  readonly #files: ModuleFiles;

  constructor(
    private readonly parser: Parser,
    private readonly diagnostics: Diagnostic[],
  ) {
    this.#files = moduleFilesOf(parser.project);
  }

  at(file: string): CssModule {
    return this.modules.get(file) ?? this.#load(file);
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
    return this.at(file);
  }

  #load(file: string): CssModule {
    const { project, stylesheets } = this.parser;
    const source = project.files.read(file, this.diagnostics);
    stylesheets.set(file, source);
    const module: CssModule = {
      source,
      text: '',
      table: new Map(),
      classes: new Map(),
      keyframes: new Map(),
      dependencies: [],
      composed: [],
      read: [],
      foreignPackage: this.#files.foreignPackageOf(file),
    };
    this.modules.set(file, module);

    const steps = this.#stepsFor(source);
    if (!steps) return module;
    const text = this.#through(steps.before, 'before', module, source.text);
    const sheet = new EditableStylesheet(source, text, steps.isScss, this.diagnostics);
    const needs = new Map<unknown, CssModule[]>();
    this.#loading.push(file);
    new Localizer(sheet, module, this.#contextOf(source, needs)).run();
    this.#loading.pop();
    module.dependencies = inNamedOrder([...needs.values()]);
    module.text = this.#through(steps.after, 'after', module, module.text);
    return module;
  }

  /** What runs before and after the names are replaced. A bundler runs Sass first, and ember-css-modules last. */
  #stepsFor(source: SourceFile): Steps | undefined {
    const { project } = this.parser;
    const language = extensionOf(source.path);
    const refuse = (message: string, fix: string): undefined =>
      void this.diagnostics.push(
        diagnose(source, { code: 'invalid-module', message, fix, offset: 0 }),
      );

    if (this.#files.isBundled(source.path)) {
      const before = chainFor(language, this.parser, { inlinesImports: true });
      return before
        ? { before, after: [], isScss: false }
        : refuse(
            `There is no preprocessor for this .${language} module.`,
            'Install the preprocessor, or add it to the option `preprocessors`.',
          );
    }
    if (!/^(p?css|scss)$/.test(language))
      return refuse(`A .${language} file can't be a module.`, 'Write it as CSS or SCSS.');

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
  #contextOf({ path }: SourceFile, needs: Map<unknown, CssModule[]>): ModuleContext {
    const { virtualModules = {} } = moduleOptionsOf(this.parser.project);
    return {
      nameOf: this.#namerOf(path),
      isGiven: (name) => this.#given.has(name),
      tableAt: (request, composer) => {
        if (Object.hasOwn(virtualModules, request))
          return new Map(Object.entries(virtualModules[request]!));
        const other = this.named(request, path);
        append(needs, composer, other);
        return (composer ? shipping(other) : other).table;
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
    const usual = (written: string): string => {
      const word = toIdentifier(written);
      // `a:b` and `a/b` come to the same word.
      return `_${word}_${suffix}${word === written ? '' : hash('sha256', written).slice(0, 4)}`;
    };
    return (written) => {
      const name = custom ? customName(() => custom(written, `/${id}`)) : usual(written);
      this.#given.add(name);
      return name;
    };
  }

  #through(chain: Preprocessor[], stage: string, module: CssModule, text: string): string {
    if (chain.length === 0) return text;
    const { project, preprocessing } = this.parser;
    const { files } = project;
    const result = preprocessing.run(chain, module.source.path, text, project, stage);
    this.isPending ||= !result;
    if (!result) return '';

    const report = (place: Position & { file: string }, problem: Omit<Problem, 'offset'>): void => {
      const source = files.read(place.file, []);
      this.diagnostics.push(diagnose(source, { ...problem, offset: source.offsetAt(place) }));
    };
    if ('failure' in result) {
      const { message, fix = 'Correct it here. The message comes from a PostCSS plugin.' } =
        result.failure;
      report(result.failure, { code: 'preprocessor', message, fix });
      return '';
    }
    for (const warning of warningsOf(result.steps, files)) report(warning, warning.problem);
    module.read.push(...filesReadBy(result.steps, files));
    return result.steps.at(-1)!.content;
  }
}

function customName(generate: () => unknown): string {
  try {
    const name = generate();
    if (typeof name === 'string' && name) return name;
    throw new Error('It did not return a name.');
  } catch (error) {
    throw new Refusal(
      `\`generateScopedName\` failed: ${String(Object(error).message ?? error).split('\n')[0]}`,
      'Make it return a string, or remove that option.',
    );
  }
}
