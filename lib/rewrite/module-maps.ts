import mapBuilder from '@glimmer/resolution-map-builder';
import type { Program } from '../compile/program';
import { withoutExtension } from '../project/file-kinds';
import { modulesOf } from './manifest';
import type { Output } from './output';

// The package's types leave out this function's options.
const buildSource = mapBuilder.buildResolutionMapSource as (options: object) => string;

/**
 * A module map for each entry, which imports just what the entry reaches.
 *
 *     route:posts.show   →   config/route/posts.show/module-map.js, and its .d.ts
 */
export function moduleMapOutput(program: Program): Output {
  // The builder writes these between single quotes as they are.
  const quotable = (text: string): string => text.replace(/['\\]/g, '\\$&').replaceAll('\n', '\\n');

  return new Map(
    program.graph.entries.flatMap((entry) => {
      const configDir = `config/${entry.name.replaceAll(':', '/')}`;
      const resolutionMap = Object.fromEntries(
        Object.entries(modulesOf(entry, program)).map(([specifier, file]) => [
          quotable(specifier),
          quotable(withoutExtension(file)),
        ]),
      );
      return [
        [`${configDir}/module-map.js`, buildSource({ resolutionMap, srcDir: '.', configDir })],
        [`${configDir}/module-map.d.ts`, mapBuilder.buildResolutionMapTypeDefinitions()],
      ];
    }),
  );
}
