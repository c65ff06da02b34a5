'use strict';

const { selectors: SELECTORS } = require('@webref/css/css.json');
const { module: suite, test } = require('qunit');
const { isPortableDeclaration } = require('../../dist/optimize/cascade/portable-declarations');
const { Properties } = require('../../dist/shared/css/properties');
const { isUnknown, specificityOf } = require('../../dist/shared/css/specificity');
const { parseSelectors } = require('../../dist/parse/stylesheet/parse-selector');
const { minifyValue } = require('../../dist/optimize/passes/values');
const { Random } = require('../helpers/random');
const { BROWSER, setupStage } = require('../helpers/stage');

const WORDS =
  `0 1 -1 1.0 0.50 0px 0.0em 2px -2px 1.50rem 10% 1s 700 auto none normal bold solid center flex hidden left nowrap
  red white #FFFFFF #ff0000 #12345 rgb(1,2,3) rgb(1,2%,3) rgba(1,2,3,1) hsl(1,2%,3%) "a" serif inherit var(--a) var(a) calc(0px)`.split(
    /\s+/,
  );

/** Runs in the page: the longhands that each property sets. */
function longhandsInBrowser() {
  const { style } = document.createElement('p');
  const names = new Set();
  for (const key in style)
    names.add(
      key
        .replace(/^webkit/, 'Webkit')
        .replace(/[A-Z]/g, '-$&')
        .toLowerCase(),
    );
  return [...names]
    .filter((name) => name !== 'all' && CSS.supports(name, 'inherit'))
    .map((name) => {
      style.cssText = `${name}: inherit`;
      return [name, [...style]];
    });
}

suite(`what the cascade model believes, checked against ${BROWSER}`, function (hooks) {
  setupStage(hooks);
  hooks.before(async function () {
    this.longhands = new Map(await this.stage.page.evaluate(longhandsInBrowser));
    const random = new Random(1);
    const common = [...this.longhands.keys()].filter((property) =>
      isPortableDeclaration({ property, value: 'inherit' }),
    );
    this.declarations = random.several(20_000, 20_000, () => ({
      property: random.pick(common),
      value: random.several(1, random.pick([1, 2, 4]), () => random.pick(WORDS)).join(' '),
    }));
  });

  test('properties that set the same longhand overlap', function (assert) {
    const properties = new Properties();
    const overlap = (a, b) => {
      const [ours, theirs] = [properties.maySet(a), properties.maySet(b)];
      return (
        ours.length === 0 ||
        theirs.length === 0 ||
        ours.some((longhand) => theirs.includes(longhand))
      );
    };
    const missed = [...this.longhands].flatMap(([a, own]) =>
      [...this.longhands].flatMap(([b, other]) =>
        a < b && own.some((name) => other.includes(name)) && !overlap(a, b) ? `${a} ${b}` : [],
      ),
    );
    assert.true(this.longhands.size > 500);
    assert.deepEqual(missed, []);
  });

  test('a logical property overlaps the physical one that it changes', async function (assert) {
    const logical = [...this.longhands.keys()].filter((name) =>
      /-(inline|block|start|end)\b|^(inline|block)-/.test(name),
    );
    const pairs = await this.stage.page.evaluate((names) => {
      const element = document.body.appendChild(document.createElement('p'));
      const read = (css) => {
        // With no box, one change doesn't lead to others by way of layout.
        element.style.cssText = `display: none; border-style: solid; ${css}`;
        const style = getComputedStyle(element);
        return new Map([...style].map((name) => [name, style.getPropertyValue(name)]));
      };
      return ['horizontal-tb', 'vertical-rl'].flatMap((mode) => {
        const before = read(`writing-mode: ${mode}`);
        return names.flatMap((name) => {
          const after = read(
            `writing-mode: ${mode}; ${['7px', 'red', 'dotted', 'contain', 'bevel'].map((value) => `${name}: ${value}`).join(';')}`,
          );
          return [...after.keys()]
            .filter((key) => after.get(key) !== before.get(key))
            .map((key) => [name, key]);
        });
      });
    }, logical);

    const properties = new Properties();
    const isMissed = ([a, b]) =>
      [a, b].every((name) => properties.maySet(name).length > 0) &&
      !properties.maySet(a).some((longhand) => properties.maySet(b).includes(longhand));
    assert.true(pairs.length > 200);
    assert.deepEqual(pairs.filter(isMissed), []);
  });

  test('a shorthand that is trusted to override sets all that we say', function (assert) {
    const properties = new Properties();
    const wrong = [...this.longhands]
      .filter(([property]) => isPortableDeclaration({ property, value: 'inherit' }))
      .flatMap(([property, set]) =>
        properties
          .longhandsOf(property)
          .filter((name) => this.longhands.get(name)?.some((one) => !set.includes(one))),
      );
    assert.deepEqual(wrong, []);
  });

  test('a pseudo-class whose specificity we claim to know has that one', async function (assert) {
    const specificityIn = (text) => specificityOf(parseSelectors(text)[0].selector);
    const names = SELECTORS.flatMap(({ name }) => /^:([\w-]+)/.exec(name)?.[1] ?? []);
    const known = [...names, 'any', 'focusring', 'ui-invalid']
      .flatMap((name) => [`:${name}`, `:-moz-${name}`, `:-webkit-${name}`])
      .flatMap((name) => ['', '(p)', '(#a)', '(1)', '(1 of p)'].map((inside) => name + inside))
      .filter((pseudo) => !isUnknown(specificityIn(pseudo)));
    const measured = await this.stage.page.evaluate((pseudos) => {
      const style = document.body.appendChild(document.createElement('style'));
      // These all match, at rising specificities. The last that a later rule beats is its equal.
      const steps = ['*', 'x', '.x', 'x.x', '#x', '#x.x', '#x#x'];
      const beats = (pseudo, step) => {
        style.textContent = `:is(${step}, *) { order: 1 } :is(${pseudo}, *) { order: 2 }`;
        return getComputedStyle(style).order === '2';
      };
      const found = pseudos
        .filter((pseudo) => CSS.supports(`selector(:not(${pseudo}))`))
        .map((pseudo) => [pseudo, steps.findLast((step) => beats(pseudo, step))]);
      style.remove();
      return found;
    }, known);
    assert.true(measured.length > 50);
    assert.deepEqual(
      measured.filter(([pseudo, equal]) => specificityIn(pseudo) !== specificityIn(equal)),
      [],
    );
  });

  test('a value that we are certain of is taken', async function (assert) {
    const certain = this.declarations.filter(isPortableDeclaration);
    const refused = await this.stage.page.evaluate(
      (json) => JSON.parse(json).filter(({ property, value }) => !CSS.supports(property, value)),
      JSON.stringify(certain),
    );
    assert.true(certain.length > 1000);
    assert.deepEqual(refused, []);
  });

  test('a shortened value computes to the same, or is refused the same', async function (assert) {
    const changed = this.declarations
      .map((one) => ({ ...one, short: minifyValue(one) }))
      .filter(({ value, short }) => value !== short);
    const different = await this.stage.page.evaluate((json) => {
      const element = document.body.appendChild(document.createElement('p'));
      const computed = (property, value) => {
        if (!CSS.supports(`(${property}: ${value})`)) return 'refused';
        element.style.cssText = `--a: 1px; border-style: solid; ${property}: ${value}`;
        return getComputedStyle(element).getPropertyValue(property);
      };
      return JSON.parse(json).filter(
        ({ property, value, short }) => computed(property, value) !== computed(property, short),
      );
    }, JSON.stringify(changed));
    assert.true(changed.length > 1000);
    assert.deepEqual(different, []);
  });
});
