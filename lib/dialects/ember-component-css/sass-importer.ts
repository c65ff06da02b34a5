import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type * as sass from 'sass';
import type { EditedStylesheet } from '../../parse/stylesheet/joined';
import { stylesFolderOf } from '../../project/layout';
import type { Project } from '../../project/project';
import type { Pod } from './pods';

const MANIFEST = 'stylegraph:pod-styles';

/** Gives Sass `pod-styles`, and each pod's stylesheet under its namespace, however it is imported. */
export function importerOf(
  manifest: string,
  edited: ReadonlyMap<Pod, EditedStylesheet>,
  { files, layout }: Project,
): sass.Importer<'sync'> {
  const locationOf = (file: string): string => path.resolve(files.root, file);
  const byLocation = new Map(Array.from(edited, ([pod, { text }]) => [locationOf(pod.file), text]));
  const byRequest = new Map(
    Array.from(edited.keys(), (pod) => [pod.request, locationOf(pod.file)]),
  );
  const styles = locationOf(stylesFolderOf(layout));

  // To Sass, the pods lie in styles/.
  const podAt = (one: string): string | undefined => {
    if (byLocation.has(one)) return one;
    const request = path.isAbsolute(one) ? path.relative(styles, one) : one;
    return byRequest.get(request.replaceAll(path.sep, '/'));
  };

  return {
    canonicalize(request) {
      if (/^pod-styles(\.s[ac]ss)?$/.test(request)) return new URL(MANIFEST);
      const base = request.startsWith('file:')
        ? fileURLToPath(request)
        : request.replace(/^stylegraph:/, '');
      const spellings = spellingsOf(base);
      const found =
        spellings.map(podAt).find(Boolean) ??
        spellings.find((one) => path.isAbsolute(one) && files.isFile(one));
      return found ? pathToFileURL(found) : null;
    },
    load(url) {
      if (url.href === MANIFEST) return { contents: manifest, syntax: 'scss' };
      const location = fileURLToPath(url);
      const contents = byLocation.get(location) ?? files.read(files.pathOf(location), []).text;
      return {
        contents,
        syntax: location.endsWith('.sass') ? 'indented' : 'scss',
        sourceMapUrl: url,
      };
    },
  };
}

/** `a/b` → `a/b.scss`, `a/_b.scss`, `a/b/_index.scss` and so on. */
function spellingsOf(base: string): string[] {
  const stems = [base, base.replace(/[^/\\]*$/, '_$&'), `${base}/index`, `${base}/_index`];
  return ['', '.scss', '.sass', '.css'].flatMap((ending) => stems.map((stem) => stem + ending));
}
