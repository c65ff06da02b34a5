'use strict';

const { default: GlimmerAnalyzer } = require('glimmer-analyzer');
const { module: suite, test } = require('qunit');
const { Analyzer } = require('ember-stylegraph/analyzer');
const { components, routes, writeApp } = require('../helpers/app');

const HELPERS = {
  'src/ui/components/upper/helper.js': '',
  'src/ui/components/my-app/trim/helper.js': '',
};

suite('the analyzer', function () {
  test('is also the default export', function (assert) {
    assert.strictEqual(require('ember-stylegraph/analyzer').default, Analyzer);
  });

  test('finds every true edge that glimmer-analyzer finds, in the same shapes', function (assert) {
    const templates = {
      'my-app': [
        '<nav-bar /><UserCard @name={{upper (trim @name)}} />{{! import side-bar }}{{component @which}}',
      ],
      'my-app/nav-bar': ['<nav-item></nav-item>'],
      'nav-bar': [''],
      'nav-item': ['{{#if @a}}<nav-item />{{/if}}', undefined, ''],
      'side-bar': ['<div title={{upper "a"}}></div>'],
      UserCard: [''],
    };
    const root = writeApp({ ...components(templates), ...HELPERS });
    const [ours, theirs] = [new Analyzer(root), new GlimmerAnalyzer(root)];
    const sorted = (found) => ({
      ...found,
      components: found.components.toSorted(),
      helpers: found.helpers.toSorted(),
    });

    for (const name of Object.keys(templates)) {
      for (const method of ['dependenciesForTemplate', 'recursiveDependenciesForTemplate']) {
        assert.deepEqual(
          sorted(ours[method](name)),
          sorted(theirs[method](name)),
          `${method}('${name}')`,
        );
      }
      assert.deepEqual(ours.resolutionMapForEntryPoint(name), {
        ...theirs.resolutionMapForEntryPoint(name),
      });
    }
    assert.strictEqual(ours.recursiveDependenciesForTemplate('my-app').components.length, 4);
  });

  test('also finds the calls that it misses, and takes routes', function (assert) {
    const analyzer = new Analyzer(
      writeApp({
        ...components({ 'a-a': [''], 'b-b': [''], 'c-c': [''], 'd-d': [''], named: [''] }),
        ...routes({
          'posts/show': [
            '{{a-a}}{{#b-b}}{{/b-b}}<CC><:named /></CC>{{component "d-d"}}{{(upper 1)}}',
          ],
        }),
        ...HELPERS,
      }),
    );
    assert.deepEqual(analyzer.dependenciesForTemplate('route:posts.show'), {
      path: '/app/routes/posts/show',
      hasComponentHelper: false,
      components: ['a-a', 'b-b', 'c-c', 'd-d'].map((name) => `/app/components/${name}`),
      helpers: ['/app/components/upper'],
    });
    assert.deepEqual(
      analyzer.resolutionMapForEntryPoint('a-a', {
        'template:/app/components/a-a': 1,
        'template:/app/components/b-b': 2,
      }),
      {
        'template:/app/components/a-a': 1,
      },
    );
    assert.throws(() => analyzer.dependenciesForTemplate('nmaed'), /Did you mean `named`/);
  });
});
