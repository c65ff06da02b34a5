import type { Program } from '../../compile/program';

/** The app's router script. Importing the loader from there needs no edit, and no initializer. */
export function routerOf({ app }: Program): string | undefined {
  return app.scripts.find(({ source }) => /^(src|app)\/router\.\w+$/.test(source.path))?.source
    .path;
}

/** `a();` → `import './loader';a();`, so that every line keeps its number. */
export function importing(request: string, script: string): string {
  return `import '${request}';${script.replace(/^\ufeff/, '')}`;
}
