import { isBuiltin } from 'node:module';
import path from 'node:path';
import { upsert } from '../../shared/collections';
import type { AppInfo } from '../app-info';
import type { Files } from '../files';
import type { Host } from '../host';
import type { Options } from '../options';
import { aliasesOfTable, applyAlias, type Alias } from './aliases';

/** What an import may leave out, the likeliest first. */
const ENDINGS = 'js jsx ts tsx mjs mts cjs cts gjs gts hbs json'.split(' ').map((one) => `.${one}`);

/** ember-source provides these, so no app lists them among its dependencies. */
const EMBERS_OWN = /^(@(ember|glimmer|embroider|ember-data)\/|(ember|rsvp|require)$)/;

/**
 * Says which file an import names. It goes by the bundler's answer where there is one, and then by
 * the host's aliases, the option `aliases`, the app's own name, package.json and tsconfig.json.
 */
export class Resolver {
  readonly #aliases: Alias[];
  /** Where the bundler says that a request leads. They hold until it starts again. */
  readonly #answers: Map<string, string | undefined>;
  /** The requests that it has yet to be asked about, each with a file that makes it. */
  readonly #questions = new Map<string, string>();
  /** What `ask` has found in this build, by importer and request. */
  readonly #found = new Map<string, string | undefined>();

  constructor(
    readonly files: Files,
    /** The folder that holds the sources. */
    readonly folder: string,
    private readonly app: AppInfo,
    private readonly host: Host,
    options: Options,
  ) {
    const named = Object.entries(options.aliases ?? {})
      .sort(([a], [b]) => b.length - a.length)
      .map(([name, target]) => ({ name, alias: `./${files.pathOf(target)}` }));
    this.#aliases = [
      ...[...(host.aliases?.() ?? []), named].flatMap(aliasesOfTable),
      { from: `${app.modulePrefix}/*`, to: `./${folder}/*` },
      { from: `${app.modulePrefix}/*`, to: './*' },
      ...app.aliases,
    ];
    this.#answers = files.memo.recall('answers', host, [], () => new Map());
  }

  /** Grows when the bundler has said something new, so that what was resolved before is redone. */
  get revision(): number {
    return this.#answers.size;
  }

  /** The file that an import names: `ui/card` → `app/components/card/index.gts`. */
  resolve(
    request: string,
    importer: string,
    exists = (file: string): boolean => this.files.isFile(file),
  ): string | undefined {
    const found = this.#found.get(`${importer}\0${request}`);
    if (found !== undefined) return found;
    for (const base of this.pathsOf(request, importer)) {
      const file = fileAt(base, exists);
      if (file !== undefined) return file;
    }
    return undefined;
  }

  /** Puts one import of a JSX app to its bundler. From then on, `resolve` gives the same answer. */
  async ask(request: string, importer: string): Promise<string | undefined> {
    const location = await this.host.bundler?.resolve?.(request, this.files.locate(importer));
    const file =
      location === undefined ? this.resolve(request, importer) : this.files.pathOf(location);
    this.#found.set(`${importer}\0${request}`, file);
    return file;
  }

  /** The same for two imports that are sure to name the same file. */
  keyOf(request: string, importer: string): string {
    const dependsOnPlace = isRelative(request) || this.host.bundler;
    return dependsOnPlace ? `${path.posix.dirname(importer)}\0${request}` : request;
  }

  /** The paths that an import may stand for, the likeliest first, with no ending added. */
  pathsOf(request: string, importer: string): string[] {
    if (isRelative(request)) return [path.posix.join(path.posix.dirname(importer), request)];
    if (this.host.resolve && !this.#answers.has(request) && !isProvided(request))
      upsert(this.#questions, request, () => importer);
    const answer = this.#answers.get(request);
    return [answer ?? [], request].flat().flatMap((one) => this.#aliased(one, this.#aliases));
  }

  /** Whether a request is for a package that the app has, as opposed to an alias that we can't see. */
  isPackage(request: string): boolean {
    const [name = ''] = /^(@[^/]*\/)?[^/]*/.exec(request) ?? [];
    return (
      isProvided(request) ||
      this.app.dependencies.includes(name) ||
      /[\\/]node_modules[\\/]/.test(this.#answers.get(request) ?? '')
    );
  }

  /** Asks the bundler about the requests met so far, and says whether there were any. */
  async settle(): Promise<boolean> {
    const questions = [...this.#questions];
    await Promise.all(
      questions.map(async ([request, importer]) => {
        const location = await this.host.resolve!(request, this.files.locate(importer));
        this.#answers.set(request, location);
        this.#questions.delete(request);
      }),
    );
    return questions.length > 0;
  }

  /** An alias may lead to another, though not to itself again. */
  #aliased(request: string, aliases: readonly Alias[]): string[] {
    if (isRelative(request)) return [path.posix.normalize(request)];
    // To Vite, a path from the top is one from the project's root.
    if (path.isAbsolute(request)) return [this.files.pathOf(request), request.slice(1)];
    return aliases.flatMap((alias, i) => {
      const target = applyAlias(alias, request);
      return target === undefined ? [] : this.#aliased(target, aliases.toSpliced(i, 1));
    });
  }
}

function isProvided(request: string): boolean {
  return EMBERS_OWN.test(request) || isBuiltin(request);
}

export function isRelative(request: string): boolean {
  return /^\.\.?(\/|$)/.test(request);
}

/** `card` → `card.gts` or `card/index.js`. TypeScript also has `card.ts` imported as `card.js`. */
function fileAt(base: string, exists: (file: string) => boolean): string | undefined {
  const whole = base.replace(/\/$/, '');
  if (exists(whole)) return whole;
  for (const stem of [whole.replace(/\.[mcg]?[jt]sx?$/, ''), path.posix.join(whole, 'index')]) {
    const ending = ENDINGS.find((one) => exists(stem + one));
    if (ending) return stem + ending;
  }
  return undefined;
}
