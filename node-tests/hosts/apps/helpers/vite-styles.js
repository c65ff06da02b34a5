'use strict';

// Files that make the Vite app use scoped CSS in each way that it can, beside the routed app's.

const { addBoard } = require('./board-suite');
const { addRoutes, APP_LAYOUT, configWith } = require('./routed-app');

const OPTIONS = { entries: ['embedded-card'] };

const FILES = {
  'stylegraph.config.js': configWith(OPTIONS),
  'app/styles/app.css': `h1 { order: 1; }`,
  'app/imported.css': `.loud { order: 2; font-style: italic; }`,
  // With the v2 addon's, this takes every one-letter class.
  'vendor/theme.css': `${[...'nopqrstuvwxyz'].map((letter) => `.${letter}, .${letter.toUpperCase()}`)} { margin-left: 99px; }`,

  'app/templates/application.gjs': `<template>{{outlet}}</template>`,
  'app/templates/index.gjs': `
    import FancyAlert from 'fancy-kit/components/fancy-alert';
    import Counter from '../components/counter';
    import TypedBadge from '../components/typed-badge';
    import '../imported.css';

    <template>
      <h1 id="heading">The home page</h1>
      <p id="lead" class="title loud">Lead</p>
      <Counter />
      <TypedBadge />
      <FancyAlert id="fancy" class="mine" />
    </template>
  `,
  'app/templates/index.css': `
    h1 { order: 11; }
    .title { order: 12; background-image: url(dot.svg); }
    .mine { order: 13; }
  `,
  'app/templates/dot.svg': `<svg xmlns="http://www.w3.org/2000/svg" id="dot"/>`,
  // Embroider has to know each component at build time.
  'app/templates/gallery.hbs': `<p class="text">The gallery page</p><i id="icons">&#xea60;&#xea61;</i>`,

  // To the build, only this route has anything to do with that component.
  'app/routes/gallery.js': `
    import Route from '@ember/routing/route';
    import Part from '../components/named-part';
    window.parts = { 'named-part': Part };
    export default class extends Route {}
  `,

  'app/components/counter.js': `
    import Component from '@glimmer/component';
    import { tracked } from '@glimmer/tracking';
    export default class Counter extends Component {
      @tracked count = 0;
      add = () => this.count++;
    }
  `,
  'app/components/counter.hbs': `
    <button id="add" class="title {{if this.count 'used'}}" {{on "click" this.add}}>{{this.count}}</button>
    {{#if this.count}}<i id="later">Clicked</i>{{/if}}
  `,
  'app/components/counter.scss': `@use '../styles/tokens'; .title { order: tokens.$order; }`,
  'app/styles/_tokens.scss': `$order: 21;`,

  'app/components/typed-badge.gts': `
    import scopedClass from 'ember-scoped-css/helpers/scoped-class';
    const name: string = scopedClass('title');
    <template>
      <b id="badge" class={{name}}>Badge</b>
      <style scoped>.title { order: 22; }</style>
    </template>
  `,

  'embed.html': `<!doctype html><body><main></main><script type="module" src="/embed.js"></script></body>`,
  'embed.js': `
    import { renderComponent } from '@ember/renderer';
    import Card from './app/components/embedded-card.gjs';
    renderComponent(Card, { into: document.querySelector('main') });
  `,
  'app/components/embedded-card.gjs': `<template><p id="embedded" class="title">Card</p></template>`,
  'app/components/embedded-card.css': `.title { order: 26; }`,

  'tests/integration/counter-test.gjs': `
    import { module, test } from 'qunit';
    import { render } from '@ember/test-helpers';
    import { setupRenderingTest } from 'ember-qunit';
    import { localClass } from 'ember-stylegraph/test-support';
    import { scopedClass } from 'ember-scoped-css/test-support';
    import Counter from 'my-app/components/counter';

    module('counter', function (hooks) {
      setupRenderingTest(hooks);

      test('is styled', async function (assert) {
        await render(<template><Counter /></template>);
        assert.dom(localClass('title', 'counter')).hasStyle({ order: '21' });
        assert.dom('#add').hasClass(scopedClass('title', 'my-app/components/counter'));
      });
    });
  `,
};

function addSecondPage(app) {
  const input = `{ name: 'embed', config: () => ({ build: { rolldownOptions: { input: { embed: 'embed.html' } } } }) },`;
  app.replace('vite.config.mjs', '// extra plugins here', input);
  // Embroider's plugin for {{content-for}} throws on any page but its own two.
  app.replace(
    'vite.config.mjs',
    'classicEmberSupport(),',
    `classicEmberSupport().map((plugin) => plugin.name !== 'embroider-content-for' ? plugin : {
      ...plugin,
      transformIndexHtml: (html, page) => page.path === '/embed.html' ? html : plugin.transformIndexHtml(html, page),
    }),`,
  );
}

function addStyles(app) {
  addRoutes(app, APP_LAYOUT);
  app.write(FILES);
  const alias = `{ shiny: '/app/components/parts/aliased.gjs' }`;
  app.replace('vite.config.mjs', 'plugins: [', `resolve: { alias: ${alias} }, plugins: [`);
  addSecondPage(app);
  addBoard(
    app,
    `
    import Aliased from 'shiny';
    const [{ default: Globbed }] = Object.values(import.meta.glob('./tiles/*.gjs', { eager: true }));
    const find = (owner, name) => window.parts[name];`,
  );
  const build = 'return compatBuild';
  app.replace('ember-cli-build.mjs', build, `app.import('vendor/theme.css');\n  ${build}`);
  // Without it, the .gts file's types would stay in.
  const types = `['@babel/plugin-transform-typescript', { allExtensions: true }],`;
  app.replace('babel.config.mjs', 'plugins: [', `plugins: [${types}`);
}

async function assertStyled(assert, page) {
  for (const [selector, order, message] of [
    ['#heading', '11', 'after linked global CSS'],
    ['#lead', '12', 'after imported global CSS'],
    ['#add', '21', 'a co-located template, with Sass'],
    ['#badge', '22', '<style scoped> and scopedClass in .gts'],
    ['#close', '32', "an addon's caller wins over its callee"],
    ['#fancy', '13', 'and the app over the addon'],
  ]) {
    assert.strictEqual(await page.style(selector, 'order'), order, message);
    assert.strictEqual(await page.style(selector, 'margin-left'), '0px', 'no name clashes');
  }
  assert.strictEqual(await page.style('#lead', 'font-style'), 'italic');

  for (const [selector, id] of [
    ['#lead', 'dot'],
    ['#close', 'fancy'],
  ]) {
    const [, url] = /url\("(.+)"\)/.exec(await page.style(selector, 'background-image'));
    assert.true((await (await fetch(url)).text()).includes(id), 'the file in a url() is served');
  }
}

module.exports = { addStyles, assertStyled, OPTIONS };
