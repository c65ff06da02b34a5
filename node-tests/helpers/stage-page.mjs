import Application from '@ember/application';
import { setComponentTemplate } from '@ember/component';
import { helper } from '@ember/component/helper';
import templateOnly from '@ember/component/template-only';
import Controller from '@ember/controller';
import Router from '@ember/routing/router';
import { run } from '@ember/runloop';
import { createTemplateFactory } from '@ember/template-factory';

let application;
let controllers;
let state = {};

async function load(script) {
  return (await import(URL.createObjectURL(new Blob([script], { type: 'text/javascript' }))))
    .default;
}

async function modulesOf(units) {
  const modules = {
    'router:main': class extends Router {
      location = 'none';
    },
    'controller:application': class extends Controller {},
    // CSS Blocks' own output needs these, for the test that compares us with it.
    ...Object.fromEntries(
      Object.entries(window.peerHelpers ?? {}).map(([name, compute]) => [
        `helper:${name}`,
        helper(compute),
      ]),
    ),
    'helper:eq': helper(([a, b]) => a === b),
    'helper:cn': helper((names, flags) =>
      [...names, ...Object.keys(flags).filter((key) => flags[key])].join(' '),
    ),
  };
  for (const { kind, name, template, script } of units) {
    const factory = createTemplateFactory(new Function(`return ${template}`)());
    if (kind === 'routes') modules[`template:${name}`] = factory;
    else
      modules[`component:${name}`] = setComponentTemplate(
        factory,
        script ? await load(script) : templateOnly(),
      );
  }
  return modules;
}

window.stage = {
  async show({ units, css }) {
    if (application) run(application, 'destroy');
    const rootElement = document.createElement('div');
    document.body.replaceChildren(rootElement);
    for (const [id, text] of Object.entries(css)) document.getElementById(id).textContent = text;

    const modules = await modulesOf(units);
    const Resolver = { create: () => ({ resolve: (name) => modules[name] }) };
    application = Application.create({ autoboot: false, Resolver });
    const instance = await application.visit('/', { rootElement });
    controllers = ['application', 'index'].map((name) => instance.lookup(`controller:${name}`));
    state = {};
  },

  enter(next) {
    const cleared = Object.fromEntries(Object.keys(state).map((key) => [key, undefined]));
    run(() =>
      controllers.forEach((controller) => controller.setProperties({ ...cleared, ...next })),
    );
    state = next;
  },
};
