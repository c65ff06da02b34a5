import path from 'node:path';
import MagicString from 'magic-string';
import type { Files } from '../../../project/files';
import { importedPaths } from './module-syntax';

export const TESTS = /-test\.[jt]s$/;

/**
 * The tests that sit beside their subjects, made fit to move to tests/, out of the app's bundle.
 *
 *     import Card from './component'  →  import Card from 'my-app/src/ui/components/card/component'
 */
export function* movedTests(files: Files, prefix: string): Iterable<[string, string]> {
  for (const file of files.list('src').filter((each) => TESTS.test(each))) {
    const source = files.read(file, []);
    const edited = new MagicString(source.text);
    for (const { value, start, end } of importedPaths(source)) {
      if (!value.startsWith('.')) continue;
      const id = path.posix.join(prefix, path.posix.dirname(file), value);
      edited.overwrite(start!, end!, JSON.stringify(id));
    }
    yield [file, edited.toString()];
  }
}
