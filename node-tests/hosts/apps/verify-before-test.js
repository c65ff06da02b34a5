'use strict';

const { once } = require('node:events');
const http = require('node:http');
const path = require('node:path');
const { module: suite, test } = require('qunit');
const { precompile } = require('ember-source/ember-template-compiler/index.js');
const { ApiProxy } = require('../../../dist/tools/verify/api-proxy');
const { serve } = require('../../../dist/tools/verify/serve');
const { scratchFolder, single, writeApp, writeFiles } = require('../../helpers/app');
const { findChromium } = require('../../helpers/chromium');
const { stylegraph } = require('../../helpers/cli');

const EMBER = path.join(require.resolve('ember-source/package.json'), '../dist/prod/packages');

const link = (name) => `<link rel="stylesheet" href="/${name}.css">`;
const page = (head, body) => `<!DOCTYPE html><head>${head}</head><body>${body}</body>`;

/** A production Ember app with no globals. A route adds its stylesheet where `window.add` says. */
async function emberScript() {
  const root = writeFiles(scratchFolder(), {
    'app.js': `
      import Application from '@ember/application/index.js';
      import Route from '@ember/routing/route.js';
      import Router from '@ember/routing/router.js';
      import { createTemplateFactory } from '@ember/template-factory/index.js';

      const styled = (name) => class extends Route {
        model = () => new Promise((onload) => {
          const href = '/' + name + '.css';
          add(Object.assign(document.createElement('link'), { rel: 'stylesheet', href, onload }));
        });
      };
      const modules = {
        'router:main': class extends Router { location = 'history'; }.map(function () {
          for (const name of ['a', 'b', 'broken']) this.route(name);
        }),
        'route:a': styled('a'),
        'route:b': styled('b'),
        'route:broken': class extends Route { model = () => Promise.reject('No data'); },
        'template:a': createTemplateFactory(${precompile('<p class="a">a</p>')}),
        'template:b': createTemplateFactory(${precompile('<p class="a b">b</p>')}),
        'template:error': createTemplateFactory(${precompile('Sorry')}),
      };
      Application.create({ Resolver: { create: () => ({ resolve: (name) => modules[name] }) } });`,
  });
  const { build } = await import('vite');
  const { output } = await build({
    root,
    configFile: false,
    logLevel: 'silent',
    resolve: { alias: { '@ember': `${EMBER}/@ember` } },
    build: { write: false, rollupOptions: { input: `${root}/app.js` } },
  });
  return output[0].code;
}

