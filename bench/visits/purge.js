'use strict';

const { Package } = require('../../dist/project/packages');
const { peer } = require('../peers');

/** What PurgeCSS keeps of some stylesheets, given the sources of the app and of its addons. */
async function purged(root, stylesheets, page) {
  const app = Package.at(root);
  const sources = [app, ...app.addons()].flatMap(({ files, isV2 }) =>
    (isV2 ? ['dist'] : ['app', 'src', 'addon'])
      .flatMap((folder) => files.list(folder))
      .filter((file) => /\.(hbs|html|g?[jt]s)$/.test(file))
      .map((file) => files.read(file, []).text),
  );
  const results = await new (peer('purgecss').PurgeCSS)().purge({
    content: [page, ...sources].map((raw) => ({ raw, extension: 'html' })),
    css: stylesheets.map((raw) => ({ raw })),
  });
  return results.map(({ css }) => css);
}

module.exports = { purged };
