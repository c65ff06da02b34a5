'use strict';

// Two more routes for the classic app, for the tests of `split: { components: true }`. The workshop
// comes by its components in ways that the build can see, and the desk in ways that it can't.

const { configWith } = require('./routed-app');

const FILES = {
  'app/templates/workshop.hbs': `
    {{! import picked-part }}
    <p id="picked" class="of-workshop">{{component @model.picked}}</p>
    <p id="fixed">{{component "fixed-part"}}</p>
    <p id="child"><ChildPart /></p>
    <p id="library"><LibraryPart /></p>
    <p id="helper">{{shout "a helper"}}</p>
    <p id="found">{{@model.found}}</p>
  `,
  'app/routes/workshop.js': `
    import { getOwner } from '@ember/owner';
    import Route from '@ember/routing/route';
    export default class extends Route {
      model() {
        const owner = getOwner(this);
        const found = [
          owner.hasRegistration('component:registered-part'),
          owner.hasRegistration('component:no-such-part'),
          owner.lookup('component:looked-up-part').label,
        ];
        return { picked: ['picked', 'part'].join('-'), found: found.join() };
      }
    }
  `,
  'app/components/picked-part.hbs': 'A picked part',
  'app/components/fixed-part.hbs': 'A fixed part',
  'app/components/registered-part.hbs': 'A registered part',
  'app/components/looked-up-part.js': `
    import Component from '@ember/component';
    export default class extends Component { label = 'A looked-up part'; }
  `,
  'app/components/parent-part.hbs': `The parent's template, for {{this.label}}`,
  'app/components/parent-part.js': `
    import Component from '@glimmer/component';
    export default class extends Component { get label() { return 'the parent'; } }
  `,
  'app/components/child-part.js': `
    import ParentPart from './parent-part';
    export default class extends ParentPart { get label() { return 'a child of ' + super.label; } }
  `,
  'app/components/library-part.hbs': '{{this.eager}}, {{this.lazy}}',
  'app/components/library-part.js': `
    import Component from '@glimmer/component';
    import { tracked } from '@glimmer/tracking';
    import eager from 'eager-library';
    export default class extends Component {
      eager = eager;
      @tracked lazy;
      loading = import('lazy-library').then((library) => (this.lazy = library.default));
    }
  `,
  'app/helpers/shout.js': `export default (text) => text.toUpperCase() + ' SHOUTS';`,

  // It looks up each name in its URL, and renders the components. After `later`, only in a transition.
  'app/templates/desk.hbs':
    '<p id="desk">The desk page</p>{{#each @model as |Part|}}<Part />{{/each}}',
  'app/routes/desk.js': `
    import { getOwner } from '@ember/owner';
    import Route from '@ember/routing/route';
    export default class extends Route {
      model({ names }, { from }) {
        if (names.startsWith('later') && !from) return [];
        return names.split(',').filter((name) => name.includes(':')).flatMap((name) => {
          const found = getOwner(this).factoryFor(name).class;
          return name.startsWith('c') ? [found] : [];
        });
      }
    }
  `,
  'app/components/outer-part.hbs': 'An outer part with <InnerPart />',
  'app/components/inner-part.hbs': 'an inner part',
  'app/components/lone-part.hbs': 'A lone part',
  'app/components/later-part.hbs': 'A later part',
  'app/components/stray-part.hbs': 'A stray part',
};

const LIBRARIES = ['eager-library', 'lazy-library'];

/** Returns a function that takes it all out again. */
function addScriptRoutes(app, split = { components: true }) {
  const routes = `this.route('workshop'); this.route('desk', { path: '/desk/:names' });`;
  const styles = 'app/styles/app.scss';
  const undos = [
    app.write({
      ...FILES,
      [styles]: `${app.read(styles)} .of-workshop { order: 8201; } .of-nothing { order: 8202; }`,
      'stylegraph.config.js': configWith({ split }),
    }),
    ...LIBRARIES.map((name) =>
      app.write({
        [`node_modules/${name}/package.json`]: JSON.stringify({ name, version: '1.0.0' }),
        [`node_modules/${name}/index.js`]: `export default 'From ${name}';`,
      }),
    ),
    app.editPackage(({ devDependencies }) => {
      for (const name of LIBRARIES) devDependencies[name] = '1.0.0';
    }),
    app.replace(
      'ember-cli-build.js',
      'sassOptions',
      `babel: { plugins: [require.resolve('ember-auto-import/babel-plugin')] }, sassOptions`,
    ),
    app.replace('app/router.js', `this.route('about');`, `this.route('about'); ${routes}`),
  ];
  return () => undos.forEach((undo) => undo());
}

/** What the workshop shows, by id. */
const WORKSHOP = {
  picked: 'A picked part',
  fixed: 'A fixed part',
  child: "The parent's template, for a child of the parent",
  library: 'From eager-library, From lazy-library',
  helper: 'A HELPER SHOUTS',
  found: 'true,false,A looked-up part',
};

module.exports = { addScriptRoutes, WORKSHOP };
