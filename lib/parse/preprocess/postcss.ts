import path from 'node:path';
import postcss, { type AtRule, type ChildNode, type Plugin, type Result } from 'postcss';
import type { PostcssSetup } from '../../project/css-pipeline';
import { extensionOf } from '../../project/file-kinds';
import type { Preprocessed, Preprocessor } from '../../project/options';
import type { Project } from '../../project/project';
import { printCondition } from '../../shared/css/items';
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

/** How a bundler's imports differ from a browser's: a file may be Sass, and comes only the first time. */
export interface Bundling {
  stepsFor(language: string): Preprocessor[] | undefined;
}

/**
 * Puts the rules of each imported file in place, so that the plugins after it see them. An import
 * that it can't find stays, for a later plugin or for the build to report.
 */
export function importInliner(project: Project, bundling?: Bundling): Plugin {
  const { files, options } = project;
  const stepsFor = (file: string): Preprocessor[] | undefined =>
    file.endsWith('.css') ? [] : bundling?.stepsFor(extensionOf(file));
  const noteRead = ({ messages }: Result, file: string): void =>
    void messages.push({ type: 'dependency', plugin: INLINER, file });

  const parse = async (target: string, result: Result): Promise<postcss.Root> => {
    const from = path.resolve(files.root, target);
    noteRead(result, from);
    let { text } = files.read(target, []);
    for (const step of stepsFor(target)!) {
      const { content, dependencies = [] } = await step(from, text, options);
      for (const file of dependencies) noteRead(result, file);
      text = String(content);
    }
    const given = { ...result.opts, from, map: { prev: false } };
    return postcss().process(keepingTags(text), given).root as postcss.Root;
  };

  return {
    postcssPlugin: INLINER,
    async Once(root, { result }) {
      let count = 0;
      const met = new Set<string>();
      const inline = async (
        container: postcss.Root,
        chain: string[],
        outer = '',
      ): Promise<void> => {
        const rules: AtRule[] = [];
        container.walkAtRules(/^import$/i, (rule) => void rules.push(rule));
        for (const rule of rules) {
          const origin = { file: chain.at(-1)!, offset: rule.source?.start?.offset ?? 0 };
          const { url, conditions } = readImport({ params: rule.params, origin });
          const target = findImported(url, origin.file, project);
          if (target === undefined || !stepsFor(target)) continue;
          const under = outer + conditions.map(printCondition).join('');
          if (bundling && (met.has(target + under) || chain.includes(target))) {
            rule.remove();
            continue;
          }
          met.add(target + under);
          const refusal = objectionToImport(target, chain, ++count);
          if (refusal) throw Object.assign(refusal, rule.source?.start, { file: origin.file });

          const imported = await parse(target, result);
          await inline(imported, [...chain, target], under);
          rule.replaceWith(conditions.reduceRight(wrapping(rule), [...imported.nodes]));
        }
      };
      await inline(root, [files.pathOf(result.opts.from!)]);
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
