import Application from '@ember/application';
import { setComponentTemplate } from '@ember/component';
import { helper } from '@ember/component/helper';
import templateOnly from '@ember/component/template-only';
import Controller from '@ember/controller';
import Router from '@ember/routing/router';
import { run } from '@ember/runloop';
import { createTemplateFactory } from '@ember/template-factory';
import { act, elementComponent, hold, MODIFIERS, undo } from './stage-addon.mjs';

let application;
let modules;
let controllers;
let state = {};

function routerOf(registry) {
  const names = Object.keys(registry).flatMap((key) => /^template:(.+)/.exec(key)?.[1] ?? []);
  const mapUnder = (prefix) =>
    function () {
      for (const name of names.filter((one) => one.startsWith(prefix))) {
        const own = name.slice(prefix.length);
        if (!/\.|^(application|index)$/.test(own)) this.route(own, mapUnder(`${name}.`));
      }
    };
  const Own = class extends Router {
    location = 'none';
  };
  Own.map(mapUnder(''));
  return Own;
}

async function modulesOf(registry, base) {
  const modules = {
    ...MODIFIERS,
    'router:main': routerOf(registry),
    'controller:application': class extends Controller {},
    // CSS Blocks' own output needs these, for the test that compares us with it.
    ...Object.fromEntries(
      Object.entries(window.peerHelpers ?? {}).map(([name, compute]) => [
        `helper:${name}`,
        helper(compute),
      ]),
    ),
    'helper:top': helper(() => document.querySelector('#top')),
    'helper:element': helper(([tagName]) => elementComponent(tagName)),
    'helper:or': helper((values) => values.find(Boolean)),
    'helper:and': helper((values) => values.reduce((all, one) => all && one)),
    'helper:eq': helper(([a, b]) => a === b),
    'helper:cn': helper((names, flags) =>
      [...names, ...Object.keys(flags).filter((key) => flags[key])].join(' '),
    ),
  };
  for (const [key, { template, script }] of Object.entries(registry)) {
    const factory = template && createTemplateFactory(new Function(`return ${template}`)());
    const value = script && (await import(base + script)).default;
    const isPair = factory && key.startsWith('component:');
    modules[key] = isPair
      ? setComponentTemplate(factory, value ?? templateOnly())
      : (factory ?? value);
  }
  return modules;
}

window.stage = {
  hold,

  /** As `import.meta.glob` from a component's folder, for the components beside it, sorted as in Vite. */
  glob(pattern) {
    const fits = new RegExp(`^component:${pattern.split('/')[1].replace('*', '.*')}$`);
    const names = Object.keys(modules)
      .filter((name) => fits.test(name))
      .sort();
    return Object.fromEntries(names.map((name) => [name, { default: modules[name] }]));
  },

  async show({ registry, base, css, route }) {
    undo();
    if (application) run(application, 'destroy');
    const rootElement = document.createElement('div');
    document.body.replaceChildren(rootElement);
    for (const [id, text] of Object.entries(css)) document.getElementById(id).textContent = text;

    modules = await modulesOf(registry, base);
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
