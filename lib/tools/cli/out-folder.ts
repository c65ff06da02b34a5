// The folder of `--out` may hold files of the user's. We replace or delete only those that we wrote.

import fs from 'node:fs';
import path from 'node:path';
import { isWithin, linkStat, stat, withSlashes } from '../../project/disk';
import { Files } from '../../project/files';
import { sourceFoldersOf } from '../../project/layout';
import { OUTPUT_LIST, printOutputList, readOutputList } from '../../project/output-list';
import { foldersUpFrom } from '../../project/packages';
import { sourceDirOf, type Project } from '../../project/project';
import { placeOf, type Output } from '../../rewrite/output';
import { updateFolder } from '../../rewrite/output-folder';
import { groupBy } from '../../shared/collections';
import { diagnose } from '../../shared/diagnostics/diagnostic';
import { BuildError } from '../../shared/diagnostics/report';
import { SourceFile } from '../../shared/diagnostics/source-file';
import { UsageError } from './command';
import { folded, Places } from './places';

/** How many files a refusal names. */
const MOST_NAMED = 10;

const ELSEWHERE = 'Give --out another folder, such as `dist`';

type Obstacle = [location: string, message: string, fix: string];

/** Templates are written under their own paths, so the wrong folder would overwrite them. */
export function checkOutFolder(out: string, root: string): void {
  const places = new Places();
  const folder = sourceDirOf(new Files(root));
  const sources = path.join(root, folder);
  const isInSources = isWithin(places.behind(out), places.behind(sources));
  if (isInSources || places.areSame(path.join(out, folder), sources)) {
    throw new UsageError(
      "--out would write over the app's own files. Give a folder such as `dist`.",
    );
  }
  if (linkStat(out) && !stat(out)?.isDirectory())
    throw new UsageError(`--out must be a folder, and ${out} is a file.`);
}

/** One build's changes to the folder. Files are named by their paths from there. */
export class OutFolder {
  readonly #places = new Places();
  /** The files of the last build that this one doesn't have. */
  readonly #stale: string[];
  /** The places of the last build's files, and of the stale ones among them. */
  readonly #ours: ReadonlySet<string>;
  readonly #going: ReadonlySet<string>;
  /** The locations of the app's own files, by their paths in the output. */
  readonly #sources: ReadonlyMap<string, string>;
  readonly #sourceFolders: string[];

  constructor(
    private readonly location: string,
    private readonly output: Output,
    private readonly project: Project,
  ) {
    const earlier = [...readOutputList(location).files]
      .filter(([file, at]) => linkStat(this.#locate(file))?.isFile() && this.#isAt(file, at))
      .map(([file]) => file);
    this.#stale = earlier.filter((file) => !output.has(file));
    this.#ours = new Set(earlier.map((file) => this.#placeOf(file)));
    this.#going = new Set(this.#stale.map((file) => this.#placeOf(file)));

    const { files, layout } = project;
    const folders = sourceFoldersOf(layout);
    const sources = [...folders.flatMap((one) => files.list(one)), ...layout.looseFiles];
    this.#sources = new Map(sources.map((file) => [placeOf(file, layout), files.locate(file)]));
    this.#sourceFolders = folders.map((one) => this.#places.behind(files.locate(one)));
  }

  /** Throws a `BuildError` before it changes anything, if something is in the way. */
  update(isForced: boolean): void {
    const { location, output } = this;
    const changed = new Map(
      [...output].filter(
        ([file, content]) =>
          this.#going.has(this.#placeOf(file)) || !holds(this.#locate(file), content),
      ),
    );
    refuse(Array.from(changed.keys(), (file) => this.#obstacleTo(file, isForced)));

    // Until all is in place, the list has the old files and the new, in case the build is killed.
    this.#list([...output.keys(), ...this.#stale]);
    updateFolder(location, changed, this.#stale);
    this.#list([...output.keys()]);
    refuse([...groupBy(output.keys(), folded).values()].map((alike) => this.#lostOf(alike)));
  }

  #obstacleTo(file: string, isForced: boolean): Obstacle | undefined {
    const [location, place] = [this.#locate(file), this.#placeOf(file)];
    const [there, source] = [linkStat(location), this.#sources.get(file)];
    const isSource = source && there?.isFile() && this.#places.areSame(location, source);
    if (isSource || this.#sourceFolders.some((one) => isWithin(place, one)))
      return [
        location,
        "This is among the app's own files, by way of a link.",
        `${ELSEWHERE}, or remove the link.`,
      ];

    const blocking = there?.isDirectory() ? this.#unlessEmptied(location) : this.#fileAbove(place);
    if (blocking)
      return [
        blocking,
        `This is in the way of the output's \`${file}\`.`,
        `${ELSEWHERE}, or move this.`,
      ];

    const isFree = !there || there.isDirectory() || isForced || this.#ours.has(place);
    if (isFree || (source && holds(location, fs.readFileSync(source)))) return undefined;
    return [
      location,
      'The output would replace this file, which no earlier build wrote.',
      `${ELSEWHERE}, or add --force to replace it.`,
    ];
  }

  #unlessEmptied(folder: string): string | undefined {
    const inner = fs
      .readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((one) => !one.isDirectory())
      .map(({ parentPath, name }) => this.#places.of(path.join(parentPath, name)));
    return inner.length > 0 && inner.every((one) => this.#going.has(one)) ? undefined : folder;
  }

  /** A file that stays, where one of the folders above a place has to be. */
  #fileAbove(place: string): string | undefined {
    const nearest = foldersUpFrom(path.dirname(place)).find(linkStat)!;
    return stat(nearest)?.isDirectory() || this.#going.has(nearest) ? undefined : nearest;
  }

  #lostOf(alike: readonly string[]): Obstacle | undefined {
    const lost =
      alike.length > 1 && alike.find((file) => !holds(this.#locate(file), this.output.get(file)!));
    const message =
      'Another file differs from this one only in case, and this disk keeps just one of them.';
    return lost ? [this.#locate(lost), message, 'Rename one of the two.'] : undefined;
  }

  #list(names: readonly string[]): void {
    const fromHere = (place: string): string =>
      withSlashes(path.relative(this.#places.behind(this.location), place));
    const text = printOutputList({
      app: fromHere(this.#places.behind(this.project.files.root)),
      files: new Map(
        names.map((file) => [file, this.#isAt(file, file) ? file : fromHere(this.#placeOf(file))]),
      ),
    });
    if (!holds(this.#locate(OUTPUT_LIST), text))
      updateFolder(this.location, new Map([[OUTPUT_LIST, text]]), []);
  }

  /** Whether the links on the way to a file lead to `at`, which has none. */
  #isAt(file: string, at: string): boolean {
    const expected = path.resolve(this.#places.behind(this.location), at);
    return folded(this.#placeOf(file)) === folded(expected);
  }

  #placeOf(file: string): string {
    return this.#places.of(this.#locate(file));
  }

  #locate(file: string): string {
    return path.join(this.location, file);
  }
}

function holds(location: string, content: string | Buffer): boolean {
  return !!stat(location)?.isFile() && Buffer.from(content).equals(fs.readFileSync(location));
}

function refuse(obstacles: readonly (Obstacle | undefined)[]): void {
  const errors = obstacles
    .filter((one) => !!one)
    .map(([location, message, fix]) => {
      const source = new SourceFile(withSlashes(path.relative('.', location)), '');
      return diagnose(source, { code: 'blocked-output', message, fix, offset: 0 });
    });
  if (errors.length > 0) throw new BuildError(errors.slice(0, MOST_NAMED));
}
