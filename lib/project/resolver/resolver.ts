import { isBuiltin } from 'node:module';
import path from 'node:path';
import { upsert } from '../../shared/collections';
import type { AppInfo } from '../app-info';
import type { Files } from '../files';
import type { Host } from '../host';
import type { Env, Options } from '../options';
import { isInstalled, realPathOf } from '../disk';
import type { PackageManifest } from '../packages';
import { aliasesOfExports, aliasesOfTable, applyAlias, type Alias } from './aliases';
import { findInPackage, LOOKUPS, spellingsOf, type Lookup, type RequestKind } from './lookups';
import { aliasesOfPackage } from './tsconfig';

/** What an import may leave out, the likeliest first. */
const ENDINGS = 'js jsx ts tsx mjs mts cjs cts gjs gts hbs json'.split(' ').map((one) => `.${one}`);

/** ember-source provides these, so no app lists them among its dependencies. */
const EMBERS_OWN = /^(@(ember|glimmer|embroider|ember-data)\/|(ember|rsvp|require)$)/;

/** A package whose modules are read with the app's. */
interface Member {
  name: string;
  root: string;
  folder: string;
  manifest: PackageManifest;
}

type Question = [request: string, importer: string, kind: RequestKind];

/**
 * Says which file a request names: that of a script's import, an `@import`, a `url()` and so on. It
 * goes by the bundler's answer where there is one, and then by the host's aliases, the option
 * `aliases`, the app's own name, package.json, tsconfig.json and the installed packages.
 */
export class Resolver {
  /** Those that the bundler has. */
  readonly #hostAliases: Alias[];
  /** Those, and all others that hold in the app. */
  readonly #appAliases: Alias[];
  /** The same with those of the members, for the app under `''`, and for each member under its root. */
  #aliases = new Map<string, Alias[]>();
  #members: readonly Member[] = [];
  /** Where the bundler says that a request leads. They are kept from build to build. */
  readonly #answers: Map<string, { question: Question; location?: string }>;
  /** What it has yet to be asked. */
  readonly #questions = new Map<string, Question>();
  /** How often an answer was wanted and not there. */
  #guesses = 0;
  /** What `learn` was told in this build, by importer and request. */
  readonly #found = new Map<string, string | undefined>();

