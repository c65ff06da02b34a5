import { hash } from 'node:crypto';
import type { AcceptedPlugin } from 'postcss';
import { toIdentifier } from '../../../compile/readable-names';
import type { Parser } from '../../../parse/parser';
import { withPostcss } from '../../../parse/preprocess/postcss';
import { chainFor } from '../../../parse/preprocess/preprocessors';
import { EditableStylesheet, scssSyntax } from '../../../parse/stylesheet/editable';
import { extensionOf } from '../../../project/file-kinds';
import type { Preprocessor } from '../../../project/options';
import { diagnose, type Diagnostic } from '../../../shared/diagnostics/diagnostic';
import { Refusal } from '../../../shared/diagnostics/refusal';
import type { SourceFile } from '../../../shared/diagnostics/source-file';
import { moduleFilesOf, type ModuleFiles } from '../files';
import type { CssModule } from '../module';
import { moduleOptionsOf } from '../options';
import { Localizer } from './localize';
import type { TableAt } from './values';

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
        "Give its path from this file, or start with the app's or an addon's name.",
      );
    if (this.#loading.includes(file))
      throw new Refusal(
        `These modules need one another: ${[...this.#loading.slice(this.#loading.indexOf(file)), file].join(' → ')}.`,
        'Move what they share to a third module.',
      );
    return this.at(file);
  }

  #load(file: string): CssModule {
    const { project, stylesheets, preprocessing } = this.parser;
    const { virtualModules = {}, plugins = [] } = moduleOptionsOf(project);
    const { before = [], after = [] } = Array.isArray(plugins) ? { after: plugins } : plugins;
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
    };
    this.modules.set(file, module);

    const language = extensionOf(file);
    const isBundled = this.#files.isBundled(file);
    const isScss = language === 'scss' && !isBundled;
    const steps = (some: AcceptedPlugin[]): Preprocessor[] =>
      withPostcss({ plugins: some, syntax: isScss ? scssSyntax() : undefined });
    const first = isBundled
      ? chainFor(language, project.options, project.files.root, preprocessing.host)
      : /^(p?css|scss)$/.test(language) && steps(before);
    if (!first) {
      const message = `A .${language} file can't be a module${isBundled ? ' without its preprocessor' : ''}.`;
      this.diagnostics.push(
        diagnose(source, {
          code: 'invalid-module',
          message,
          fix: isBundled
            ? 'Install it, or give it in `preprocessors`.'
            : 'Write it as CSS or SCSS.',
          offset: 0,
        }),
      );
      return module;
    }

    const tableAt: TableAt = (request) => {
      if (Object.hasOwn(virtualModules, request))
        return new Map(Object.entries(virtualModules[request]!));
      const other = this.named(request, file);
      module.dependencies.push(other);
      return other.table;
    };
    this.#loading.push(file);
    const sheet = new EditableStylesheet(
      source,
      this.#through(first, source, source.text),
      isScss,
      this.diagnostics,
    );
    new Localizer(sheet, module, {
      nameOf: this.#namerOf(file),
      isGiven: (name) => this.#given.has(name),
      tableAt,
    }).run();
    this.#loading.pop();
    if (!isBundled) module.text = this.#through(steps(after), source, module.text);
    return module;
  }

  /** `open` → `_open_3fa9c2`. A test may look for `_open_`, as in the names of ember-css-modules. */
  #namerOf(file: string): (written: string) => string {
    const { project } = this.parser;
    const id = this.#files.idOf(file);
    const suffix = hash('sha256', id).slice(0, 6);
    const isOwnChoice =
      project.env === 'development' && !project.host.library && this.#files.isOwn(file);
    const custom = isOwnChoice ? moduleOptionsOf(project).generateScopedName : undefined;
    return (written) => {
      const name =
        custom?.(written, `/${id}`) ??
        `_${toIdentifier(written)}_${suffix}${toIdentifier(written) === written ? '' : hash('sha256', written).slice(0, 4)}`;
      this.#given.add(name);
      return name;
    };
  }

  #through(chain: readonly Preprocessor[], source: SourceFile, text: string): string {
    if (chain.length === 0) return text;
    const { files, options } = this.parser.project;
    const result = this.parser.preprocessing.run(chain, source.path, text, files, options);
    this.isPending ||= !result;
    if (!result || 'steps' in result) return result?.steps.at(-1)!.content ?? '';

    const { message, file, ...position } = result.failure;
    const at = files.read(file, []);
    this.diagnostics.push(
      diagnose(at, {
        code: 'preprocessor',
        message,
        fix: "Mend it here. The message is the plugin's own.",
        offset: at.offsetAt(position),
      }),
    );
    return '';
  }
}
