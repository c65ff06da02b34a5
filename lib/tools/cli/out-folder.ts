// The folder of `--out` may hold files of the user's. We replace or delete only those that we wrote.

import fs from 'node:fs';
import path from 'node:path';
import { isWithin, linkStat, realPathOf, stat } from '../../project/disk';
import { Files } from '../../project/files';
import { sourceFoldersOf } from '../../project/layout';
import { OUTPUT_LIST, printOutputList, readOutputList } from '../../project/output-list';
import { sourceDirOf, type Project } from '../../project/project';
import { placeOf, type Output } from '../../rewrite/output';
import { updateFolder } from '../../rewrite/output-folder';
import { groupBy, upsert } from '../../shared/collections';
import { diagnose, type Diagnostic } from '../../shared/diagnostics/diagnostic';
import { BuildError } from '../../shared/diagnostics/report';
import { SourceFile } from '../../shared/diagnostics/source-file';
import { UsageError } from './command';

/** How many files a refusal names. */
const MOST_NAMED = 10;

const ELSEWHERE = 'Give --out another folder, such as `dist`';

type Obstacle = [file: string, message: string, fix: string];

/** Templates are written under their own paths, so the wrong folder would overwrite them. */
export function checkOutFolder(out: string, root: string): void {
  const folder = sourceDirOf(new Files(root));
  const sources = path.join(root, folder);
  if (isSame(path.join(out, folder), sources) || isWithin(realPathOf(out), realPathOf(sources))) {
    throw new UsageError(
      "--out would write over the app's own files. Give a folder such as `dist`.",
    );
  }
  if (linkStat(out) && !stat(out)?.isDirectory())
    throw new UsageError(`--out must be a folder, and ${out} is a file.`);
}

/** Brings the folder up to date, or throws a `BuildError` and changes nothing. */
export function writeOutFolder(
  out: string,
  output: Output,
  project: Project,
  isForced: boolean,
): void {
  const folder = new OutFolder(out);
  const listed = readOutputList(out).files;
  const earlier = [...listed.keys()].filter(
    (file) =>
      linkStat(path.join(out, file))?.isFile() && folder.realPlaceOf(file) === listed.get(file),
  );
  const stale = earlier.filter((file) => !output.has(file));
  const [ours, going] = [earlier, stale].map((some) => new Set(some.map(folder.spellingOf)));
  const changed = new Map(
    [...output].filter(
      ([file, content]) => going!.has(folder.spellingOf(file)) || !folder.holds(file, content),
    ),
  );

  const { files, layout } = project;
  const sourceFolders = sourceFoldersOf(layout).map((one) => realPathOf(files.locate(one)));
  const sources = new Map(
    [...sourceFoldersOf(layout).flatMap((one) => files.list(one)), ...layout.looseFiles].map(
      (file) => [placeOf(file, layout), files.locate(file)],
    ),
  );

  function obstacleTo(file: string): Obstacle | undefined {
    const [location, source] = [path.join(out, file), sources.get(file)];
    const real = path.resolve(folder.real, folder.realPlaceOf(file));
    const there = linkStat(location);
    const isSource = source && there && !there.isSymbolicLink() && isSame(location, source);
    if (isSource || sourceFolders.some((one) => isWithin(real, one)))
      return [
        file,
        "A link makes this one of the app's own files.",
        `${ELSEWHERE}, or remove the link.`,
      ];

    const blocking = folder.inTheWayOf(file, going!);
    if (blocking)
      return [
        blocking,
        `This is in the way of the output's \`${file}\`.`,
        `${ELSEWHERE}, or move this.`,
      ];
    const isCopy = (): boolean => !!source && folder.holds(file, fs.readFileSync(source));
    if (!there || there.isDirectory() || isForced || ours!.has(folder.spellingOf(file)) || isCopy())
      return undefined;
    return [
      file,
      'The output would replace this file, which no earlier build wrote.',
      `${ELSEWHERE}, or add --force to replace it.`,
    ];
  }
  const obstacles = [...changed.keys()].map(obstacleTo).filter((one) => !!one);
  if (obstacles.length > 0) throw new BuildError(obstacles.slice(0, MOST_NAMED).map(folder.report));

  // Until all is in place, the list has the old files and the new, in case the build is killed.
  const app = path.relative(folder.real, realPathOf(files.root)).split(path.sep).join('/');
  const saveList = (names: string[]): void => {
    const places = new Map(names.map((file) => [file, folder.realPlaceOf(file)]));
    const text = printOutputList({ app, files: places });
    if (!folder.holds(OUTPUT_LIST, text)) updateFolder(out, new Map([[OUTPUT_LIST, text]]), []);
  };
  saveList([...output.keys(), ...stale]);
  updateFolder(out, changed, stale);
  saveList([...output.keys()]);

  for (const [first, ...others] of groupBy(output.keys(), folded).values()) {
    const lost =
      others.length > 0 && [first!, ...others].find((one) => !folder.holds(one, output.get(one)!));
    const message =
      'Another file differs from this one only in case, and this disk keeps just one of them.';
    if (lost) throw new BuildError([folder.report([lost, message, 'Rename one of the two.'])]);
  }
}

