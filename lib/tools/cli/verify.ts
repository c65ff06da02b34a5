import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Pipeline } from '../../build';
import type { Program } from '../../compile/program';
import { Files } from '../../project/files';
import type { Env } from '../../project/options';
import { unique } from '../../shared/collections';
import { counted } from '../../shared/diagnostics/format';
import { ApiProxy } from '../verify/api-proxy';
import { launchBrowser, SetupError } from '../verify/browser';
import { both, few, type Pair } from '../verify/compare';
import { Coverage } from '../verify/coverage';
import { OtherHosts } from '../verify/other-hosts';
import { serve } from '../verify/serve';
import { movedTo, readStorageState } from '../verify/storage-state';
import { ENVIRONMENTS, MOVE, Verdict } from '../verify/verdict';
import { verifyPages } from '../verify/verify';
import { UsageError, type Command, type Flags } from './command';
import { print, progress } from './terminal';

const WIDTHS = [375, 800, 1400];

export const verify: Command = {
  summary: 'Compare the production build with development, or with an older build, in a browser.',
  flags: {
    dev: {
      value: 'DIR|URL',
      help: 'the development build; made with Vite or ember-cli if not given',
    },
    prod: { value: 'DIR|URL', help: 'the production build; also made if not given' },
    before: {
      value: 'DIR|URL',
      help: 'an older build to compare with, instead of the development build',
    },
    url: {
      value: 'PATH',
      help: 'a page to compare; repeatable; by default each route without parameters',
    },
    width: { value: 'PX', help: `a viewport width; repeatable; by default ${WIDTHS.join(', ')}` },
    proxy: { value: 'URL', help: 'forward requests that are not for a file or page to this API' },
    'storage-state': { value: 'FILE', help: 'a login that Playwright has saved' },
    block: {
      value: 'HOST',
      help: 'block requests to this third-party host, or to `all`; repeatable',
    },
  },
  examples: [
    '--url /posts/1 --width 375',
    '--dev http://localhost:4200 --prod dist',
    '--before ../old-dist --proxy http://localhost:3000 --storage-state login.json --block all',
  ],

  async run(root, flags) {
    // Mistakes in the call are found first, since a build takes minutes.
    const { given, widths, api, blocked } = readFlags(flags);
    const login = flags.has('storage-state') && readStorageState(flags.one('storage-state')!);
    const proxy = api && (await ApiProxy.to(api));
    const { program } = await new Pipeline('production', {}, { onlyReads: true }).check(
      new Files(root),
    );
    const { home, paths } = pagesOf(program, flags.all('url'));

    const cleanups: (() => unknown)[] = [];
    const siteOf = async (env: Env, build: string | undefined): Promise<string> => {
      if (isUrl(build)) return new URL(build!).href.replace(/\/$/, '');
      const folder = build ?? fs.mkdtempSync(path.join(os.tmpdir(), 'stylegraph-'));
      if (!build) {
        cleanups.push(() => fs.rmSync(folder, { recursive: true, force: true }));
        print(`Building for ${env}…`);
        buildWithHost(root, env, folder);
      }
      const site = await serve(folder, home, proxy);
      cleanups.push(site.close);
      return site.url;
    };

    const otherHosts = new OtherHosts(blocked);
    const ownHosts = given.map((build) => (isUrl(build) ? new URL(build!).hostname : '127.0.0.1'));
    const browser = await launchBrowser(root, otherHosts.browserFlags(ownHosts));
    try {
      const urls: Pair<string> = [
        await siteOf('development', given[0]),
        await siteOf('production', given[1]),
      ];
      const builds = await both(urls, (url) => {
        const storageState = login ? movedTo(new URL(url), login, api) : undefined;
        return { url, browser, otherHosts, storageState };
      });

      const verdict = new Verdict(flags.has('before') ? MOVE : ENVIRONMENTS, program);
      const coverage = new Coverage();
      let done = 0;
      progress('Comparing', done, paths.length);
      for await (const page of verifyPages({ builds, paths, home, widths, coverage })) {
        print(verdict.add(page));
        progress('Comparing', ++done, paths.length);
      }
      print([verdict.summary(widths, coverage), ...networkNotes(otherHosts, proxy)].join('\n'));
      return verdict.hasPassed ? 0 : 1;
    } finally {
      await browser.close();
      for (const cleanup of cleanups.reverse()) await cleanup();
    }
  },
};

