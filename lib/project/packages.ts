import fs from 'node:fs';
import path from 'node:path';
import { closure, upsert } from '../shared/collections';
import { Files } from './files';

export interface PackageManifest {
  name?: string;
  version?: string;
  keywords?: string[];
  type?: string;
  main?: string;
  imports?: object;
  exports?: object | string;
  workspaces?: unknown;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
  'ember-addon'?: {
    version?: number;
    main?: string;
    paths?: string[];
    'app-js'?: Record<string, string>;
    'implicit-styles'?: string[];
    'public-assets'?: Record<string, string>;
  };
}

/** A folder with a package.json: the app, one of its addons, or any other dependency. */
export class Package {
  /** Empty if it is missing or broken. The app's own is reported where the app is read. */
  readonly manifest: PackageManifest = {};

  /** `known` has the packages that were reached from the same app, so that each is one object. */
  constructor(
    readonly files: Files,
    private readonly known = new Map<string, Package>(),
  ) {
    try {
      if (files.isFile('package.json'))
        this.manifest = { ...JSON.parse(files.read('package.json', []).text) };
    } catch {
      // It stays empty.
    }
  }

  static at(root: string): Package {
    return new Package(new Files(root));
  }

  /** The package that a file or folder lies in. A package.json with no name only sets `type`. */
  static around(location: string): Package | undefined {
    for (const folder of foldersUpFrom(location)) {
      const found = Package.at(folder);
      if (found.manifest.name) return found;
    }
    return undefined;
  }

  get root(): string {
    return this.files.root;
  }

  get name(): string {
    return this.manifest.name ?? path.basename(this.root);
  }

  get isAddon(): boolean {
    return this.isLibrary || !!this.manifest['ember-addon'];
  }

  /** Whether it calls itself an addon. An app may have an addon's settings too. */
  get isLibrary(): boolean {
    return [this.manifest.keywords].flat().includes('ember-addon');
  }

  get isV2(): boolean {
    return this.manifest['ember-addon']?.version === 2;
  }

  /** The versions that it asks for, by name, with those for its own development. */
  get ranges(): Record<string, string> {
    return { ...this.manifest.dependencies, ...this.manifest.devDependencies };
  }

  /** The folders of its in-repo addons, as package.json has them. */
  get inRepoFolders(): string[] {
    const { paths } = this.manifest['ember-addon'] ?? {};
    return Array.isArray(paths) ? paths.map(String) : [];
  }

  /** The modules that it gives an app, by their paths in the app. `folder` holds those of a v1 addon. */
  appModules(folder = 'app'): string[] {
    const listed = Object.keys(this.manifest['ember-addon']?.['app-js'] ?? {});
    return [
      ...(this.isV2 ? [] : this.files.list(folder).map((file) => file.slice(folder.length + 1))),
      ...listed.map((file) => path.posix.normalize(file)),
    ];
  }

  /** The package that this one gets for a name, if it is installed. */
  dependency(name: string): Package | undefined {
    const manifest = this.files.inPackage(`${name}/package.json`);
    return manifest === undefined ? undefined : this.inFolder(path.posix.dirname(manifest));
  }

  /** Another package, by a path from this one. Its root is where the links lead. */
  inFolder(folder: string): Package | undefined {
    if (!this.files.isFolder(folder)) return undefined;
    const root = fs.realpathSync.native(this.files.locate(folder));
    return upsert(this.known, root, () => new Package(new Files(root), this.known));
  }

  /** Its addons, and the addons that those depend on, nearest first. */
  addons(): Package[] {
    return this.walk((child) => child.isAddon);
  }

  /**
   * The dependencies and in-repo addons that pass a test, and theirs in turn, nearest first. Only
   * this package's own devDependencies count. The test gets the `name` under which a dependency is
   * listed, and `onMissing` is told of those that are not installed.
   */
  walk(
    test: (child: Package, parent: Package, name?: string) => boolean,
    onMissing?: (name: string, parent: Package) => void,
  ): Package[] {
    const childrenOf = (parent: Package): Package[] => {
      const { dependencies } = parent === this ? { dependencies: this.ranges } : parent.manifest;
      const listed = Object.keys({ ...dependencies }).flatMap((name) => {
        const child = parent.dependency(name);
        if (!child) onMissing?.(name, parent);
        return child && test(child, parent, name) ? child : [];
      });
      const inRepo = parent.inRepoFolders.flatMap((folder) => parent.inFolder(folder) ?? []);
      return [...listed, ...inRepo.filter((child) => test(child, parent))];
    };
    return [...closure(childrenOf(this), childrenOf)];
  }

  /** Where one of its dependencies has its main module, if that is installed. */
  locate(name: string): string | undefined {
    try {
      return require.resolve(name, { paths: [this.root] });
    } catch {
      return undefined;
    }
  }
}

/** A folder and those above it, nearest first. */
export function foldersUpFrom(location: string): string[] {
  return [...closure([location], (folder) => [path.dirname(folder)])];
}
