import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { counted } from '../diagnostics/format';
import { Compiler } from '../pipeline/compiler';
import { Files } from '../project/files';
import type { Env } from '../project/options';
import { unique } from '../support/collections';
import { launchBrowser } from '../verify/browser';
import { buildWithHost } from '../verify/host-build';
import { serve } from '../verify/serve';
import { type Finding, verifyPage } from '../verify/verify';
import { type Command, UsageError } from './command';
import { print, progress } from './terminal';

const WIDTHS = [375, 800, 1400];

export const verify: Command = {
  summary: 'Compare the development and production builds in a browser.',
  flags: {
    dev: {
      value: 'DIR|URL',
      help: 'the development build; made with Vite or ember-cli if not given',
    },
    prod: { value: 'DIR|URL', help: 'the production build; likewise' },
    url: {
      value: 'PATH',
      help: 'a page to compare; repeatable; by default each route without parameters',
    },
    width: { value: 'PX', help: `a viewport width; repeatable; by default ${WIDTHS.join(', ')}` },
  },
  examples: ['--url /posts/1 --width 375', '--dev http://localhost:4200 --prod dist'],

  async run(root, flags) {
    const widths = flags.has('width') ? flags.counts('width') : WIDTHS;
    const { app, graph } = (await new Compiler('production').check(new Files(root))).program;
    const { rootURL } = app.project.app;
    const routes = graph.entries
      .flatMap(({ route }) => route?.path ?? [])
      .filter((url) => !/[:*]/.test(url));
    const pages = flags.has('url')
      ? flags.all('url')
      : unique(['', ...routes]).map((url) => rootURL + url);

    const cleanups: (() => unknown)[] = [];
    const siteOf = async (env: Env, given: string | undefined): Promise<string> => {
      if (given && /^https?:\/\//.test(given)) return given.replace(/\/$/, '');
      const folder = given ?? fs.mkdtempSync(path.join(os.tmpdir(), 'stylegraph-'));
      if (!given) {
        cleanups.push(() => fs.rmSync(folder, { recursive: true, force: true }));
        print(`Building for ${env}…`);
        buildWithHost(root, env, folder);
      } else if (!fs.existsSync(path.join(folder, 'index.html'))) {
        throw new UsageError(`\`${folder}\` is not a built app: it has no index.html.`);
      }
      const site = await serve(folder, rootURL);
      cleanups.push(site.close);
      return site.url;
    };

    try {
      const browser = await launchBrowser(root);
      cleanups.push(() => browser.close());
      const development = await siteOf('development', flags.one('dev'));
      const production = await siteOf('production', flags.one('prod'));

      let failures = 0;
      for (const page of pages.map((url) => url.replace(/^\/?/, '/'))) {
        progress(`Comparing ${page}`);
        const { elements, findings, errors } = await verifyPage(
          browser,
          [development + page, production + page],
          widths,
        );
        const problems = [
          ...unique(errors).map((error) => `  The page threw: ${error}`),
          ...findings.map(describe),
        ];
        print(
          `${problems.length > 0 ? 'DIFFERS' : 'same   '} ${page} (${counted(elements, 'element')})`,
        );
        if (problems.length > 0) print(`${problems.join('\n\n')}\n`);
        failures += Math.sign(problems.length);
      }
      print(
        `${counted(pages.length, 'page')} compared at ${widths.join(', ')} px: ${failures || 'none'} differed.`,
      );
      return Math.sign(failures);
    } finally {
      for (const cleanup of cleanups.reverse()) await cleanup();
    }
  },
};

function describe({
  box,
  property,
  development,
  production,
  rules,
  width,
  state,
}: Finding): string {
  return [
    `  ${box.label}${box.pseudo}, at ${width} px, ${state}`,
    `    in ${box.path}`,
    `    ${property}: ${development} in development, ${production} in production`,
    `    development rule: ${rules.development ?? 'none'}`,
    `    production rule:  ${rules.production ?? 'none'}`,
  ].join('\n');
}
