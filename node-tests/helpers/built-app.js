'use strict';

const { Files } = require('../../dist/project/files');
const { Pipeline } = require('../../dist/build');
const { PageSplit } = require('../../dist/split/page/split-page');
const { writeApp } = require('./app');

const link = (href, more = '') => `<link rel="stylesheet" href="${href}"${more}>`;

const pageWith = (head, body = '') =>
  `<!doctype html><html><head><meta charset="utf-8">${head}</head><body>${body}<script src="/assets/app.js"></script></body></html>`;

/** The files of an app/ app with these routes, each given as its template. */
function appWithRoutes(templates) {
  const names = Object.keys(templates).filter((name) => name !== 'application');
  return {
    'app/router.js': `Router.map(function () { ${names.map((name) => `this.route('${name}');`).join(' ')} });`,
    'app/templates/application.hbs': '{{outlet}}',
    ...Object.fromEntries(
      Object.entries(templates).map(([name, text]) => [`app/templates/${name}.hbs`, text]),
    ),
  };
}

/**
 * Builds an app's sources, and splits `built`, which stands for what a host made of them. It may be a
 * function of the build. Unless the options say otherwise, each route gets exactly what it needs.
 */
async function splitBuilt(sources, built, options) {
  const all = { split: { global: true }, minChunkBytes: 0, ...options };
  const pipeline = new Pipeline('production', all, { finishesPage: true });
  const build = await pipeline.build(new Files(writeApp(sources)));
  const files = { 'assets/app.js': '', ...(typeof built === 'function' ? built(build) : built) };
  const read = (file) => (Object.hasOwn(files, file) ? files[file] : undefined);
  const split = new PageSplit(build.program, build.styling, { paths: Object.keys(files), read });
  const entryOf = (route) =>
    build.program.graph.entries.find(({ name }) => name === `route:${route}`);
  return {
    build,
    split,
    files,
    page: split.output.get('index.html'),
    /** The stylesheets that a first visit to a route waits for. */
    cssFor: (route) => split.textsFor(entryOf(route)),
  };
}

module.exports = { appWithRoutes, link, pageWith, splitBuilt };