  constructor(
    readonly files: Files,
    /** The folder that holds the sources. */
    readonly folder: string,
    private readonly app: AppInfo,
    private readonly host: Host,
    options: Options,
    private readonly env: Env,
  ) {
    const named = Object.entries(options.aliases ?? {})
      .sort(([a], [b]) => b.length - a.length)
      .map(([name, target]) => ({ name, alias: `./${files.pathOf(target)}` }));
    this.#hostAliases = [...(host.aliases?.() ?? []), named].flatMap(aliasesOfTable);
    this.#appAliases = [
      ...this.#hostAliases,
      { from: `${app.modulePrefix}/*`, to: `./${folder}/*` },
      { from: `${app.modulePrefix}/*`, to: './*' },
      ...app.aliases,
    ];
    this.#answers = files.memo.recall('answers', host, [], () => new Map());
    this.include([]);
  }

  /** From now on, imports lead into these packages, and theirs follow their own package.json and tsconfig.json. */
  include(members: readonly Member[]): void {
    const into = members.flatMap(({ name, root, folder, manifest }) => [
      ...aliasesOfExports(manifest, root),
      { from: `${name}/*`, to: `./${root}/*` },
      { from: `${name}/*`, to: `./${folder}/*` },
      { from: name, to: `./${path.posix.join(root, String(manifest.main ?? 'src'))}` },
    ]);
    const within = members.map(({ root, manifest }): [string, Alias[]] => [
      root,
      [...this.#hostAliases, ...aliasesOfPackage(manifest, root, this.files), ...into],
    ]);
    this.#members = members;
    this.#aliases = new Map([['', [...this.#appAliases, ...into]], ...within]);
  }

  /** Grows when the bundler has said something new, so that what was resolved before is redone. */
  get revision(): number {
    return this.#answers.size;
  }

  /** The file that a script's import names: `ui/card` → `app/components/card/index.gts`. */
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

  /**
   * The stylesheet or asset that a request names: `~kit/theme` → `node_modules/kit/_theme.scss`.
   * `exists` may know of files that are not on disk.
   */
  find(
    written: string,
    importer: string,
    lookup: Lookup,
    exists = (file: string): boolean => this.files.isFile(file),
  ): string | undefined {
    for (const base of this.#placesOf(written, importer, lookup)) {
      const file = spellingsOf(base, lookup).find(exists);
      if (file !== undefined) return file;
    }
    return undefined;
  }

  /** The file that a bundler takes for an import, going by neither tsconfig.json nor a guess. */
  bundled(request: string, importer: string): string | undefined {
    const answer = this.#answerTo(request, importer, 'script');
    const bases = [
      ...this.#aliased(answer ?? request, this.#hostAliases),
      ...this.#inPackage(request, importer, LOOKUPS.script),
    ];
    return bases.map((base) => fileAt(base, (file) => this.files.isFile(file))).find(Boolean);
  }

  /** Takes the bundler's answer for one import of a JSX app. From then on, `resolve` gives the same. */
  learn(request: string, importer: string, location: string | undefined): string | undefined {
    const file =
      location === undefined ? this.resolve(request, importer) : this.files.pathOf(location);
    this.#found.set(`${importer}\0${request}`, file);
    return file;
  }

  /** The same for two imports that are sure to name the same file. */
  keyOf(request: string, importer: string): string {
    const dependsOnPlace = isRelative(request) || this.host.jsx;
    return `${dependsOnPlace ? path.posix.dirname(importer) : this.#packageOf(importer)}\0${request}`;
  }

  /** The paths that an import may stand for, the likeliest first, with no ending added. */
  pathsOf(request: string, importer: string): string[] {
    if (isRelative(request)) return [path.posix.join(path.posix.dirname(importer), request)];
    const [answer, aliases] = [
      this.#answerTo(request, importer, 'script'),
      this.#aliasesFor(importer),
    ];
    return [answer ?? [], request].flat().flatMap((one) => this.#aliased(one, aliases));
  }

  /** Whether a request is for a package that the app has, as opposed to an alias that we can't see. */
  isPackage(request: string): boolean {
    const name = packageNameOf(request);
    const lists = ({ manifest }: Member): boolean =>
      name in { ...manifest.dependencies, ...manifest.peerDependencies };
    // A member's module that was not found is a matter for a guess.
    if (this.#members.some((member) => member.name === name)) return false;
    return (
      isProvided(request) ||
      this.app.dependencies.includes(name) ||
      this.#members.some(lists) ||
      isInstalled(this.#answers.get(`script\0\0${request}`)?.location ?? '')
    );
  }

  /** Asks the bundler about the requests met so far, and says whether there were any. */
  async settle(): Promise<boolean> {
    const questions = [...this.#questions];
    await Promise.all(
      questions.map(async ([key, question]) => {
        const [request, importer, kind] = question;
        const location = await this.host.resolve!(request, this.files.locate(importer), kind);
        this.#answers.set(key, { question, location });
        this.#questions.delete(key);
      }),
    );
    return questions.length > 0;
  }

  /** When a source file has come or gone, a request may lead elsewhere. If one does, no result is kept. */
  async askAgain(): Promise<void> {
    const { files } = this;
    if (!this.host.resolve) return;
    const own = [...this.#answers].filter(([, { location }]) => !isInstalled(location ?? ''));
    files.memo.recall('sources asked about', undefined, [], () => {
      files.list(this.folder);
      for (const [key, { question }] of own) this.#questions.set(key, question);
    });
    await this.settle();
    if (own.some(([key, { location }]) => this.#answers.get(key)!.location !== location))
      files.memo.forgetEarlierBuilds();
  }

  /** Runs work that resolves requests, and again if the bundler had yet to answer one of them. */
  async withAnswers<T>(work: () => Promise<T>): Promise<T> {
    for (;;) {
      const before = this.#guesses;
      const result = await work();
      if (this.#guesses === before) return result;
      await this.settle();
    }
  }

  /** The likeliest first. Each is worked out only if those before it had no file. */
  *#placesOf(written: string, importer: string, lookup: Lookup): Iterable<string> {
    const { kind, prefersRelative, folders = [], inPackages } = lookup;
    const aliases = this.#aliasesFor(importer);
    const isAbsolute = path.isAbsolute(written);
    if (isRelative(written) || (prefersRelative && !isAbsolute))
      yield path.posix.join(path.posix.dirname(importer), written);
    const inFolders = isAbsolute ? [] : folders.map((one) => path.posix.join(one, written));
    if (isRelative(written) || isAbsolute) {
      yield* isAbsolute ? this.#aliased(written, aliases) : inFolders;
      return;
    }

    // webpack's loaders have `~kit` for a package, but `~` may also start an alias.
    const request = written.replace(/^~(?!\/)/, '');
    const requests = [...new Set([written, request])];
    const answers = requests
      .flatMap((one) => this.#answerTo(one, importer, kind) ?? [])
      .flatMap((answer) => this.#aliased(answer, aliases));
    const inPackage = (): string[] =>
      inPackages ? this.#inPackage(request, importer, lookup) : [];

    yield* answers.filter((answer) => !isInstalled(answer));
    yield* inFolders;
    // The conditions of `imports` tell a stylesheet from a script, and each package has its own.
    if (request.startsWith('#')) yield* inPackage();
    yield* requests.flatMap((one) => this.#aliased(one, aliases));
    yield* answers.filter(isInstalled);
    yield* inPackage();
  }

  /** `''` for the app's files. Another package has its own dependencies and `imports`. */
  #packageOf(file: string): string {
    const member = this.#members.find(({ root }) => file.startsWith(`${root}/`));
    const isElsewhere = file.startsWith('../') || isInstalled(file);
    return member?.root ?? (isElsewhere ? path.posix.dirname(file) : '');
  }

  #aliasesFor(importer: string): Alias[] {
    return this.#aliases.get(this.#packageOf(importer)) ?? this.#aliases.get('')!;
  }

  #answerTo(request: string, importer: string, kind: RequestKind): string | undefined {
    if (!this.host.resolve || (kind === 'script' && isProvided(request))) return undefined;
    const key = `${kind}\0${this.#packageOf(importer)}\0${request}`;
    if (!this.#answers.has(key)) {
      this.#guesses++;
      upsert(this.#questions, key, () => [request, importer, kind]);
    }
    return this.#answers.get(key)?.location;
  }

  #inPackage(request: string, importer: string, lookup: Lookup): string[] {
    const { files, env } = this;
    const find = (): string[] => {
      // Under pnpm, a package's dependencies lie beside the folder that its link leads to.
      const folders = new Set([
        path.resolve(files.root, importer, '..'),
        path.resolve(files.root, realFileOf(importer, files), '..'),
      ]);
      for (const folder of folders) {
        const location = findInPackage(request, folder, lookup, [env]);
        if (location === undefined) continue;
        // A linked package's file has one name, however it is reached.
        const [file, real] = [files.pathOf(location), realFileOf(location, files)];
        return [isInstalled(real) ? file : real];
      }
      return [];
    };
    const key = `${lookup.kind} ${lookup.endings} ${this.keyOf(request, importer)}`;
    return files.memo.recall('in package', key, [], find);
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

export function packageNameOf(request: string): string {
  return /^(@[^/]*\/)?[^/]*/.exec(request)![0];
}

function realFileOf(file: string, files: Files): string {
  const location = path.resolve(files.root, file);
  return files.pathOf(isInstalled(files.pathOf(location)) ? realPathOf(location) : file);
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
