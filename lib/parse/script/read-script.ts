import type * as babelParser from '@babel/parser';
import type * as t from '@babel/types';
import type { Dialect } from '../../dialect';
import type { Settings } from '../../project/project';
import { wordSet } from '../../shared/collections';
import type { SourceFile } from '../../shared/diagnostics/source-file';
import { lazy } from '../../shared/lazy';
import { namesIn, type Pattern } from '../../shared/pattern';
import { basesIn, readComponentClass, wrapperClassesIn } from './component-class';
import { DeadEnds } from './dead-ends';
import {
  domArguments,
  queriesIn,
  rearrangesDom,
  replacesClasses,
  strayClassFinder,
  touchesDom,
} from './dom';
import { emptyScript, type ScriptFacts } from './facts';
import { inlineTemplateIn } from './inline-templates';
import { onlyLinks, readLinks, typeNameIn } from './module-links';
import { listsGivenBy, readModuleLists } from './module-lists';
import { readRequest, withoutAwait } from './requests';
import { borrowedRoutes, mappedRoutes } from './routes';
import { readBuildTimeImports, readScopedClass } from './scoped-class';
import { keysIn, keysInComment, stringOf, walk } from './syntax';

const babel = lazy<typeof babelParser>('@babel/parser');

/** The nodes that call, set or define something. Few are, and only they need a close look. */
const ACTIONS = wordSet(`
  CallExpression OptionalCallExpression NewExpression TaggedTemplateExpression AssignmentExpression
  VariableDeclarator ObjectProperty ObjectMethod ClassProperty ClassMethod ClassDeclaration
  ClassExpression ExportDefaultDeclaration`);
const REQUESTS = wordSet(`
  CallExpression ImportExpression ImportDeclaration ExportNamedDeclaration ExportAllDeclaration`);
const STRINGS = wordSet('StringLiteral TemplateLiteral BinaryExpression');

export type ScriptTree = ReturnType<typeof babelParser.parse>;

/** Parses a script into plain facts. With `settings`, the dialects get to read it too. */
export function readScript(
  source: SourceFile,
  settings?: Settings,
  tree = parseScript(source),
): ScriptFacts {
  const dialects = settings?.dialects ?? [];
  if (tree instanceof Error) return guessFromText(source, tree);
  const facts = orError(() => factsOf(tree.program, source, dialects));
  if (facts instanceof Error) return guessFromText(source, facts);
  for (const comment of tree.comments ?? []) facts.keys.push(...keysInComment(comment));
  for (const dialect of dialects) dialect.readScript?.(tree, facts, source, settings!);
  return facts;
}

/** With `isStandard`, JSX and Flow are mistakes, as they are in a .gjs file. */
export function parseScript({ text, path }: SourceFile, isStandard = false): ScriptTree | Error {
  const parseWith = (...plugins: babelParser.ParserPlugin[]): ScriptTree | Error =>
    orError(() =>
      babel().parse(text, {
        sourceType: 'module',
        errorRecovery: true,
        attachComment: false,
        createImportExpressions: true,
        plugins: ['decorators', 'decoratorAutoAccessors', ...plugins],
      }),
    );
  if (/\.[mcg]?ts$/.test(path)) return parseWith('typescript');
  if (/\.[mcg]?tsx$/.test(path)) return parseWith('typescript', 'jsx');
  if (isStandard) return parseWith();
  // Flow's syntax makes the parser half as slow again, and few scripts have it.
  const plain = text.includes('@flow') ? undefined : parseWith('jsx');
  return !plain || plain instanceof Error || plain.errors?.length
    ? parseWith('flow', 'jsx')
    : plain;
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

function factsOf(
  program: t.Program,
  source: SourceFile,
  dialects: readonly Dialect[],
): ScriptFacts {
  const facts = emptyScript();
  readLinks(program, facts);
  facts.component = readComponentClass(program, source.text);
  const wrapperWords = new Set(facts.component?.classes.words.map((word) => word.start));
  const scopedClassNames = readBuildTimeImports(program, facts, dialects);
  const propertyNames = new Set<t.Node>();
  const givenToDom: t.Node[] = [];
  const routeNames: t.Node[] = [];
  const lists: t.Node[] = [];
  const partsOfStrings = new Set<t.Node>();

  const strayClassesIn = strayClassFinder();
  const unused = new Set<t.Node>();
  const deadEnds = new DeadEnds(facts.bindings);
  const texts = new Map<t.Node, Pattern>();

  const isRouter = /\brouter\.\w+$/.test(source.path);

  const readAction = (node: t.Node): void => {
    if (isRouter) facts.routes.push(...mappedRoutes(node));
    routeNames.push(...borrowedRoutes(node));
    const classes = wrapperClassesIn(node, source.text);
    if (classes) facts.wrapperClasses.push(classes);
    lists.push(...listsGivenBy(node, source.path));
    const inline = inlineTemplateIn(node, facts.bindings);
    if (inline !== undefined) facts.inlineTemplates.push(inline);
    facts.rearrangesDom ||= rearrangesDom(node);
    facts.replacesClasses ||= replacesClasses(node);
    facts.queries.push(...queriesIn(node));
    facts.strayClasses.push(...strayClassesIn(node));
    givenToDom.push(...domArguments(node));
  };

  const readString = (node: t.Node): void => {
    const text = stringOf(node);
    if (text && !wrapperWords.has(node.start! + 1)) texts.set(node, text);
    if (text && node.type === 'BinaryExpression') partsOfStrings.add(node.left);
    if (text && text.length > 1 && !partsOfStrings.has(node))
      facts.namesAnyComponent ||= text.join('') === 'component:' && text[0] !== '';
  };

  walk(program, (node) => {
    const { type } = node;
    if (type === 'ExpressionStatement') unused.add(withoutAwait(node.expression));
    const isAction = ACTIONS.has(type);
    if (isAction) facts.bases.push(...basesIn(node));
    for (const key of keysIn(node)) facts.keys.push(key);
    if (propertyNames.has(node)) return false;
    deadEnds.visit(node);
    if (REQUESTS.has(type) && readRequest(node, facts, unused.has(node))) return false;
    if (onlyLinks(node)) return false;
    if (scopedClassNames.size > 0 && readScopedClass(node, scopedClassNames, facts)) return false;

    facts.touchesDom ||= touchesDom(node);
    if (type === 'Identifier') {
      if (facts.bindings.has(node.name)) facts.uses.push(node.name);
      return true;
    }
    if ('id' in node && node.id?.type === 'Identifier') propertyNames.add(node.id);
    const typeName = typeNameIn(node);
    if (typeName) propertyNames.add(typeName);
    if ('computed' in node && !node.computed)
      propertyNames.add('property' in node ? node.property : node.key);
    if (isAction) readAction(node);
    else if (STRINGS.has(type)) readString(node);
    return true;
  });

  const ended = deadEnds.all(facts.inlineTemplates);
  for (const [node, text] of texts) {
    facts.strings.push(text);
    if (ended.has(node)) facts.deadEnds.add(text);
  }
  for (const key of propertyNames)
    if (key.type === 'StringLiteral') facts.strings.push([key.value]);
  readModuleLists(program, lists, facts);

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
        fix: 'Fix the syntax error. Until then, `scopedClass` and `classNames` in it are not rewritten.',
        offset: error.pos ?? 0,
      },
    ],
  };
}
