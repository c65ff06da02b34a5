import type { Package } from '../../../project/packages';
import { unique } from '../../../shared/collections';

interface ResolverConfig {
  engines: { activeAddons: { root: string }[] }[];
}

/** The v2 addons of an app, and the v1 addons that Embroider has made into such. */
export function addonsOf(app: Package): Package[] {
  const folder = process.env['EMBROIDER_WORKING_DIRECTORY'] ?? 'node_modules/.embroider';
  const file = `${folder}/resolver.json`;
  // An app with only v2 addons can do without the prebuild.
  if (!app.files.isFile(file)) return app.addons();
  const { engines }: ResolverConfig = JSON.parse(app.files.bytes(file).toString());
  const roots = engines.flatMap(({ activeAddons }) => activeAddons.map(({ root }) => root));
  return unique(roots.flatMap((root) => app.inFolder(root) ?? [])).filter(({ isAddon }) => isAddon);
}
