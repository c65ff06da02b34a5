import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type * as sass from 'sass';
import { decode } from '../../project/decode';
import { extensionOf } from '../../project/file-kinds';
import { stat } from '../../project/stamp';

const SYNTAXES: Record<string, sass.Syntax> = { sass: 'indented', scss: 'scss', css: 'css' };

/** Finds the same files as `finder`, but gives Sass an editor's text of them. Sass itself reads only the disk. */
export function withUnsavedText(
  finder: sass.FileImporter<'sync'>,
  unsavedText: (location: string) => string | undefined,
): sass.Importer<'sync'> {
  return {
    canonicalize(request, context) {
      const url = request.startsWith('file:') ? request : finder.findFileUrl(request, context);
      const found = (url ? spellingsOf(fileURLToPath(url), context.fromImport) : []).find(
        (location) => unsavedText(location) !== undefined || stat(location)?.isFile(),
      );
      return found ? pathToFileURL(found) : null;
    },
    load(url) {
      const location = fileURLToPath(url);
      const contents = unsavedText(location) ?? decode(fs.readFileSync(location)).text;
      return { contents, syntax: SYNTAXES[extensionOf(location)]!, sourceMapUrl: url };
    },
  };
}

/**
 * The files that an import may mean, in the order that Sass tries them.
 *
 *     kit   →   _kit.sass, kit.sass, _kit.scss, …, kit/_index.sass, …
 */
function spellingsOf(location: string, isImport: boolean): string[] {
  const endings = Object.keys(SYNTAXES);
  const stems = [location, path.join(location, 'index')].flatMap((stem) =>
    isImport ? [`${stem}.import`, stem] : stem,
  );
  const files = endings.includes(extensionOf(location))
    ? [location]
    : stems.flatMap((stem) => endings.map((ending) => `${stem}.${ending}`));
  return files.flatMap((file) => [path.join(file, '..', `_${path.basename(file)}`), file]);
}