suite('stylegraph verify --before', function (hooks) {
  let root;
  const servers = [];
  hooks.before(() => void (root = writeApp(single('<p></p>', ''))));
  hooks.after(() => servers.forEach((server) => server.close().closeAllConnections()));

  /** Each build is its files, by their names. */
  async function verify(before, now, ...args) {
    const [from, to] = [before, now].map((files) => writeFiles(scratchFolder(), files));
    const { status, stdout, stderr } = await stylegraph(
      root,
      ['verify', '--before', from, '--prod', to, '--width=800', ...args],
      { CHROME_BIN: await findChromium() },
    );
    return { status, text: stdout + stderr };
  }

  async function listen(answer) {
    const server = http.createServer(answer).listen(0, '127.0.0.1');
    servers.push(server);
    await once(server, 'listening');
    return `http://127.0.0.1:${server.address().port}`;
  }

  function assertSays(assert, { status, text }, expected, ...lines) {
    assert.strictEqual(status, expected, text);
    assert.deepEqual(
      lines.filter((line) => !text.includes(line)),
      [],
      text,
    );
  }

  test('passes other names and spellings, and counts the rules that matched', async function (assert) {
    const svg = '<svg xmlns="http://www.w3.org/2000/svg"/>';
    const before = {
      'index.html': page(link('app'), '<p class="note_e1" data-scoped-e1>a</p>'),
      'app.css': `.note_e1 { width: 33.333333%; animation: fade_e1 1s infinite;
          background: url(/0e0808a5.svg) 0% 0%, linear-gradient(to bottom, red 0%, blue 100%);
          transform: translate3d(0, 2px, 0); transition: top 1s cubic-bezier(.25, .1, .25, 1) }
        @keyframes fade_e1 { to { opacity: 0 } }`,
      '0e0808a5.svg': svg,
    };
    const table = `<template id="stylegraph">${link('stylegraph')}</template>`;
    const links = `<stylegraph-links hidden>${table}${link('stylegraph-posts')}</stylegraph-links>`;
    const subset = `.a{width:33.3333%;animation:k 1s infinite;transform:translateY(2px);
      background:url(/dot-Bx_9.svg) 0 0,linear-gradient(red,blue);transition:top 1s}
      @keyframes k{to{opacity:0}}.b{top:0}`;
    const now = {
      'index.html': page('', `${links}<p class="a">a</p>`),
      'stylegraph.css': `${subset}.c{top:0}.d{top:0}`,
      'stylegraph-posts.css': subset,
      'dot-Bx_9.svg': svg,
    };
    const result = await verify(before, now);
    assertSays(assert, result, 0, 'same    / (3 elements)', '1 of 4 scoped rules (25%)');
  });

  test('leaves out what scripts change, and blames only rules that match', async function (assert) {
    const script = `<script>
      let step = 0;
      setInterval(() => {
        bar.style.width = start + step++ + 'px';
        // Moves each element after it to another place in the document.
        document.head.append(document.createElement('meta'));
      }, 30);
      const items = Array.from({ length: 40 }, () => '<li class="' + (Math.random() < 0.5 ? 'on' : 'off') + '">');
      list.innerHTML = items.join('');
      dice.style.height = Math.random() * 1000 + 'px';
    </script>`;
    const build = (start, colour) => ({
      'index.html': page(
        `${link('app')}<script>start = ${start}</script>`,
        `<div id="bar"></div><ul id="list"></ul><div id="dice"></div><b>a</b><i>b</i>${script}`,
      ),
      'app.css': `.on { order: 1 } li, div { color: gray } b { color: ${colour} } i { color: navy }`,
    });
    const result = await verify(build(0, 'red'), build(5000, 'blue'));
    assertSays(
      assert,
      result,
      1,
      'color: rgb(255, 0, 0) before, rgb(0, 0, 255) now',
      'rule before: /app.css:1:46  b { color: red }',
      'rule now:    /app.css:1:46  b { color: blue }',
      'show differently: div#bar',
    );
    assert.deepEqual(result.text.match(/^ +\S+, at 800 px/gm), ['  b, at 800 px']);
    assert.false(result.text.includes('development'));
  });

  test('names swapped layers as the cause, and an element that is gone', async function (assert) {
    const order = '<style>@layer global, components;</style>';
    const build = (head, more) => ({
      'index.html': page(head + link('global'), `<div>${more}<p class="a">a</p></div>`),
      'global.css': '@layer global { p { margin: 0 } @layer reset { p { margin: 1px } } }',
      'scoped.css': '@layer components { .a { margin: 5px } }',
    });
    assertSays(
      assert,
      await verify(build(order + link('scoped'), '<hr>'), build(link('scoped') + order, '')),
      1,
      'The cascade layers are in another order: global, components before; components, global now.',
      'rule now:    /global.css:1:21  p { margin: 0 }',
      'children: hr only before',
    );
  });

  test('names pages that did not render, and fails if none did', async function (assert) {
    const files = {
      'index.html': page('', '<div></div>'),
      'threw/index.html': page('', 'a<script>throw new Error("No luck")</script>'),
      'private/index.html': page('', 'a<script>history.replaceState(null, "", "/login")</script>'),
    };
    assertSays(
      assert,
      await verify(files, files, '--url=/', '--url=/threw', '--url=/private'),
      1,
      'BLANK   / ',
      'THREW   /threw',
      'The page threw: No luck (in both builds)',
      'REDIRECT /private',
      'The page was redirected to /login',
      'No page rendered',
    );
  });

  test('fails a page that only one build renders', async function (assert) {
    const [before, now] = ['a', 'a<script>oops()</script>'].map((body) => ({
      'index.html': page('', body),
    }));
    const result = await verify(before, now);
    assertSays(assert, result, 1, 'DIFFERS /', 'threw: oops is not defined (only now)');
  });

  test('reaches each page of an Ember app by a transition too', async function (assert) {
    const script = await emberScript();
    const build = (method) => ({
      'index.html': page(
        `<script>add = (link) => document.head.${method}(link)</script>`,
        '<script type="module" src="/app.js"></script>',
      ),
      'app.js': script,
      'a.css': '.a { order: 1 }',
      'b.css': '.b { order: 2 }',
    });
    const urls = ['--url=/a', '--url=/b', '--url=/broken'];
    assertSays(
      assert,
      await verify(build('append'), build('prepend'), ...urls),
      1,
      'DIFFERS /b (3 elements)\n  After a transition from /a:',
      'Two stylesheets are in another order, and the later one wins a tie: /a.css, /b.css before; /b.css, /a.css now.',
      'ERROR   /broken',
      'The page ended in the error route `error`',
      'Each was also reached by a transition.',
    );
  });

  test('reaches the API logged in, and no host that is blocked', async function (assert) {
    const [toApi, toCdn] = [[], []];
    const api = await listen(async (request, response) => {
      const { method, url, headers } = request;
      toApi.push(`${method} ${url} ${headers.cookie} ${Buffer.concat(await request.toArray())}`);
      response.writeHead(200, { 'Set-Cookie': 'seen=1; Domain=app.test; Path=/' }).end('Hello');
    });
    const cdn = await listen((request) => toCdn.push(request.url));
    const script = `(async () => {
      const body = localStorage.token;
      localStorage.token = 'used';
      await fetch('/api/first', { method: 'POST', body });
      document.body.append(await (await fetch('/api/second?a=1')).text());
    })()`;
    const files = {
      'index.html': page(
        `<link rel="stylesheet" href="${cdn}/a.css">`,
        `<script>${script}</script>`,
      ),
    };
    const cookie = { value: '1', path: '/', expires: -1, secure: true, sameSite: 'Lax' };
    const state = JSON.stringify({
      cookies: [
        { ...cookie, name: 'session', domain: '.app.test' },
        { ...cookie, name: 'provider', domain: 'login.test' },
      ],
      origins: [{ origin: 'https://www.app.test', localStorage: [{ name: 'token', value: 'T' }] }],
    });
    const file = path.join(writeFiles(scratchFolder(), { 'state.json': state }), 'state.json');

    const args = ['--proxy', api, '--storage-state', file, '--block=all'];
    const result = await verify(files, files, ...args);
    assertSays(assert, result, 0, 'same    /', `Blocked: ${new URL(cdn).host}`);
    const [first, second] = [
      'POST /api/first session=1 T',
      'GET /api/second?a=1 session=1; seen=1 ',
    ];
    assert.deepEqual(toApi.sort(), [second, second, first, first]);
    assert.deepEqual(toCdn, []);
  });

  test("keeps the browser's own request for an icon from the API", async function (assert) {
    const api = await listen((request, response) => response.end(`API ${request.url}`));
    const { url, close } = await serve(scratchFolder(), '/', await ApiProxy.to(new URL(api)));
    const read = async (file) => (await fetch(url + file)).text();
    const answers = [await read('/favicon.ico'), await read('/avatars/1.ico')];
    await close();
    assert.deepEqual(answers, ['', 'API /avatars/1.ico']);
  });

  test("moves the API's paths, redirects and cookies to the app's host", async function (assert) {
    const api = await listen(({ url, headers: { host } }, response) => {
      if (url.endsWith('/broken')) return response.destroy();
      const headers = { Location: `${api}/v1/next`, 'Set-Cookie': 'a=1; Domain=a.test; Path=/' };
      response.writeHead(302, headers).end(`http://${host}${url}`);
    });
    const proxy = await ApiProxy.to(new URL(`${api}/v1`));
    const { url, close } = await serve(scratchFolder(), '/', proxy);
    const answer = await fetch(url, { method: 'POST', redirect: 'manual' });
    assert.strictEqual(await answer.text(), `${api}/v1/`);
    assert.strictEqual(answer.headers.get('location'), '/next');
    assert.strictEqual(answer.headers.get('set-cookie'), 'a=1; Path=/');
    assert.strictEqual((await fetch(`${url}/broken`)).status, 502);
    assert.deepEqual(proxy.failures, ['socket hang up']);
    await close();
  });

  test('passes a WebSocket on, and ends it with the page', async function (assert) {
    const headers = { Connection: 'Upgrade', Upgrade: 'websocket' };
    const api = await listen((request, response) => {
      response.writeHead(101, headers).flushHeaders();
      request.socket.write('hello');
    });
    const { url, close } = await serve(scratchFolder(), '/', await ApiProxy.to(new URL(api)));
    const [, socket, head] = await once(http.get(url, { headers }), 'upgrade');
    assert.strictEqual(String(head.length > 0 ? head : await once(socket, 'data')), 'hello');
    socket.destroy();
    await close();
  });

  test("gives both builds the same of another host's files, or neither", async function (assert) {
    let served = 0;
    const cdn = await listen((request, response) =>
      response.writeHead(200, { 'Content-Type': 'text/css' }).end(`p { order: ${++served} }`),
    );
    const silent = await listen(() => {});
    const links = [cdn, silent].map((host) => `<link rel="stylesheet" href="${host}/a.css">`);
    const files = { 'index.html': page(links.join(''), '<p>a</p>') };
    const result = await verify(files, files);
    assertSays(assert, result, 0, 'same    / (3 elements)', `files from ${new URL(silent).host}`);
    assert.strictEqual(served, 1);
  });
});
