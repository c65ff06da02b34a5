import type { App } from '../../parse/app';
import { resolveCallee } from '../../graph/names';
import { diagnose, type Diagnostic } from '../../shared/diagnostics/diagnostic';
import { POD_NAMES } from './edits/pod-names';
import type { Pod } from './pods';

const EXTRAS = /^[^/]+\/mixins\/style-namespacing-extras\.[jt]s$/;

/** An error for each thing that only ember-component-css's run-time code could do. `styled` are the pods with rules. */
export function unsupportedIn(app: App, styled: readonly Pod[]): Diagnostic[] {
  const { files, layout, host } = app.project;
  const refuse = (file: string, offset: number, message: string, fix: string): Diagnostic =>
    diagnose(files.read(file, []), { code: 'invalid-module', message, fix, offset });

  const ofAddons = new Set(host.addonModules?.());
  const scriptless = styled.filter(
    ({ name }) =>
      ofAddons.has(`components/${name}.js`) && !resolveCallee(layout, name)?.scripts.length,
  );
  return [
    ...scriptless.map(({ file, name }) =>
      refuse(
        file,
        0,
        `\`${name}\` is an addon's component, so the app has no script in which to give it its class.`,
        `Add ${layout.folder}/components/${name}.js, with \`export { default } from\` the addon's module.`,
      ),
    ),
    ...app.scripts.flatMap(({ source, facts }) => {
      const fix = "Put this code in a base class of the app's components.";
      if (EXTRAS.test(source.path))
        return refuse(source.path, 0, 'Nothing mixes this into every component any more.', fix);
      return facts.imports
        .filter(({ request }) => request.startsWith('ember-component-css/'))
        .filter(
          ({ request, start }) =>
            request !== POD_NAMES || !source.text.startsWith('import ', start),
        )
        .map(({ request, start }) =>
          refuse(
            source.path,
            start,
            `This use of \`${request}\` is not supported.`,
            `Read \`this.styleNamespace\`, or write \`import podNames from '${POD_NAMES}'\`.`,
          ),
        );
    }),
  ];
}
