'use strict';

// Everyday code that could put all routes' CSS in every first visit.

const { Random } = require('../../node-tests/helpers/random');
const { declarations, routerWith, writeApp } = require('../generate');

const [ROUTES, PER_ROUTE] = [20, 10];
const WORDS = 'list form header item table card filter summary actions empty'.split(' ');
const EVERYTHING =
  'display: flex; margin: 0; padding: 0; gap: 0; color: red; border: 0; font-size: 1em; width: 0';

/** Gives each habit's files. With `isOn` false, they are the same but for the habit. */
const HABITS = {
  "An adapter's everyday words": (isOn) => ({
    'app/adapters/application.js': `export default ${JSON.stringify(isOn ? WORDS : [])};`,
  }),
  "A `:global()` rule in the application's shell": (isOn) => ({
    'app/templates/application.hbs': '<div class="shell">{{outlet}}</div>',
    'app/templates/application.css': `.shell${isOn ? ' :global(.panel-toggle)' : ''} { ${EVERYTHING} }`,
  }),
  "The same, on a class for an addon's dialog": (isOn) => ({
    'app/templates/application.hbs': '<ModalDialog class="dialog" />{{outlet}}',
    'app/templates/application.css': `.dialog${isOn ? ' :global(.panel-toggle)' : ''} { ${EVERYTHING} }`,
  }),
};

function filesOfRoute(route) {
  const name = `aa${route}`;
  const files = { [`app/templates/${name}.hbs`]: '' };
  for (const [i, word] of WORDS.slice(0, PER_ROUTE).entries()) {
    const random = new Random(route * PER_ROUTE + i);
    const selectors = ['.box', '.box .title', '.title:hover', '.body', '.box .body'];
    files[`app/templates/${name}.hbs`] += `{{${name}/${word}}}\n`;
    files[`app/components/${name}/${word}.hbs`] =
      '<div class="box" {{on "click" @go}} ...attributes><h2 class="title"></h2><p class="body"></p></div>';
    files[`app/components/${name}/${word}.css`] = selectors
      .map((selector) => `${selector} {\n${declarations(random)}\n}`)
      .join('\n');
  }
  return files;
}

function filesWith(more) {
  return Object.assign(
    {
      'package.json': '{ "name": "app" }',
      'app/router.js': routerWith(Array.from({ length: ROUTES }, (_, route) => `aa${route}`)),
      'app/templates/application.hbs': '',
    },
    ...Array.from({ length: ROUTES }, (_, route) => filesOfRoute(route)),
    more,
  );
}

/** For each habit, its title and the folders of an app without it and with it. */
function habitApps() {
  return Object.entries(HABITS).map(([title, filesOf], i) => [
    title,
    ...[false, true].map((isOn) => writeApp(`habit${i}-${isOn}`, filesWith(filesOf(isOn)))),
  ]);
}

module.exports = { habitApps };
