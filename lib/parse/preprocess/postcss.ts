import path from 'node:path';
import postcss, { type AtRule, type ChildNode, type Plugin, type Result } from 'postcss';
import type { PostcssSetup } from '../../project/css-pipeline';
import type { Preprocessed, Preprocessor } from '../../project/options';
import type { Project } from '../../project/project';
import { findImported, objectionToImport, readImport } from '../stylesheet/imports';

const INLINER = 'stylegraph-import';

/** One step, or none if there are no plugins. */
export function withPostcss(setup: PostcssSetup, inliner?: Plugin): Preprocessor[] {
  const plugins = [...(inliner ? [inliner] : []), ...setup.plugins];
  return setup.plugins.length > 0 ? [postcssStep({ ...setup, plugins })] : [];
}

export function postcssStep({ plugins, parser, syntax }: PostcssSetup): Preprocessor {
  return async (from, content) => {
    const map = { inline: false, annotation: false, absolute: true, prev: false };
    const options = { from, to: from, map, parser, syntax };
    const result = await postcss(plugins).process(keepingTags(content), options);
    return { content: result.css, sourceMap: result.map.toJSON(), ...messagesOf(result, from) };
  };
}

/** https://postcss.org/docs/postcss-runner-guidelines */
function messagesOf(result: Result, from: string): Omit<Preprocessed, 'content'> {
  const read = result.messages.filter(({ type }) => type === 'dependency');
  return {
    dependencies: read.map(({ file }) => file),
    imported: read.flatMap(({ plugin, file }) => (plugin === INLINER ? file : [])),
    folders: result.messages.flatMap(({ type, dir, glob = '**' }) =>
      type === 'dir-dependency' ? { location: path.resolve(from, '..', dir), glob } : [],
    ),
    warnings: result.warnings().map(({ plugin, text, node, line = 1, column = 1 }) => ({
      message: plugin ? `${plugin}: ${text}` : text,
      location: node?.source?.input.file ?? from,
      line,
      column,
    })),
  };
}

/**
 * Puts the rules of each imported file in place, so that the plugins after it see them. An import
 * that it can't find stays, for a later plugin or for the build to report.
 */
export function importInliner(project: Project): Plugin {
  const { files } = project;
  return {
    postcssPlugin: INLINER,
    Once(root, { result }) {
      let count = 0;
      const inline = (container: postcss.Root, chain: readonly string[]): void =>
        void container.walkAtRules(/^import$/i, (rule) => {
          const origin = { file: chain.at(-1)!, offset: rule.source?.start?.offset ?? 0 };
          const { url, conditions } = readImport({ params: rule.params, origin });
          const target = findImported(url, origin.file, project);
          if (!target?.endsWith('.css')) return;
          const refusal = objectionToImport(target, chain, ++count);
          if (refusal) throw Object.assign(refusal, rule.source?.start, { file: origin.file });

          const from = path.resolve(files.root, target);
          result.messages.push({ type: 'dependency', plugin: INLINER, file: from });
          const text = keepingTags(files.read(target, []).text);
          const options = { ...result.opts, from, map: { prev: false } };
          const imported = postcss().process(text, options).root as postcss.Root;
          inline(imported, [...chain, target]);
          rule.replaceWith(conditions.reduceRight(wrapping(rule), [...imported.nodes]));
        });
      inline(root, [files.pathOf(result.opts.from!)]);
    },
  };
}

function wrapping({ source }: AtRule) {
  return (nodes: ChildNode[], { name, params }: { name: string; params: string }): ChildNode[] => [
    postcss.atRule({ name, params, source, nodes: [] }).append(nodes),
  ];
}

/** A minifier, which often runs only for production, removes each comment that has no `!`. */
function keepingTags(css: string): string {
  return css.replace(/\/\*[ \t*]?(?=\s*@dynamic\b)/g, '/*!');
}
