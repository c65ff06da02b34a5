import type { FirstVisits } from '../../../addon/report/data';
import type { Program, Styling } from '../../compile/program';
import { splitsComponents } from '../../project/options';
import { groupBy } from '../../shared/collections';
import { MAIN_PAGE, type BuiltFiles } from '../../split/page/built-app';
import { moduleIdOf } from '../../split/scripts/needs';
import { ScriptSplit } from '../../split/scripts/split-scripts';
import { typicalOf } from '../../split/sizes';

/** How much of the app's script each first visit waits for, with `split: { components: true }`. */
export function measureScripts(
  program: Program,
  styling: Styling,
  given?: BuiltFiles,
): FirstVisits | undefined {
  if (!splitsComponents(program.app.project.options)) return undefined;
  const split = new ScriptSplit(program, styling, given ?? builtFromSources(program));
  return {
    isFromSources: !given,
    visits: program.graph.entries.map((entry) => split.visitTo(entry)),
    median: typicalOf(program, (entry) => split.visitTo(entry))?.median,
    summary: split.summary,
  };
}

/** A page whose script has the text of each template and script, without indentation, as a module. */
function builtFromSources(program: Program): BuiltFiles {
  const { app, graph } = program;
  const idOf = ({ path }: { path: string }): string => moduleIdOf(path, program);
  const modules = groupBy([...app.templates, ...app.scripts], ({ source }) => idOf(source));
  const code = Array.from(modules, ([id, parts]) => {
    const imports = parts.flatMap((part) =>
      'imports' in part.facts ? graph.modules.importedBy({ ...part, facts: part.facts }) : [],
    );
    const texts = new Set(parts.map(({ source }) => source.text.replace(/\s+/g, ' ')));
    return `define("${id}",${JSON.stringify(imports.map(idOf))},function(){${JSON.stringify([...texts])}});`;
  });
  const files = new Map([
    [MAIN_PAGE, '<body><script src="app.js"></script>'],
    ['app.js', code.join('')],
  ]);
  return { paths: [...files.keys()], read: (file) => files.get(file) };
}