/** What is in the folder before a build writes to it. Paths are from there. */
class OutFolder {
  readonly real: string;
  readonly #realFolders = new Map<string, string>();
  readonly #names = new Map<string, Set<string>>();

  constructor(private readonly location: string) {
    this.real = realPathOf(location);
  }

  holds(file: string, content: string | Buffer): boolean {
    const location = path.join(this.location, file);
    return !!stat(location)?.isFile() && Buffer.from(content).equals(fs.readFileSync(location));
  }

  /** `assets/a.css` → `../cdn/a.css`, if assets/ is a link. */
  realPlaceOf(file: string): string {
    const { dir, base } = path.posix.parse(file);
    if (dir === '') return file;
    const real = upsert(this.#realFolders, dir, () => {
      const location = path.join(this.location, dir);
      if (!linkStat(location)?.isSymbolicLink()) return this.realPlaceOf(dir);
      return path.relative(this.real, realPathOf(location)).split(path.sep).join('/');
    });
    return path.posix.join(real, base);
  }

  /** `card.hbs` → `Card.hbs`, if the disk ignores case and has that. */
  spellingOf = (file: string): string => {
    const { dir, base } = path.posix.parse(file);
    const names = upsert(this.#names, dir, () => {
      const location = path.join(this.location, dir);
      return new Set(stat(location)?.isDirectory() ? fs.readdirSync(location) : []);
    });
    const isOther = !names.has(base) && linkStat(path.join(this.location, file));
    const name = (isOther && [...names].find((one) => folded(one) === folded(base))) || base;
    return dir === '' ? name : `${this.spellingOf(dir)}/${name}`;
  };

  /** A folder where a file must go, or a file where one of its folders must, unless that is `going`. */
  inTheWayOf(file: string, going: ReadonlySet<string>): string | undefined {
    const stays = (one: string): boolean => !going.has(this.spellingOf(one));
    const location = path.join(this.location, file);
    if (linkStat(location)?.isDirectory()) {
      const inner = fs.readdirSync(location, { recursive: true, withFileTypes: true });
      const files = inner
        .filter((one) => !one.isDirectory())
        .map((one) => path.relative(this.location, path.join(one.parentPath, one.name)));
      const isEmptied =
        files.length > 0 && !files.some((one) => stays(one.split(path.sep).join('/')));
      return isEmptied ? undefined : file;
    }
    for (let above = path.posix.dirname(file); above !== '.'; above = path.posix.dirname(above)) {
      const place = path.join(this.location, above);
      if (stat(place)?.isDirectory()) return undefined;
      if (linkStat(place)) return stays(above) ? above : undefined;
    }
    return undefined;
  }

  report = ([file, message, fix]: Obstacle): Diagnostic => {
    const shown = path.relative('.', path.join(this.location, file)).split(path.sep).join('/');
    return diagnose(new SourceFile(shown, ''), { code: 'blocked-output', message, fix, offset: 0 });
  };
}

function folded(name: string): string {
  return name.normalize().toLowerCase();
}

/** Whether two paths lead to one place, by links or by letter case. Hard links are places of their own. */
function isSame(a: string, b: string): boolean {
  const [one, other] = [stat(a), stat(b)];
  if (!one || one.ino !== other?.ino || one.dev !== other.dev) return false;
  // Some file systems give every file the number 0.
  const isAlone = one.ino !== 0 && (one.isDirectory() || one.nlink === 1);
  return isAlone || realPathOf(a) === realPathOf(b);
}
