'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { ViteApp } = require('./vite-app');
const { run } = require('./run');
const { packedAddon, scratchFolder } = require('./workspace');

/** The sources of an app with two pages, which share a component and a lazy one. */
function sourcesFor({ hooks, render }) {
  return {
    'src/global.css': '.loud { z-index: 1; font-style: italic }',
    'src/kit.block.css': ':scope { color: green; letter-spacing: 1px }',
    'src/tabs.block.css': `@block kit from "./kit.block.css";
      :scope { display: flex }
      :scope[busy] .tab { opacity: 0.5 }
      .tab { color: resolve("kit"); color: navy; z-index: 2; order: 1 }
      .tab[size=s] { font-size: 10px }
      .tab[size=l] { font-size: 30px }
      .unused { order: 99 }
      h2 { margin: 3px }`,
    'src/tabs.tsx': `import objstr from 'obj-str';
      import { useState } from '${hooks}';
      import kit from './kit.block.css';
      import tabs from '@/tabs.block.css';

      export function Tabs({ className }: { className?: string }) {
        const [clicks, setClicks] = useState<number>(0);
        const [Later, setLater] = useState<any>();
        const look = objstr({ [tabs.tab]: true, [tabs.tab.size(['s', 'l'][clicks])]: true, [kit]: clicks > 0 });
        const load = () => import('./later').then(({ Later }) => setLater(() => Later));
        return (
          <nav className={\`\${tabs} \${clicks === 1 && tabs.busy()}\`}>
            <h2 className={className}>Tabs</h2>
            <button id="tab" className={\`\${look} loud\`} onClick={() => setClicks(clicks + 1)}>{clicks}</button>
            <button id="load" onClick={load}>Load</button>
            {Later && <Later />}
          </nav>
        );
      }`,
    'src/later.block.css': ':scope { flex-grow: 7001 }',
    'src/later.jsx': `import later from './later.block.css';
      export const Later = () => <p id="later" className={later}>Later</p>;`,
    ...Object.fromEntries(
      ['main', 'admin'].flatMap((name, i) => [
        [`src/${name}.block.css`, `.title { padding-top: ${8001 + i}px }`],
        [
          `src/${name}.jsx`,
          `import './global.css'; import page from './${name}.block.css'; import { Tabs } from './tabs';
          ${render('<Tabs className={page.title} />', "document.querySelector('main')")}`,
        ],
      ]),
    ),
  };
}

/** An app on disk with these packages and the packed one installed. */
async function jsxApp(library, packages, files) {
  const app = new ViteApp(scratchFolder('jsx'));
  app.write({
    'package.json': '{ "name": "shop", "private": true }',
    ...sourcesFor(library),
    ...files,
  });
  await run('npm', ['install', '--ignore-scripts', 'obj-str@1', ...packages, await packedAddon()], {
    cwd: app.root,
  });
  return app;
}

function builtInto(site, output) {
  const read = (file) => fs.readFileSync(path.join(site, file), 'utf8');
  return { site, output, read, files: fs.readdirSync(site, { recursive: true }) };
}

module.exports = { builtInto, jsxApp };
