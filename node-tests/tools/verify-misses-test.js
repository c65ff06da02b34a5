'use strict';

const { module: suite, test } = require('qunit');
const { Pipeline } = require('../../dist/build');
const { Files } = require('../../dist/project/files');
const { describeMisses } = require('../../dist/tools/verify/miss-fixes');
const { components, routes, writeApp } = require('../helpers/app');

const APP = {
  ...routes({
    books: ['{{outlet}}'],
    'books/show': [undefined, undefined, 'export default class {}'],
    'books/-components/book-row': [''],
    films: ['{{film-row}}'],
    'films/-components/film-row': [''],
  }),
  ...components({ 'tree-node': ['{{tree-list}}'], 'tree-list': ['{{tree-node}}'] }),
};

suite("stylegraph verify's advice for a miss", function (hooks) {
  hooks.before(async function () {
    const { program } = await new Pipeline('production', {}).check(new Files(writeApp(APP)));
    this.fixesFor = (folders, end = 'books.show') => {
      const modules = folders.map((folder) => `app/src/ui/${folder}/template`);
      const paragraphs = describeMisses(program, { modules, route: 'books.show' }, end);
      return paragraphs.map((text) => text.split('Fix: ')[1]);
    };
  });

  test("names one of the components that call each other, in a parent's template if the route has none", function (assert) {
    assert.deepEqual(this.fixesFor(['components/tree-node', 'components/tree-list']), [
      'Add `{{! import tree-node }}` to src/ui/routes/books/template.hbs.',
    ]);
  });

  test('names a local component where it resolves, and imports that of another route', function (assert) {
    const rows = ['routes/books/-components/book-row', 'routes/films/-components/film-row'];
    assert.deepEqual(this.fixesFor(rows), [
      'Add `{{! import book-row }}` to src/ui/routes/books/template.hbs.',
      `Add \`import 'app/src/ui/${rows[1]}/template';\` to src/ui/routes/books/show/route.js.`,
    ]);
  });

  test('leaves out what the target of a redirect needs', function (assert) {
    const modules = ['components/tree-node', 'routes/films', 'routes/films/-components/film-row'];
    assert.deepEqual(this.fixesFor(modules, 'films'), [
      'Add `{{! import tree-node }}` to src/ui/routes/books/template.hbs.',
    ]);
  });
});
