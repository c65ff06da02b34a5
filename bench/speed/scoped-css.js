'use strict';

// ember-scoped-css's own transforms, on every component.

const fs = require('node:fs');
const path = require('node:path');
const { sourcesOf } = require('../generate');
const { emberScopedCss } = require('../peers');

const read = (file) => fs.readFileSync(file, 'utf8');
for (const file of sourcesOf(process.argv[2]).filter((one) => one.endsWith('.css'))) {
  emberScopedCss(file, read(file), [read(path.join(file, '../template.hbs'))]);
}
