'use strict';

// CSS Blocks with OptiCSS, on every component.

const fs = require('node:fs');
const path = require('node:path');
const { buildWithCssBlocks } = require('../peers/css-blocks');

const root = process.argv[2];
buildWithCssBlocks(root, fs.readdirSync(path.join(root, 'src/ui/components')), { optimize: true });
