import fs from 'node:fs';
import path from 'node:path';
import type { Program } from '../../compile/program';
import { ADDON_FOLDER } from './test-modules';

/** The compiled addon/loader.ts, which the app's own build takes in. */
export function loaderSource(): string {
  return fs.readFileSync(path.join(ADDON_FOLDER, 'loader.js'), 'utf8');
}

/** The app's router script. Importing the loader from there needs no edit, and no initializer. */
export function routerOf({ app }: Program): string | undefined {
  return app.scripts.find(({ source }) => /^(src|app)\/router\.\w+$/.test(source.path))?.source
    .path;
}

/** On the first line, so that no other line moves. */
export function importing(request: string, script: string): string {
  return `import '${request}';${script.replace(/^\ufeff/, '')}`;
}
