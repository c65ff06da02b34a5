'use strict';

const path = require('node:path');
const { module: suite, test } = require('qunit');
const { Pipeline } = require('../../dist/build');
const { ClassIndex } = require('../../dist/compile/class-index');
const { Files } = require('../../dist/project/files');
const { writeApp } = require('../helpers/app');

const APP = {
  'app/components/card.hbs': '<p class="tip Own tone-{{@tone}} {{@a}}-{{@b}}"></p>',
  'app/components/menu.hbs': '<p class="tip"></p>',
  'app/components/menu.js': "export default { open: (p) => p.classList.add('open'), isWide: 1 };",
  'app/initializers/theme.js': "export default () => document.body.classList.add('dark');",
};

suite('the index of classes', function (hooks) {
  hooks.before(async function () {
    const { program } = await new Pipeline('development').compile(new Files(writeApp(APP)));
    this.index = new ClassIndex(program);
  });

  test.each(
    'it has the files that can give a class',
    [
      ['tip', ['card.hbs', 'menu.hbs']],
      ['tone-red', ['card.hbs']],
      ['open', ['menu.js']],
      ['is-wide', ['menu.js']],
      ['dark', 'anywhere'],
      ['active', 'anywhere'],
      ['ember-application', 'anywhere'],
      ['no-one', []],
    ],
    function (assert, [name, expected]) {
      const givers = this.index.giversOf(name);
      assert.deepEqual(
        givers === 'anywhere' ? givers : [...givers].map((file) => path.basename(file)),
        expected,
      );
    },
  );

  test('it knows the one template that a class is written in', function (assert) {
    const writers = ['Own', 'tip', 'open'].map((name) => this.index.onlyWriterOf(name)?.owner.name);
    assert.deepEqual(writers, ['card', undefined, undefined]);
  });

  test('a name is taken in any case of letters', function (assert) {
    const names = ['own', 'DARK', 'any-pair', 'free'];
    assert.deepEqual(
      names.map((name) => this.index.isTaken(name)),
      [true, true, true, false],
    );
  });
});
