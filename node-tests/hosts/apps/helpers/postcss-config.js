'use strict';

/** Its one plugin turns `DOUBLE(2px)` into `4px`. */
const POSTCSS_CONFIG = `module.exports = {
  plugins: [{
    postcssPlugin: 'double',
    Declaration(node) {
      node.value = node.value.replace(/DOUBLE\\((\\d+)px\\)/, (_, size) => size * 2 + 'px');
    },
  }],
};`;

module.exports = { POSTCSS_CONFIG };
