'use strict';

// The first contentful paint and Ember's first render on slow 4G, of one app built without and with a change.
//
//     npm run bench:paint -- WITHOUT_DIR WITH_DIR URL… [--pairs 9] [--proxy URL] [--storage-state FILE]

const { execFileSync } = require('node:child_process');
const { once } = require('node:events');
const http2 = require('node:http2');
const { parseArgs } = require('node:util');
const zlib = require('node:zlib');
const { upsert } = require('../dist/shared/collections');
const { ApiProxy } = require('../dist/tools/verify/api-proxy');
const { launchBrowser } = require('../dist/tools/verify/browser');
const { IN_PAGE } = require('../dist/tools/verify/in-page');
const { OtherHosts } = require('../dist/tools/verify/other-hosts');
const { serve } = require('../dist/tools/verify/serve');
const { movedTo, readStorageState } = require('../dist/tools/verify/storage-state');
const { printTable } = require('./table');

const SLOW_4G = {
  offline: false,
  latency: 150,
  downloadThroughput: 1.6e6 / 8,
  uploadThroughput: 750e3 / 8,
};

/** Serves what `site` does, over HTTP/2 and with brotli, as a CDN would. */
async function cdnFor(site, pem) {
  const compressed = new Map();
  const server = http2.createSecureServer({ key: pem, cert: pem }, async (request, response) => {
    const headers = Object.entries(request.headers).filter(([name]) => name[0] !== ':');
    const sent = Buffer.concat(await request.toArray());
    const answer = await fetch(site.url + request.url, {
      method: request.method,
      headers,
      body: sent.length > 0 ? sent : undefined,
    });
    let body = Buffer.from(await answer.arrayBuffer());
    const type = answer.headers.get('content-type') ?? '';
    if (/text|json|svg/.test(type)) {
      body = upsert(compressed, String(body), () => zlib.brotliCompressSync(body));
      response.setHeader('content-encoding', 'br');
    }
    response.writeHead(answer.status, { 'content-type': type }).end(body);
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return `https://127.0.0.1:${server.address().port}`;
}

/** Notes the end of the first frame that shows a route. A loading substate doesn't count. */
const NOTE_RENDER = `${IN_PAGE}.watchPage();
  requestAnimationFrame(function check() {
    const router = stylegraphWatch.router();
    if (!router?.currentRouteName || router._routerMicrolib.activeTransition)
      requestAnimationFrame(check);
    else setTimeout(() => performance.mark('first-render'));
  });`;

const MOMENTS = { 'first-contentful-paint': 'First paint', 'first-render': "Ember's first render" };

/** The milliseconds until each of the moments, with an empty cache. */
async function timesOf(browser, url, login) {
  const storageState = login && movedTo(new URL(url), login);
  const context = await browser.newContext({ storageState, viewport: { width: 412, height: 823 } });
  await context.addInitScript(NOTE_RENDER);
  const page = await context.newPage();
  const session = await context.newCDPSession(page);
  await session.send('Network.enable');
  await session.send('Network.emulateNetworkConditions', SLOW_4G);
  await page.goto(url, { waitUntil: 'commit', timeout: 120_000 });
  const times = {};
  for (const moment of Object.keys(MOMENTS)) {
    const time = await page.waitForFunction(
      `performance.getEntriesByName('${moment}')[0]?.startTime`,
      null,
      { polling: 200, timeout: 120_000 },
    );
    times[moment] = await time.jsonValue();
  }
  await context.close();
  return times;
}

function row(name, pairs) {
  const quantile = (all, share) =>
    all.toSorted((a, b) => a - b)[Math.round((all.length - 1) * share)];
  const changes = pairs.map(([without, changed]) => changed - without);
  return [
    name,
    ...[0, 1].map((side) =>
      quantile(
        pairs.map((pair) => pair[side]),
        0.5,
      ).toFixed(),
    ),
    quantile(changes, 0.5).toFixed(),
    [0.25, 0.75].map((share) => quantile(changes, share).toFixed()).join(' to '),
    `${changes.filter((change) => change < 0).length} of ${pairs.length}`,
  ];
}

async function main() {
  const text = { type: 'string' };
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { pairs: { ...text, default: '9' }, proxy: text, 'storage-state': text },
  });
  const [folders, paths] = [positionals.slice(0, 2), positionals.slice(2)];
  if (paths.length === 0) throw new Error('Give two built apps, and then the paths of some pages.');
  const proxy = values.proxy && (await ApiProxy.to(new URL(values.proxy)));
  const login = values['storage-state'] && readStorageState(values['storage-state']);

  const certify = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout -';
  const pem = execFileSync('openssl', certify.split(' '), { stdio: 'pipe' });
  const sites = await Promise.all(folders.map((folder) => serve(folder, '/', proxy)));
  const origins = await Promise.all(sites.map((site) => cdnFor(site, pem)));
  const browser = await launchBrowser(__dirname, [
    '--ignore-certificate-errors',
    ...new OtherHosts(['all']).browserFlags(['127.0.0.1']),
  ]);

  const pairsOf = new Map(paths.map((path) => [path, []]));
  // Round 0 only fills the server's cache. The builds take turns to go first.
  for (let round = 0; round <= values.pairs; round++) {
    for (const [path, pairs] of pairsOf) {
      const pair = [];
      for (const side of round % 2 ? [0, 1] : [1, 0])
        pair[side] = await timesOf(browser, origins[side] + path, login);
      if (round > 0) pairs.push(pair);
    }
  }
  await browser.close();
  for (const site of sites) await site.close();

  const all = [...pairsOf, ['All', [...pairsOf.values()].flat()]];
  for (const [moment, title] of Object.entries(MOMENTS)) {
    console.log();
    printTable(
      [`${title}, median ms`, 'without', 'with', 'change', 'its quartiles', 'sooner in'],
      all.map(([name, pairs]) =>
        row(
          name,
          pairs.map((pair) => pair.map((times) => times[moment])),
        ),
      ),
    );
  }
}

main();
