import type { Program, StringLiteral } from '@babel/types';
import { parseScript } from '../../../parse/script/read-script';
import type { SourceFile } from '../../../shared/diagnostics/source-file';

/** The names that a script exports, `default` among them. Nothing if it doesn't parse. */
export function exportedNames(source: SourceFile): Set<string> | undefined {
  const names = programOf(source)?.body.flatMap((node) => {
    if (node.type === 'ExportDefaultDeclaration') return ['default'];
    if (node.type !== 'ExportNamedDeclaration' || node.exportKind === 'type') return [];

    const { declaration, specifiers } = node;
    const declared =
      declaration?.type === 'VariableDeclaration' ? declaration.declarations : [declaration];
    return [
      ...declared.map((each) => (each && 'id' in each ? each.id : undefined)),
      ...specifiers.map(({ exported }) => exported),
    ].flatMap((id) => (id?.type === 'Identifier' ? [id.name] : []));
  });
  return names && new Set(names);
}

/** The path in each `import … from` and `export … from`. */
export function importedPaths(source: SourceFile): StringLiteral[] {
  const body = programOf(source)?.body ?? [];
  return body.flatMap((node) => ('source' in node && node.source ? [node.source] : []));
}

function programOf(source: SourceFile): Program | undefined {
  const parsed = parseScript(source);
  // Babel reads the file next, and will report any mistake.
  return parsed instanceof Error ? undefined : parsed.program;
}
