import type * as babelParser from '@babel/parser';
import type * as t from '@babel/types';
import type { SourceFile } from '../../shared/diagnostics/source-file';
import { lazy } from '../../shared/lazy';
import { namesIn } from '../../shared/pattern';
import { readComponentClass } from './component-class';
import { domArguments, rearrangesDom, touchesDom } from './dom';
import { emptyScript, type ScriptFacts } from './facts';
import { inlineTemplateIn } from './inline-templates';
import { onlyLinks, readLinks } from './module-links';
import { isOnlyTypes, patternIn, requestIn } from './requests';
import { borrowedRoutes, mappedRoutes } from './routes';
import { readBuildTimeImports, readScopedClass } from './scoped-class';
import { stringOf } from './strings';
import { literalText, spanOf, walk } from './syntax';

const babel = lazy<typeof babelParser>('@babel/parser');

/** What an import that is an expression comes to, for a module with no exports. */
const STAND_INS: Partial<Record<t.Node['type'], string>> = {
  ImportExpression: 'Promise.resolve({})',
  CallExpression: 'Object()',
};

export type ParsedScript = ReturnType<typeof babelParser.parse> | Error;

/** Parses a script, once, into plain facts. */
export function readScript(source: SourceFile): ScriptFacts {
  return readParsedScript(parseScript(source), source);
}

export function parseScript({ text, path }: SourceFile): ParsedScript {
  const isTyped = /\.[mcg]?tsx?$/.test(path);
  return orError(() =>
    babel().parse(text, {
      sourceType: 'module',
      errorRecovery: true,
      attachComment: false,
      createImportExpressions: true,
      plugins: [
        'decorators',
        'decoratorAutoAccessors',
        isTyped ? 'typescript' : 'flow',
        ...(path.endsWith('ts') ? [] : ['jsx' as const]),
      ],
    }),
  );
}

export function readParsedScript(parsed: ParsedScript, source: SourceFile): ScriptFacts {
  const facts = parsed instanceof Error ? parsed : orError(() => factsOf(parsed.program, source));
  return facts instanceof Error ? guessFromText(source, facts) : facts;
}

/** A generated script can be too deep for the parser, or for our walk. */
function orError<T>(read: () => T): T | Error {
  try {
    return read();
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof RangeError) return error;
    throw error;
  }
}

function factsOf(program: t.Program, source: SourceFile): ScriptFacts {
  const facts = emptyScript();
  readLinks(program, facts);
  facts.component = readComponentClass(program, source.text);
  const wrapperWords = new Set(facts.component?.classes.words.map((word) => word.start));
  const scopedClassNames = readBuildTimeImports(program, facts);
  const propertyNames = new Set<t.Node>();
  const givenToDom: t.Node[] = [];
  const routeNames: t.Node[] = [];
  const partsOfStrings = new Set<t.Node>();

  walk(program, (node) => {
    if (readRequest(node, facts) || propertyNames.has(node) || onlyLinks(node)) return false;
    if (readScopedClass(node, scopedClassNames, facts)) return false;
    if (node.type === 'Identifier' && facts.bindings.has(node.name)) facts.uses.push(node.name);
    if ('id' in node && node.id?.type === 'Identifier') propertyNames.add(node.id);
    if ('computed' in node && !node.computed) {
      propertyNames.add('property' in node ? node.property : node.key);
    }

    if (/\brouter\.\w+$/.test(source.path)) facts.routes.push(...mappedRoutes(node));
    routeNames.push(...borrowedRoutes(node));
    const inline = inlineTemplateIn(node, facts.bindings);
    if (inline !== undefined) facts.inlineTemplates.push(inline);
    facts.rearrangesDom ||= rearrangesDom(node);
    facts.touchesDom ||= touchesDom(node);
    givenToDom.push(...domArguments(node));
    const text = stringOf(node);
    if (text && !wrapperWords.has(node.start! + 1)) facts.strings.push(text);
    if (text && node.type === 'BinaryExpression') partsOfStrings.add(node.left);
    if (text && text.length > 1 && !partsOfStrings.has(node))
      facts.namesAnyComponent ||= text.join('') === 'component:' && text[0] !== '';
    return true;
  });
  for (const key of propertyNames)
    if (key.type === 'StringLiteral') facts.strings.push([key.value]);

  // A value that we can't follow may be any of the script's strings.
  const names = routeNames.map(stringOf);
  facts.templates = names.every((name) => name !== undefined) ? names : facts.strings;
  const scoped = new Set(facts.scopedClasses.map((call) => call.start));
  const given = givenToDom.filter((node) => !scoped.has(node.start!)).map(stringOf);
  const isReadable = given.every((text) => text?.length === 1);
  facts.domNames = (isReadable ? given : facts.strings).flatMap((text) => namesIn(text!));
  facts.touchesDom ||= facts.rearrangesDom || givenToDom.length > 0;
  return facts;
}

/** Notes what `node` imports, and says whether that is all there is to it. */
function readRequest(node: t.Node, facts: ScriptFacts): boolean {
  const pattern = patternIn(node);
  if (pattern) facts.patterns.push(pattern);
  const path = requestIn(node, facts.bindings);
  if (!path) return false;

  const request = literalText(path);
  if (request === undefined) {
    const built = stringOf(path);
    if (built) facts.patterns.push({ built });
    return false;
  }
  const standIn = STAND_INS[node.type];
  const isByName = !standIn && !(node.type === 'ImportDeclaration' && node.specifiers.length === 0);
  facts.imports.push({
    request,
    isByName,
    isOnlyTypes: isOnlyTypes(node),
    standIn,
    ...spanOf(node),
  });
  return true;
}

/** The app's own compiler may know syntax that we don't, so every word counts as a string. */
export function guessFromText(source: SourceFile, error: Error & { pos?: number }): ScriptFacts {
  const words = Array.from(source.text.matchAll(/[\w/-]+/g), ([word]) => [word]);
  const quoted = Array.from(
    source.text.matchAll(/\b(?:from|import|(?:import|importSync|require)\s*\()\s*['"](.+?)['"]/g),
    ({ 1: request, index }) => ({ request: request!, isByName: false, start: index, end: index }),
  );
  return {
    ...emptyScript(),
    isRead: false,
    imports: quoted,
    patterns: Array.from(source.text.matchAll(/['"]([.@~#][^'"\s]*\*[^'"\s]*)['"]/g), (match) => ({
      globs: [match[1]!],
    })),
    strings: words,
    domNames: words,
    touchesDom: true,
    rearrangesDom: true,
    problems: [
      {
        code: 'unread-script',
        message: `This script can't be parsed: ${error.message.replace(/\.? \(\d+:\d+\)$/, '')}.`,
        fix: 'Mend the syntax. Until then, `scopedClass` and `classNames` in it are not rewritten.',
        offset: error.pos ?? 0,
      },
    ],
  };
}
