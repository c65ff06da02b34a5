'use strict';

const { build } = require('./app');

/** The names of the components, under app/components, that an entry reaches. */
function componentsIn({ manifest }, entry = 'route:shop') {
  const names = Object.keys(manifest.entries[entry].modules).flatMap(
    (specifier) => /^\w+:\/app\/components\/(.*)/.exec(specifier)?.[1] ?? [],
  );
  return [...new Set(names)].sort();
}

/** A few components that nothing calls yet, and the routes `shop` and `about`. */
const SHOP = {
  'app/templates/shop.hbs': '',
  'app/templates/about.hbs': '',
  'app/components/cart.gjs': '<template></template>',
  'app/components/pay/bank.gts': '<template></template>',
  'app/components/pay/cash.gjs': '<template></template>',
  'app/components/pay/gift/index.hbs': '',
  'app/components/red-banner.hbs': '',
};

/** What the route `shop` reaches once its controller has this code. */
async function reachedThrough(code, files, options) {
  return componentsIn(await build({ ...SHOP, 'app/controllers/shop.js': code, ...files }, options));
}

module.exports = { componentsIn, reachedThrough, SHOP };
