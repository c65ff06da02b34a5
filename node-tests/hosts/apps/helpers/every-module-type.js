'use strict';

// A route that shows one word from each type of module that a src/ app can have.

const ITEM = 'src/ui/routes/shop/item';

const glimmerComponent = (body) => `
  import Component from '@glimmer/component';
  export default class extends Component { ${body} }
`;
const helperOf = (word) =>
  `build(() => '${word}'); import { helper as build } from '@ember/component/helper';`;
const factory = (word) => `{ word: '${word}', create() {} }`;
const initializer = (name) => `
  export default {
    name: '${name}',
    initialize: (owner) => owner.register('word:${name}', ${factory(name)}),
  };
`;

const FILES = {
  'src/ui/routes/shop/template.hbs': `<p id="parent-route">shop</p>{{outlet}}`,
  [`${ITEM}/route.ts`]: `
    import Route from '@ember/routing/route';
    import { price } from '../../../../utils/price';
    export default class extends Route { model(): string { return price(5); } }
  `,
  [`${ITEM}/controller.js`]: `
    import Controller from '@ember/controller';
    import { getOwner } from '@ember/owner';
    import { service } from '@ember/service';
    export default class extends Controller {
      @service shoppingCart;
      @service till;
      wordOf = (name) => getOwner(this).factoryFor(name).class.word;
    }
  `,
  [`${ITEM}/template.hbs`]: `
    <p id="route">{{@model}}</p>
    <p id="services">{{this.shoppingCart.word}} {{this.till.word}}</p>
    <p id="components"><TypedLabel /> <SharedLabel /> <ScriptOnly /> <OuterPart /></p>
    <p id="local-lookup"><PriceTag /> {{price-tag}} {{#price-tag}}!{{/price-tag}} {{component "price-tag"}} {{local-word}}</p>
    <p id="helpers">{{typed-default}} {{typed-named}} {{flat-default}} {{flat-named}}</p>
    <p id="modifier" {{write-word}}></p>
    <p id="initializers">{{this.wordOf "word:early"}} {{this.wordOf "word:late"}}</p>
    <p id="data">{{this.wordOf "model:post"}} {{this.wordOf "adapter:post"}} {{this.wordOf "model:tag"}} {{this.wordOf "serializer:tag"}} {{this.wordOf "transform:date"}}</p>
  `,
  [`${ITEM}/-components/price-tag/template.hbs`]: `local{{yield}}`,
  [`${ITEM}/-components/local-word/helper.js`]: `export default ${helperOf('word')}`,
  'src/ui/components/price-tag/template.hbs': `global`,

  'src/ui/components/typed-label/component.ts': glimmerComponent(`word: string = 'typed';`),
  'src/ui/components/typed-label/template.hbs': `{{this.word}}`,
  'src/ui/components/shared-label/component.js': `export { default } from '../typed-label/component';`,
  'src/ui/components/shared-label/template.hbs': `re{{this.word}}`,
  'src/ui/components/script-only/component.js': `
    import Component from '@ember/component';
    export default class extends Component {
      tagName = 'span';
      didInsertElement() { this.element.textContent = 'script'; }
    }
  `,
  'src/ui/components/outer-part/template.hbs': `<InnerPart />`,
  'src/ui/components/outer-part/inner-part/template.hbs': `inner`,

  'src/ui/components/typed-default/helper.js': `export default ${helperOf('one')}`,
  'src/ui/components/typed-named/helper.js': `export const helper = ${helperOf('two')}`,
  'src/ui/components/flat-default.js': `export default ${helperOf('three')}`,
  'src/ui/components/flat-named.ts': `export const helper: unknown = ${helperOf('four')}`,
  'src/ui/modifiers/write-word.js': `
    import { modifier } from 'ember-modifier';
    export default modifier((element) => { element.textContent = 'modified'; });
  `,

  'src/services/shopping-cart.js': `export default { create: () => ({ word: 'cart' }) };`,
  'src/services/till/service.js': `export default { create: () => ({ word: 'till' }) };`,
  'src/init/initializers/early.js': initializer('early'),
  'src/init/instance-initializers/late.js': initializer('late'),
  'src/data/models/post/model.js': `export default ${factory('post')};`,
  'src/data/models/post/adapter.js': `export default ${factory('adapter')};`,
  'src/data/models/tag.js': `
    export default ${factory('tag')};
    export const serializer = ${factory('serializer')};
  `,
  'src/data/transforms/date.js': `export default ${factory('transform')};`,

  'src/utils/price.js': `export const price = (amount) => amount + ' EUR';`,
  'src/utils/price-test.js': `
    import { test } from 'qunit';
    import { price } from './price';
    test('price', (assert) => assert.strictEqual(price(1), '1 EUR'));
  `,
};

/** The text of each element on /shop/item, by id. */
const RENDERED = {
  'parent-route': 'shop',
  route: '5 EUR',
  services: 'cart till',
  components: 'typed retyped script inner',
  'local-lookup': 'local local local! local word',
  helpers: 'one two three four',
  modifier: 'modified',
  initializers: 'early late',
  data: 'post adapter tag serializer transform',
};

function addEveryModuleType(app) {
  const routes = `this.route('shop', function () { this.route('item'); });`;
  const typescript = `'ember-cli-babel': { enableTypeScriptTransform: true },`;

  app.write(FILES);
  app.replace('src/router.js', 'Router.map(function() {', `Router.map(function() { ${routes}`);
  app.replace('ember-cli-build.js', '(defaults, {', `(defaults, { ${typescript}`);
  app.editPackage(({ devDependencies }) => (devDependencies['ember-modifier'] = '^4.3.0'));
}

module.exports = { addEveryModuleType, RENDERED };
