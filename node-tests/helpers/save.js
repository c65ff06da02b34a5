'use strict';

const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

/**
 * Saves a file of a scratch folder in one step. A plain write empties it first, and a dev server that
 * looks just then rightly shows an error or reloads the page.
 */
function saveWhole(location, text) {
  const draft = path.join(os.tmpdir(), `stylegraph-draft-${process.pid}`);
  fs.writeFileSync(draft, text);
  fs.renameSync(draft, location);
}

module.exports = { saveWhole };
