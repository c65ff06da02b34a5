'use strict';

const { module: suite, test } = require('qunit');
const { build, check, components, single } = require('../helpers/app');
const { scenario } = require('../helpers/scenario');
const { setupStage } = require('../helpers/stage');

suite('markup is read as Ember and a browser read it', function (hooks) {
  setupStage(hooks);

  scenario(
    'character references spell classes, and the space between them',
    single(
      `<p id="p" class="&#97;&#32;x&gt;y&Tab;other"></p>
       <p id="q" class="{{if @on 'x&gt;y'}}&#x20;a"></p>
       <p id="r" class=a&#32;b></p>
       <p id="s" class="a&nbsp;b &constructor; x&gty"></p>`,
      String.raw`.a { order: 1 } .x\>y { z-index: 2 } .x\&gt\;y { top: 3px }`,
    ),
    {
      sees: { '#p order': 1, '#p z-index': 2, '#q order': 1, '#r order': 1, '#s order': 0 },
      when: [[{ on: true }, { '#q z-index': 'auto', '#q top': '3px', '#s z-index': 'auto' }]],
    },
  );

  test('a reference outside a local class stays as it is written', async function (assert) {
    const app = single('<p class="&lt;b&#10;&#x61;"></p>', '.a { top: 0 }');
    assert.strictEqual(
      (await build(app, { env: 'development' })).template(),
      '<p class="&lt;b&#10;x__a"></p>',
    );
  });

  scenario(
    'media and type decide whether <style scoped> applies',
    single(`<p id="p" class="p"></p>
      <style scoped media="(width &gt; 1000px), print">.p { order: 1 }</style>
      <style scoped media="all" type="text/CSS">.p { z-index: 2 }</style>
      <style scoped type="text/plain">p { top: 3px }</style>`),
    {
      sees: { '#p order': 0, '#p z-index': 2, '#p top': 'auto' },
      when: [[{ width: 1200 }, { '#p order': 1 }]],
    },
  );

  test('a setting of <style scoped> that the build cannot follow is reported', async function (assert) {
    const briefOf = async (attribute) =>
      (await check(single(`<style scoped ${attribute}></style>`))).brief;
    for (const one of ['media={{@m}}', 'type="a{{@t}}"', 'lang={{@l}}', 'media="(a"', 'media="a{"'])
      assert.deepEqual(await briefOf(one), ['template.hbs:1:15 template-syntax'], one);
    assert.deepEqual(await briefOf('type="text/scss"'), ['template.hbs:1:1 unprocessed-directive']);
  });

  scenario(
    'block parameters may stand before modifiers',
    components({
      x: [
        `<Pair title=" as |a| {{@b}}" as |
           one two| {{on "click" (fn (mut this.x) 1)}}><p id="p" class={{if two "a"}}></p></Pair>`,
        '.a { order: 1 }',
      ],
      pair: ['<div ...attributes>{{yield false true}}</div>'],
    }),
    { sees: { '#p order': 1 } },
  );

  test('an attribute after block parameters is refused, as by every Ember', async function (assert) {
    const { records } = await check(single('<List as |a| class="a"></List>', '.a { top: 0 }'));
    assert.propContains(records[0], { line: 1, fix: 'Move `as |…|` to the end of the tag.' });
  });

  for (const [title, option] of [
    ['written there', '<option class="o"><b class="b">1</b></option>'],
    ['yielded to it', '<Choice class="o"><b class="b">1</b></Choice>'],
  ]) {
    test(`the copy of what an option holds has other ancestors: ${title}`, async function (assert) {
      const app = {
        'src/ui/routes/application/template.hbs': '<X />',
        ...components({
          choice: ['<option ...attributes>{{yield}}</option>'],
          x: [
            `<select><button><selectedcontent class="s"></selectedcontent></button>
             <optgroup class="g"><option>0</option>${option}</optgroup></select>`,
            `select { appearance: base-select } .g .b { order: 1 } .s > .b { z-index: 2 }
             button b { top: 3px }`,
          ],
        }),
      };
      for (const env of ['development', 'production']) {
        const built = await build(app, { env });
        await this.stage.show(built);
        await this.stage.page.$eval('select', (select) => (select.selectedIndex = 1));
        const seen = await this.stage.page.$$eval('b', (all) =>
          all.map((one) => globalThis.getComputedStyle(one)).map((s) => [s.order, s.zIndex, s.top]),
        );
        assert.deepEqual(seen.map(String), ['0,2,3px', '1,auto,auto'], env);
        assert.false(built.warnings.some(({ code }) => code === 'unused-rule'));
      }
    });
  }
});
