'use strict';

const { module: suite, test } = require('qunit');
const { afterGlobalCss } = require('../../dist/hosts/page');

suite('the place of our links', function () {
  test.each(
    'is after all global CSS, and in nothing that the page may remove',
    {
      'CSS in the head': '<head><style>a{}</style></head><body class="a>b">§<main></main></body>',
      'CSS in the body': '<body><style>p>a{}</style><link rel=stylesheet href=a>§<p></p></body>',
      'CSS in a splash screen': '<body><div><br><div><style></style></div></div>§<script></script>',
      'an element that is never closed': '<body><p><style></style><script></script>§</body>',
      'other links': '<body>§<link rel="preload" href="a.js"></body>',
      'what only looks like CSS': `<!-- <body> --><body>§<!-- <style> --><noscript><style></style></noscript><script>'<style>'</script>`,
    },
    function (assert, page) {
      assert.strictEqual(afterGlobalCss(page.replace('§', ''), '§'), page);
    },
  );

  test('is in a body of its own, if the page has none', function (assert) {
    assert.strictEqual(afterGlobalCss('<style></style>', '§'), '<style></style><body>§');
  });
});
