'use strict';

/** CSS that no spec has, and what a browser might one day take it for. */
const MEANINGS = Object.entries({
  '::future-before': '::before',
  ':future-any(': ':is(',
  ':future-weightless': ':where(*)',
  ':future-weighty': ':not(#none)',
  'future-spacing:': 'margin:',
  'margin-future:': 'margin-left:',
  '@future': '@layer future',
});

/** Lets today's browser show built CSS as that later one would. */
function inFutureBrowser(css) {
  return MEANINGS.reduce((text, [name, meaning]) => text.replaceAll(name, meaning), css);
}

module.exports = { inFutureBrowser };
