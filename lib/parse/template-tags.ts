import type * as contentTag from 'content-tag' with { 'resolution-mode': 'require' };
import type { Settings } from '../project/project';
import type { Problem } from '../shared/diagnostics/diagnostic';
import { SourceFile, type Span } from '../shared/diagnostics/source-file';
import { lazy } from '../shared/lazy';
import { emptyScript, type ModuleLink, type ScriptFacts } from './script/facts';
import { TEMPLATE_STAND_IN } from './script/module-links';
import { parseScript, readScript, type ScriptTree } from './script/read-script';
import { scopedClassExportOf } from './script/scoped-class';
import { walk } from './script/syntax';
import { emptyTemplate, type TemplateFacts } from './template/facts';
import { readTemplates } from './template/read-template';

const loadContentTag = lazy<typeof contentTag>('content-tag');

const PLAIN_TAG = /<template>(?:(?!<template)[^])*?<\/template>/g;

/** Ember's helpers that have to be imported into a template tag, and what we call them. */
const KEYWORDS: Record<string, Record<string, string>> = {
  '@ember/helper': { concat: 'concat', hash: 'hash', array: 'array', fn: 'fn', get: 'get' },
  '@ember/modifier': { on: 'on' },
  '@ember/routing': { LinkTo: 'LinkTo' },
  '@ember/component': { Input: 'Input', Textarea: 'Textarea' },
};

export interface TemplateTagFacts {
  script: ScriptFacts;
  template: TemplateFacts;
}

interface TemplateTag extends Span {
  content: Span;
  /** Whether it is the template of a class, and so no expression. */
  isMember: boolean;
}

interface FoundTags {
  tags: TemplateTag[];
  script: SourceFile;
  tree?: ScriptTree;
}

/** Reads a .gjs or .gts file as one script and one template, which holds all of the file's. */
export function readTemplateTags(source: SourceFile, settings: Settings): TemplateTagFacts {
  const found = scanTags(source) ?? parseTags(source);
  if ('code' in found)
    return { script: emptyScript(), template: { ...emptyTemplate(), problems: [found] } };

  const script = readScript(found.script, settings, found.tree);
  const imported = new Map(
    Array.from(script.bindings, ([local, link]) => [local, keywordOf(link, settings)] as const),
  );
  return {
    script,
    template: readTemplates(
      source,
      found.tags.map(({ content }) => content),
      imported,
    ),
  };
}

/**
 * Finds everyday tags without content-tag, which would parse the whole script a second time. It gives
 * up unless the script then parses, with each stand-in as code and not in a string or comment.
 */
function scanTags(source: SourceFile): FoundTags | undefined {
  const { text } = source;
  const tags = Array.from(text.matchAll(PLAIN_TAG), (match): TemplateTag => {
    const [start, end] = [match.index, match.index + match[0].length];
    const content = { start: start + '<template>'.length, end: end - '</template>'.length };
    return {
      start,
      end,
      content,
      isMember: /[{};]/.test(text.slice(0, start).trimEnd().slice(-1)),
    };
  });
  if (text.split('<template').length !== tags.length + 1) return undefined;
  const script = withStandIns(source, tags);
  const tree = parseScript(script, true);
  if (tree instanceof Error || tree.errors?.length) return undefined;
  const unseen = new Set(tags.map(({ start }) => start));
  walk(tree.program, (node) => {
    if (node.type === 'Identifier' && node.name === TEMPLATE_STAND_IN) unseen.delete(node.start!);
    return tags.some(({ start }) => node.start! <= start && start < node.end!);
  });
  return unseen.size === 0 ? { tags, script, tree } : undefined;
}

function parseTags(source: SourceFile): FoundTags | Problem {
  try {
    const tags = new (loadContentTag().Preprocessor)()
      .parse(source.text, { filename: source.path })
      .map(({ range, contentRange, type }) => ({
        ...toSpan(range),
        content: toSpan(contentRange),
        isMember: type === 'class-member',
      }))
      .sort((a, b) => a.start - b.start);
    return { tags, script: withStandIns(source, tags) };
  } catch (error) {
    return toProblem(error as Error, source);
  }
}

/** The same text with a name in the place of each tag, so that it is plain JavaScript and offsets hold. */
function withStandIns({ path, text }: SourceFile, tags: readonly TemplateTag[]): SourceFile {
  for (const { start, end, isMember } of tags) {
    const standIn = TEMPLATE_STAND_IN + (isMember ? ';' : '');
    text = text.slice(0, start) + standIn.padEnd(end - start) + text.slice(end);
  }
  return new SourceFile(path, text);
}

function keywordOf(link: ModuleLink, { dialects }: Settings): string | undefined {
  if (typeof link !== 'object') return undefined;
  const { request, name } = link;
  if (name === scopedClassExportOf(request, dialects)) return 'scoped-class';
  return Object.hasOwn(KEYWORDS[request] ?? {}, name) ? KEYWORDS[request]![name] : undefined;
}

function toSpan(range: { startUtf16Codepoint: number; endUtf16Codepoint: number }): Span {
  return { start: range.startUtf16Codepoint, end: range.endUtf16Codepoint };
}

function toProblem(
  { message, source_code: frame = '' }: Error & { source_code?: string },
  source: SourceFile,
): Problem {
  const [, line = 1, column = 1] = /:(\d+):(\d+): /.exec(message) ?? [];
  const reason = /[×x] (.+)/.exec(frame)?.[1] ?? 'syntax error';
  return {
    code: 'template-syntax',
    message: `This file can't be parsed: ${reason.replace(/\.$/, '')}.`,
    fix: 'Fix the JavaScript here, or close the `<template>` before it.',
    offset: source.offsetAt({ line: Number(line), column: Number(column) }),
  };
}
