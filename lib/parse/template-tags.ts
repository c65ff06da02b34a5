import type * as contentTag from 'content-tag' with { 'resolution-mode': 'require' };
import type { Settings } from '../project/project';
import type { Problem } from '../shared/diagnostics/diagnostic';
import { SourceFile, type Span } from '../shared/diagnostics/source-file';
import { lazy } from '../shared/lazy';
import { emptyScript, type ModuleLink, type ScriptFacts } from './script/facts';
import { TEMPLATE_STAND_IN } from './script/module-links';
import { readScript } from './script/read-script';
import { scopedClassExportOf } from './script/scoped-class';
import { emptyTemplate, type TemplateFacts } from './template/facts';
import { readTemplates } from './template/read-template';

const loadContentTag = lazy<typeof contentTag>('content-tag');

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

/** Reads a .gjs or .gts file as one script and one template, which holds all of the file's. */
export function readTemplateTags(source: SourceFile, settings: Settings): TemplateTagFacts {
  let tags;
  try {
    tags = new (loadContentTag().Preprocessor)().parse(source.text, { filename: source.path });
  } catch (error) {
    return {
      script: emptyScript(),
      template: { ...emptyTemplate(), problems: [toProblem(error as Error, source)] },
    };
  }
  tags.sort((a, b) => a.range.startByte - b.range.startByte);

  let text = source.text;
  for (const { range, type } of tags) {
    const { start, end } = toSpan(range);
    const standIn = TEMPLATE_STAND_IN + (type === 'class-member' ? ';' : '');
    text = text.slice(0, start) + standIn.padEnd(end - start) + text.slice(end);
  }
  const script = readScript(new SourceFile(source.path, text), settings);

  const imported = new Map(
    Array.from(script.bindings, ([local, link]) => [local, keywordOf(link, settings)] as const),
  );
  return {
    script,
    template: readTemplates(
      source,
      tags.map(({ contentRange }) => toSpan(contentRange)),
      imported,
    ),
  };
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
