'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { preprocess } = require('@glimmer/syntax');
const { parse } = require('@babel/parser');
const postcss = require('postcss');
const { module: suite, test } = require('qunit');
const { routeLinks } = require('../../dist/split/route-links');
const {
  build,
  components,
  routes,
  scratchFolder,
  single,
  writeApp,
  writeFiles,
} = require('../helpers/app');
const { stylegraph } = require('../helpers/cli');

const NASTY = `a"b'c}}{{x}}{;}*$&<i>`;
const escaped = (text) => text.replace(/\W/g, '\\$&');

const declarationsIn = (css) => {
  const found = [];
  postcss.parse(css).walkDecls(({ prop }) => void found.push(prop));
  return found.sort();
};
const attributesIn = (template) =>
  preprocess(template).body.map(({ attributes }) => attributes.map(({ name }) => name).join());

suite("a user's text stays text", function () {
  for (const env of ['development', 'production']) {
    test(`in the names of components, routes and assets, in ${env}`, async function (assert) {
      const name = process.platform === 'win32' ? NASTY.replace(/["*<>]/g, '') : NASTY;
      const unit = [
        '<p class="note"></p>',
        `.note { background: url("${encodeURIComponent(name)}.png") } p { left: 0 }`,
      ];
      const script =
        "import Component from '@ember/component'; export default Component.extend({ classNames: ['note'] });";
      const built = await build(
        {
          ...components({ [name]: [...unit, script] }),
          ...routes({ [name]: ['<p></p>', 'p { top: 0 }'], application: ['{{component @any}}'] }),
          [`src/ui/components/${name}/${name}.png`]: '',
        },
        { env, minChunkBytes: 0 },
      );
      assert.deepEqual(declarationsIn(built.css), ['background', 'left', 'top']);
      assert.deepEqual(attributesIn(built.template(name)), ['class']);
      assert.strictEqual(
        parse(built.read(`src/ui/components/${name}/component.js`), { sourceType: 'module' })
          .program.body.length,
        2,
      );
      assert.deepEqual(
        [...built.output.keys()].filter(
          (file) => file.startsWith('assets/') && /[^\w./-]/.test(file),
        ),
        [],
      );
    });

    test(`in the values of a block's state, in ${env}`, async function (assert) {
      const stylesheet = `@block-debug self to comment; .tab {} .tab[size="${escaped(`${NASTY}*/ b { left: 0 }`)}"] { top: 0 }`;
      const { css, template } = await build(
        single('<br><p block:class="tab" block:size={{@size}}></p>', stylesheet),
        { env },
      );
      assert.deepEqual(declarationsIn(css), ['top']);
      assert.strictEqual(attributesIn(template())[1], 'class');
    });
  }

  test('in the names of pods, which Sass imports by URL', async function (assert) {
    const names = ['café', 'card copy', '[id]', '50%', 'a#{b}', "a'b", 'a.b'];
    const pods = names.flatMap((name, i) => [
      [`app/${name}/styles.scss`, `& { order: ${i} }`],
      [`app/${name}/template.hbs`, '<p class={{this.styleNamespace}}></p>'],
    ]);
    const { css, read } = await build(
      { 'app/styles/app.scss': '@import "pod-styles";', ...Object.fromEntries(pods) },
      { env: 'development', dialect: 'ember-component-css' },
    );
    for (const [i, name] of names.entries()) {
      const [, namespace] = /"([\p{L}\w-]+)"/u.exec(read(`app/${name}/template.hbs`));
      assert.true(css.includes(`.${namespace} {\n  order: ${i};`), name);
    }
  });

  test('in a log, where a CI runner or a terminal looks for commands', async function (assert) {
    const root = writeApp({
      'app/components/x.hbs': '<p></p>',
      'app/components/x.css': `.a\\a ${escaped('::error::a')} { top: 0 } /* ##[error]b \x1b[2J */`,
      'app/styles/app.css': `.b\\d ${escaped('::add-mask::c')}, ::before.d { top: 0 }`,
      ...(process.platform !== 'win32' && { 'app/components/y\n::error::d.hbs': '<Gone />' }),
    });
    for (const args of [['check', '--format', 'github', '--global'], ['graph']]) {
      const { stdout, stderr } = await stylegraph(root, args);
      const lines = `${stdout}\n${stderr}`.split('\n');
      const commands = lines.filter((line) => /^\s*::|##\[|(?!\t)\p{Cc}/u.test(line));
      assert.deepEqual(
        commands.filter((line) => !/^::warning file=[^#\p{Cc}]*$/u.test(line)),
        [],
      );
      assert.strictEqual(commands.length > 0, args.includes('github'));
    }
  });

  test("in the page's route table", function (assert) {
    const pattern = `${NASTY}</template>`;
    const html = routeLinks(
      { cssFiles: [], urls: [[pattern, 0]] },
      { root: '/', linkTo: String, isInline: false },
    );
    const table = preprocess(html).body.find(({ tag }) => tag === 'template');
    assert.strictEqual(table.attributes.at(-1).value.chars, `${pattern} 0`);
  });

  test("a url() can't reach outside the project, by a path or by a link", async function (assert) {
    const secret = path.join(writeFiles(scratchFolder(), { 'secret.png': '' }), 'secret.png');
    const outward = `../../../../../${path.basename(path.dirname(secret))}/secret.png`;
    for (const url of [
      outward,
      outward.replaceAll('..', '%2e%2e'),
      'linked.png',
      'folder/secret.png',
    ]) {
      const root = writeApp(single('<p></p>', `p { background: url("${url}") }`));
      fs.symlinkSync(secret, path.join(root, 'src/ui/components/x/linked.png'));
      fs.symlinkSync(
        path.dirname(secret),
        path.join(root, 'src/ui/components/x/folder'),
        'junction',
      );
      await assert.rejects(build(root), /outside the project.*\[invalid-url\]/, url);
    }
  });
});
