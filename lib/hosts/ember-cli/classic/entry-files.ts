import type { Files } from '../../../project/files';

/** The resolvers that read src/, which ember-resolver no longer has. */
const REMOVED_RESOLVER = /['"]ember-resolver\/resolvers\/(glimmer-wrapper|fallback)['"]/;

/** The files that ember-cli and Ember expect at the top of app/. */
export function* entryFiles(files: Files): Iterable<[string, string | Buffer]> {
  const script = (name: string): string | undefined =>
    [`${name}.js`, `${name}.ts`].find((file) => files.isFile(file));

  if (files.isFile('src/ui/index.html')) yield ['index.html', files.bytes('src/ui/index.html')];
  if (script('src/main')) yield ['app.js', `export { default } from './src/main';\n`];
  if (script('src/router')) yield ['router.js', `export { default } from './src/router';\n`];

  const resolver = script('src/resolver');
  if (resolver && REMOVED_RESOLVER.test(files.read(resolver, []).text)) {
    yield [resolver, `export { default } from 'ember-resolver';\n`];
  }
}
