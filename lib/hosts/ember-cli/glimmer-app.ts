import funnel from 'broccoli-funnel';
import { assemble, stylesTree } from '../../broccoli/trees';
import { cssPipelineOf } from './build-options';
import { LoaderTree, publicTree } from './delivery';
import { otherAddons, userOptions } from './project';
import { overlay } from './trees';
import type { Addon, EmberApp } from './types';

/** Whether it is a `GlimmerApp` of @glimmer/application-pipeline, which builds a Glimmer.js app. */
export function isGlimmerApp(app: EmberApp): boolean {
  return 'compileTemplatesToJSON' in app;
}

/** Puts the compiled sources in place of the app's own. Its trees keep their paths from the root. */
export function buildGlimmerApp(app: EmberApp, self: Addon): void {
  const { project, trees } = app;
  const written = funnel(trees.src!, { srcDir: 'src' });
  const env = app.env === 'production' ? 'production' : 'development';
  const styles = stylesTree(
    written,
    { ...userOptions(app), split: false, root: project.root, env },
    {
      name: app.name,
      sourceDir: 'src',
      cssPipeline: cssPipelineOf(app, self, otherAddons(self)),
      warn: (text) => project.ui.writeLine(text, 'WARNING'),
    },
  );
  const output = assemble(written, styles, new LoaderTree(styles, app, self));
  const folder = (dir: string): ReturnType<typeof funnel> =>
    funnel(output, { srcDir: dir, destDir: dir, allowEmpty: true });
  trees.src = folder('src');
  trees.styles &&= folder('src/ui/styles');
  trees.public = overlay(trees.public, publicTree(output, styles, app, self));
}
