'use strict';

const { module: suite } = require('qunit');
const { components, single } = require('../../helpers/app');
const { scenario } = require('../../helpers/scenario');
const { setupStage } = require('../../helpers/stage');
const { configWith } = require('./helpers');

const GLOBAL = 'src/ui/styles/app.css';

suite('CSS Modules on the page', function (hooks) {
  setupStage(hooks);

  scenario(
    '`class` stays global beside a `local-class` of the same name, and an unknown word is lost',
    {
      [GLOBAL]: '.tip { top: 1px } .stray { left: 2px }',
      ...single(
        `<i id="local" local-class="tip stray"></i><i id="plain" class="tip"></i>
         <i id="both" local-class="tip" class="tip"></i>`,
        '.tip { order: 3 }',
      ),
    },
    {
      sees: {
        '#local order': 3,
        '#local top': 'auto',
        '#local left': 'auto',
        '#plain order': 0,
        '#plain top': '1px',
        '#both order': 3,
        '#both top': '1px',
      },
      warns: ['stray'],
    },
  );

  scenario(
    'keyframes play by way of a custom property that another module reads',
    {
      ...single(
        '<p local-class="a"><Y /></p>',
        '@keyframes höher { from, to { order: 7 } } .a { --y-animation: höher 100s }',
      ),
      ...components({
        y: ['<i id="a" local-class="b"></i>', '.b { animation: var(--y-animation) }'],
      }),
    },
    { sees: { '#a order': 7 } },
  );

  scenario(
    'words from data are looked up one by one, and never reach global CSS',
    {
      [GLOBAL]: '.red { top: 1px } .plain { left: 2px }',
      ...single(
        `<i id="data" local-class="box {{@value}}"></i><i id="plain" class={{@value}}></i>
         <i id="built" local-class="is-{{@other}} {{if @on 'red'}}"></i>`,
        '.box { order: 1 } .red { order: 2 } .is-up { z-index: 3 } .is-down { z-index: 4 }',
      ),
    },
    {
      sees: { '#data order': 1, '#built order': 0 },
      when: [
        [{ value: 'red' }, { '#data order': 2, '#data top': 'auto', '#plain order': 0 }],
        [{ value: 'plain is-up' }, { '#data left': 'auto', '#data z-index': 3 }],
        [
          { other: 'down', on: true },
          { '#built z-index': 4, '#built order': 2 },
        ],
        [{ other: 'sideways' }, { '#built z-index': 'auto' }],
      ],
    },
  );

  scenario(
    'tags and attributes reach the whole page, and an id misses its element',
    components({
      x: [
        '<ul local-class="list"><Y /></ul><q id="far"></q><u id="one"></u><u id="two" lang="en"></u>',
        '.list li { order: 1 } #one { order: 2 } :global(#two) { order: 3 }',
      ],
      y: [
        '<li id="inner" local-class="row"></li>',
        '.row { top: 0 } q { order: 4 } [lang] { top: 5px }',
      ],
    }),
    {
      sees: {
        '#inner order': 1,
        '#far order': 4,
        '#one order': 0,
        '#two order': 3,
        '#two top': '5px',
      },
    },
  );

  scenario(
    '`composes` adds classes, so other rules match and the later rule wins',
    {
      [GLOBAL]: '.raised { top: 1px; left: 9px }',
      ...single(
        '<p local-class="menu"><i id="in" local-class="alert"></i></p><i id="out" local-class="alert"></i>',
        `.item { order: 1 }
         .link { composes: item; composes: raised from global; order: 2; left: 2px }
         .alert { composes: link; z-index: 3 }
         .menu .item { flex-grow: 4 }
         .item { z-index: 5 }`,
      ),
    },
    {
      sees: {
        '#in order': 2,
        '#in top': '1px',
        '#in left': '2px',
        '#in z-index': 5,
        '#in flex-grow': 4,
        '#out flex-grow': 0,
      },
    },
  );

  scenario(
    '`@value` serves values and conditions',
    {
      'src/ui/components/x/sizes.css': '@value step: 4px; @value large: (min-width: 900px);',
      ...single(
        '<p id="p" local-class="a"></p>',
        `@value step, large as desk from './sizes.css';
         @value leap: calc(step * 3);
         .a { top: step; left: leap; --step-x: 1px; right: var(--step-x) }
         @media desk { .a { order: 1 } }`,
      ),
    },
    {
      sees: { '#p top': '4px', '#p left': '12px', '#p right': '1px', '#p order': 0 },
      when: [[{ width: 1000 }, { '#p order': 1 }]],
    },
  );

  scenario(
    'the module with the later path wins, caller or not',
    components({
      x: [
        '<W id="w" local-class="given" /><Y id="y" local-class="given" />',
        '.given { order: 1 }',
      ],
      w: ['<p local-class="root" ...attributes></p>', '.root { order: 2 }'],
      y: ['<p local-class="root" ...attributes></p>', '.root { order: 3 }'],
    }),
    { sees: { '#w order': 1, '#y order': 3 } },
  );

  scenario(
    'scripts read classes, and a classic wrapper gets them as in version 1',
    {
      ...configWith(),
      'app/components/x.hbs': `<i id="one" class={{this.one}}></i><i id="any" class={{get this.all @value}}></i>`,
      'app/components/x.css':
        '.one { order: 1 } .two { order: 2 } .root { top: 3px } .is-on { left: 4px }',
      'app/components/x.js': `import Component from '@ember/component';
        import styles from './x.css';
        export default Component.extend({
          elementId: 'wrapper',
          localClassNames: ['root'],
          localClassNameBindings: ['on:is-on'],
          one: styles.missing ?? styles['one'],
          all: styles,
        });`,
    },
    {
      sees: { '#one order': 1, '#wrapper top': '3px', '#wrapper left': 'auto' },
      when: [
        [
          { value: 'two', on: true },
          { '#any order': 2, '#wrapper left': '4px' },
        ],
      ],
    },
  );

  scenario(
    'a template tag imports a module, or has `local-class`',
    {
      ...configWith(),
      'app/components/x.gjs': `import { local } from 'embroider-css-modules';
        import { array } from '@ember/helper';
        import styles, { b } from './parts.module.css';
        import Y from './y';
        <template>
          <i id="a" class={{styles.a}}></i><i id="b" class={{b}}></i>
          <i id="c" class={{local styles "none" (array (if @on "c"))}}></i><Y @value={{@value}} />
        </template>`,
      'app/components/parts.module.css': '.a { order: 1 } .b { order: 2 } .c { order: 3 }',
      'app/components/y.gjs': `<template>
        <i id="d" local-class="n-{{@value}}" class={{local-class "e"}}></i>
      </template>`,
      'app/components/y.css': '.n-1 { order: 4 } .e { top: 5px }',
    },
    {
      sees: { '#a order': 1, '#b order': 2, '#c order': 0, '#d order': 0, '#d top': '5px' },
      when: [
        [
          { on: true, value: 1 },
          { '#c order': 3, '#d order': 4 },
        ],
      ],
    },
  );
});
