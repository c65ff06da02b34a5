'use strict';

const { brotliCompressSync, gzipSync } = require('node:zlib');
const { replaceClassText } = require('./class-text');

const CODECS = {
  raw: (text) => Buffer.byteLength(text),
  gzip: (text) => gzipSync(text, { level: 9 }).length,
  brotli: (text) => brotliCompressSync(text).length,
};

/** By codec: the bytes of the CSS, and what the templates weigh more with their classes than without. */
function measure({ css, templates }) {
  const bare = templates.map((text) => replaceClassText(text, () => '')).join('\n');
  return Object.fromEntries(
    Object.entries(CODECS).map(([codec, size]) => {
      const [styles, classes] = [size(css), size(templates.join('\n')) - size(bare)];
      return [codec, { styles, classes, total: styles + classes }];
    }),
  );
}

module.exports = { CODECS, measure };
