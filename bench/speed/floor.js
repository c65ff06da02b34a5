'use strict';

// The least that any tool must do: read the app's files and parse them.

const fs = require('node:fs');
const { preprocess } = require('@glimmer/syntax');
const postcss = require('postcss');
const selectorParser = require('postcss-selector-parser');
const { sourcesOf } = require('../generate');

for (const file of sourcesOf(process.argv[2])) {
  const text = fs.readFileSync(file, 'utf8');
  if (file.endsWith('.hbs')) preprocess(text);
  else postcss.parse(text).walkRules(({ selector }) => void selectorParser().astSync(selector));
}
