'use strict';

const { build } = require('../helpers/app');

const NAMES = ['list', 'posts/form', 'post-card', 'widgets/chart'];
const APP = {
  'app/templates/shop.hbs': '',
  'app/templates/about.hbs': '',
  ...Object.fromEntries(
    NAMES.flatMap((name, i) => [
      [`app/components/${name}.hbs`, '<p></p>'],
      [`app/components/${name}.css`, `p { order: ${i} }`],
    ]),
  ),
};

const namesIn = (css) => NAMES.filter((_, i) => css.includes(`order:${i}`));
const built = (files, options) => build({ ...APP, ...files }, { minChunkBytes: 0, ...options });
const waitedFor = async (files, options) =>
  namesIn((await built(files, options)).cssFor('route:shop'));
const controller = (code) => ({ 'app/controllers/shop.js': code });
const service = (code) => ({ 'app/services/store.js': code });
const shop = (text) => ({ 'app/templates/shop.hbs': text });
const OTHERS = {
  'app/templates/about.hbs': '<List /><Posts::Form /><PostCard /><Widgets::Chart />',
};

module.exports = { built, controller, namesIn, OTHERS, service, shop, waitedFor };
