'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { published } = require('./published');

const PACKAGE = '@cardstack/boxel@0.3.0';
const CACHE = path.join(__dirname, '../.cache/boxel');
const NAMES = { '.hbs': 'template.hbs', '.css': 'stylesheet.css', '.js': 'component.js' };

/** The styled components of a published design system, laid out as a `src/` app. Gives its folder. */
function boxelApp() {
  const app = path.join(CACHE, 'app');
  if (fs.existsSync(path.join(app, 'package.json'))) return app;

  const components = path.join(published(PACKAGE), 'addon/components');
  for (const file of fs.readdirSync(components, { recursive: true })) {
    const { dir, name, ext } = path.parse(file);
    const has = (ending) => fs.existsSync(path.join(components, dir, name + ending));
    if (!NAMES[ext] || !has('.hbs') || !has('.css')) continue;
    const folder = path.join(app, 'src/ui/components', dir, name === 'index' ? '' : name);
    fs.cpSync(path.join(components, file), path.join(folder, NAMES[ext]));
  }
  fs.writeFileSync(path.join(app, 'package.json'), '{ "name": "boxel" }\n');
  return app;
}

module.exports = { boxelApp, PACKAGE };
