'use strict';

// Has Vite build an app's Sass as global CSS, with sass-embedded. It reads no template.

const fs = require('node:fs');
const path = require('node:path');

async function main(root) {
  const { build } = await import('vite');
  const imports = fs
    .readdirSync(path.join(root, 'src'), { recursive: true })
    .filter((file) => file.endsWith('stylesheet.scss'))
    .map((file) => `import './src/${file.replaceAll(path.sep, '/')}';`);
  const input = path.join(root, 'all.js');
  fs.writeFileSync(input, imports.join('\n'));
  const options = { write: false, rollupOptions: { input } };
  await build({ root, configFile: false, logLevel: 'error', build: options });
}

main(process.argv[2]);
