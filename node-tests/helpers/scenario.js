'use strict';

const { test } = require('qunit');
const CleanCSS = require('clean-css');
const { build, routes } = require('./app');

const ARGUMENTS = ['on', 'other', 'value', 'items']
  .map((name) => `@${name}={{this.${name}}}`)
  .join(' ');

/** As ember-cli-clean-css runs it. */
const minify = (css) => new CleanCSS({ inline: false }).minify(css).styles;

/** Adds the template that renders `<X />`, in the layout of the other files. */
function withApplication(files) {
  const template = `<X ${ARGUMENTS} />`;
  const isClassic = Object.keys(files).some((file) => file.startsWith('app/'));
  return {
    ...(isClassic
      ? { 'app/templates/application.hbs': template }
      : routes({ application: [template] })),
    ...files,
  };
}

/**
 * A test that renders `<X />` with real Ember: in development, in production, and in production
 * after the host's minifier. `sees` holds computed values by `'selector property'`, and each of
 * `when` holds a state and the values seen in it.
 */
function scenario(
  title,
  files,
  { sees = {}, when = [], absent = [], warns = [], isMinifiable = true },
) {
  test(title, async function (assert) {
    const app = withApplication(files);
    const [development, production] = await Promise.all(
      ['development', 'production'].map((env) => build(app, { env })),
    );
    const runs = { development: [development], production: [production] };
    if (isMinifiable) runs.minified = [production, minify];

    for (const [mode, [built, edit]] of Object.entries(runs)) {
      await this.stage.show(built, edit);
      for (const [state, expected] of [[{}, sees], ...when]) {
        await this.stage.enter(state);
        for (const [query, value] of Object.entries(expected)) {
          assert.strictEqual(
            await this.stage.computed(query),
            String(value),
            `${mode}, ${JSON.stringify(state)}: ${query}`,
          );
        }
      }
    }

    for (const text of absent) {
      assert.true(development.css.includes(text), `development keeps ${text}`);
      assert.false(production.css.includes(text), `production drops ${text}: ${production.css}`);
    }
    assert.deepEqual(production.warnings, development.warnings, 'both modes warn alike');
    assert.deepEqual(
      production.warnings.map(({ message }) => /`(.*?)`/.exec(message)[1]),
      warns,
      'the selectors warned of',
    );
  });
}

module.exports = { scenario, withApplication };