function readFlags(flags: Flags): {
  given: Pair<string | undefined>;
  widths: number[];
  api?: URL;
  blocked: string[];
} {
  if (flags.has('before') && flags.has('dev')) {
    throw new UsageError('--before takes the place of the development build. Leave out --dev.');
  }
  const given: Pair<string | undefined> = [
    flags.one('before') ?? flags.one('dev'),
    flags.one('prod'),
  ];
  for (const build of given) {
    if (build === undefined || isUrl(build)) continue;
    if (build && fs.existsSync(path.join(build, 'index.html'))) continue;
    throw new UsageError(
      `\`${build}\` is not a built app: it has no index.html. Give a build's folder, or a URL with http://.`,
    );
  }

  const widths = flags.has('width') ? unique(flags.counts('width')) : WIDTHS;
  if (widths.some((width) => width < 1 || width > 10_000)) {
    throw new UsageError('--width must be from 1 to 10000.');
  }
  const whole = flags.all('url').find(isUrl);
  if (whole) throw new UsageError(`--url takes a path, such as \`${new URL(whole).pathname}\`.`);

  const api = flags.one('proxy');
  if (api !== undefined && !isUrl(api)) {
    throw new UsageError(`--proxy must be a URL such as http://localhost:3000, not \`${api}\`.`);
  }
  if (api && given.every(isUrl)) {
    throw new UsageError('--proxy does not apply to a build that is given as a URL. Leave it out.');
  }
  const blocked = flags.all('block').map((host) => host.toLowerCase());
  const odd = blocked.find((host) => !/^[\w-]+(\.[\w-]+)*$/.test(host));
  if (odd !== undefined) {
    throw new UsageError(`--block takes \`all\` or a host such as example.com, not \`${odd}\`.`);
  }
  return { given, widths, api: api ? new URL(api) : undefined, blocked };
}

function isUrl(text: string | undefined): boolean {
  return text !== undefined && /^https?:\/\//.test(text) && URL.canParse(text);
}

function pagesOf({ app, graph }: Program, asked: string[]): { home: string; paths: string[] } {
  const { rootURL } = app.project.app;
  const routes = graph.entries
    .flatMap(({ route }) => route?.path ?? [])
    .filter((url) => !/[:*]/.test(url));
  const pages = asked.length > 0 ? asked : ['', ...routes].map((url) => rootURL + url);
  const absolute = (url: string): string => url.replace(/^\/?/, '/');
  return { home: absolute(rootURL), paths: unique(pages.map(absolute)) };
}

function networkNotes({ blocked, unreachable }: OtherHosts, proxy?: ApiProxy): string[] {
  const failures = proxy?.failures ?? [];
  return [
    blocked.size > 0 && `Blocked: ${few([...blocked].sort())}.`,
    unreachable.size > 0 &&
      `Both builds went without files from ${few([...unreachable].sort())}, which didn't answer. Use --block to skip the wait.`,
    failures.length > 0 &&
      `The API gave no good answer to ${counted(failures.length, 'request')}: ${few(unique(failures))}.`,
  ].filter((note) => note !== false);
}

interface BuildTool {
  /** The app uses the tool if it has this config file, under some extension. */
  config: string;
  bin: string;
  argsFor(env: Env, out: string): string[];
}

/** A Vite app has an ember-cli build too, so Vite comes first. */
const TOOLS: BuildTool[] = [
  {
    config: 'vite.config',
    bin: 'vite/bin/vite.js',
    argsFor: (env, out) => ['build', `--mode=${env}`, `--outDir=${out}`],
  },
  {
    config: 'ember-cli-build',
    bin: 'ember-cli/bin/ember',
    argsFor: (env, out) => ['build', `--environment=${env}`, `--output-path=${out}`],
  },
];

const EXTENSIONS = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'];

/** Builds the app into `out` with its own Vite or ember-cli. */
function buildWithHost(root: string, env: Env, out: string): void {
  const files = new Files(root);
  const tool = TOOLS.find(({ config }) =>
    EXTENSIONS.some((end) => files.isFile(`${config}.${end}`)),
  );
  const bin = tool && files.inPackage(tool.bin);
  if (!bin) {
    throw new SetupError(
      `No ember-cli or Vite build was found in ${root}.\n  Fix: Build the app yourself, and give the folders with --dev and --prod, or --before and --prod.`,
    );
  }
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [files.locate(bin), ...tool.argsFor(env, out)],
    { cwd: root, encoding: 'utf8', maxBuffer: Infinity },
  );
  if (status !== 0) throw new SetupError(`${stdout}${stderr}\nThe ${env} build failed.`.trim());
}
