import Application from '@ember/application';
import { setComponentTemplate } from '@ember/component';
import { helper } from '@ember/component/helper';
import templateOnly from '@ember/component/template-only';
import Controller from '@ember/controller';
import Router from '@ember/routing/router';
import { run } from '@ember/runloop';
import { createTemplateFactory } from '@ember/template-factory';
import { act, hold, MODIFIERS, undo } from './stage-addon.mjs';

let application;
let modules;
let controllers;
let state = {};

async function load(written) {
  const script = written.replaceAll('import.meta.glob', 'window.stage.glob');
  return (await import(URL.createObjectURL(new Blob([script], { type: 'text/javascript' }))))
    .default;
}

function routerOf(units) {
  const names = units.filter(({ kind }) => kind === 'routes').map(({ name }) => name);
  const mapUnder = (prefix) =>
    function () {
      for (const name of names.filter((one) => one.startsWith(prefix))) {
        const own = name.slice(prefix.length);
        if (!/\/|^(application|index)$/.test(own)) this.route(own, mapUnder(`${name}/`));
      }
    };
  const Own = class extends Router {
    location = 'none';
  };
  Own.map(mapUnder(''));
  return Own;
}

async function modulesOf(units) {
  const modules = {
    ...MODIFIERS,
    'router:main': routerOf(units),
    'controller:application': class extends Controller {},
    // CSS Blocks' own output needs these, for the test that compares us with it.
    ...Object.fromEntries(
      Object.entries(window.peerHelpers ?? {}).map(([name, compute]) => [
        `helper:${name}`,
        helper(compute),
      ]),
    ),
    'helper:top': helper(() => document.querySelector('#top')),
    'helper:eq': helper(([a, b]) => a === b),
    'helper:cn': helper((names, flags) =>
      [...names, ...Object.keys(flags).filter((key) => flags[key])].join(' '),
    ),
  };
  for (const { kind, name, template, script } of units) {
    const factory = createTemplateFactory(new Function(`return ${template}`)());
    if (kind === 'routes') modules[`template:${name.replaceAll('/', '.')}`] = factory;
    else
      modules[`component:${name}`] = setComponentTemplate(
        factory,
        script ? await load(script) : templateOnly(),
      );
  }
  return modules;
}

window.stage = {
  hold,

  /** As `import.meta.glob` from a component's folder, for the components beside it. */
  glob(pattern) {
    const fits = new RegExp(`^component:${pattern.split('/')[1].replace('*', '.*')}$`);
    const names = Object.keys(modules).filter((name) => fits.test(name));
    return Object.fromEntries(names.map((name) => [name, { default: modules[name] }]));
  },

  async show({ units, css, route }) {
    undo();
    if (application) run(application, 'destroy');
    const rootElement = document.createElement('div');
    document.body.replaceChildren(rootElement);
    for (const [id, text] of Object.entries(css)) document.getElementById(id).textContent = text;

    modules = await modulesOf(units);
    const Resolver = { create: () => ({ resolve: (name) => modules[name] }) };
    application = Application.create({ autoboot: false, Resolver });
    const instance = await application.visit(`/${route.replace(/^index$/, '').replace('.', '/')}`, {
      rootElement,
    });
    controllers = ['application', route.split('.')[0], route].map((name) =>
      instance.lookup(`controller:${name}`),
    );
    state = {};
    act();
  },

  enter(next) {
    undo();
    const cleared = Object.fromEntries(Object.keys(state).map((key) => [key, undefined]));
    run(() =>
      controllers.forEach((controller) => controller.setProperties({ ...cleared, ...next })),
    );
    state = next;
    act();
  },
};
