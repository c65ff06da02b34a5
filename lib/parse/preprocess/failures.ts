// What a preprocessor throws is either a mistake in a stylesheet, or a failure of the tool itself.

import { fileURLToPath } from 'node:url';
import type { Node } from 'postcss';
import { placeOfThrown, scriptsInStack } from '../../project/config-file';
import { isInstalled } from '../../project/disk';
import { extensionOf } from '../../project/file-kinds';
import { requestsIn } from '../../project/global-imports';
import type { Settings } from '../../project/project';
import { LOOKUPS } from '../../project/resolver/lookups';
import { packageNameOf } from '../../project/resolver/resolver';
import { diagnoseOption } from '../../project/settings';
import { closure } from '../../shared/collections';
import { replaceLiterals } from '../../shared/css/tokens';
import { diagnose, Refusal, type Diagnostic } from '../../shared/diagnostics/diagnostic';
import type { Position, SourceFile } from '../../shared/diagnostics/source-file';
import { POSTCSS_CONFIGS } from './host-steps';

export type Failure = Mistake | { ofTool: Diagnostic };

/** In the text that the step was given, or in a file that this imports. */
export interface Mistake extends Place {
  message: string;
  /** What to do, if the mistake is one that we know. */
  fix?: string;
}

interface Place extends Position {
  /** From the project's root. */
  file: string;
}

/** Sass, PostCSS, Lightning CSS, Less and Stylus each say where in their own way. */
type Thrown = Partial<
  Position & Error & Record<'sassMessage' | 'reason' | 'file' | 'filename', string>
> & { span?: { url?: URL; start: Position }; loc?: Position; postcssNode?: Node };

/** Tailwind puts it in the message: `/app/x.css:6:1: Missing closing }` */
const LEADING_PLACE = /^(.+?):(\d+):(\d+): /;

const DIRECTIVE = String.raw`(?:@(?:apply|variant|plugin|config|reference|import|source|utility)|theme\()`;

/** `input` is what the step that threw was given. */
export function failureOf(thrown: unknown, input: SourceFile, settings: Settings): Failure {
  const error = Object(thrown) as Thrown;
  const said = (error.sassMessage ?? error.reason ?? error.message ?? String(thrown)).split(
    '\n',
  )[0]!;
  const start = { file: input.path, line: 1, column: 1 };
  if (/call stack size|stack overflow/i.test(said)) {
    const fix = 'Look for a function, mixin or import that leads back to itself.';
    return { ...start, message: 'The preprocessor went too deep in this stylesheet.', fix };
  }

  const named = namedPlace(error, said, input.path, settings);
  const isVague = !named || (named.line === 1 && named.column === 1);
  const isBug = [TypeError, ReferenceError].some((kind) => thrown instanceof kind);
  const guessed =
    isVague && !isBug && (quotedPlace(said, input, settings) ?? placeOfNode(error, settings));
  const place = guessed || named;
  const fix = thrown instanceof Refusal ? thrown.fix : undefined;
  if (place || fix) return { ...start, ...place, message: said.replace(LEADING_PLACE, ''), fix };
  return { ofTool: diagnoseTool(thrown, said, input.path, settings) };
}

function namedPlace(
  error: Thrown,
  said: string,
  own: string,
  { files }: Settings,
): Place | undefined {
  const { span } = error;
  const [, leading, ...numbers] = LEADING_PLACE.exec(said) ?? [];
  const inUrl = span?.url?.protocol === 'file:' ? fileURLToPath(span.url) : undefined;
  const location = inUrl ?? error.file ?? error.filename ?? leading;
  const file =
    location && files.isFile(files.pathOf(location)) ? files.pathOf(location) : undefined;
  const [line, column] = span
    ? [span.start.line + 1, span.start.column + 1]
    : file && leading
      ? numbers.map(Number)
      : [error.loc?.line ?? error.line, error.loc?.column ?? error.column];
  if (!line && !(file && error.file)) return undefined;
  return { file: file ?? own, line: line ?? 1, column: column ?? 1 };
}

/** PostCSS notes the node that a plugin was at when it threw. */
function placeOfNode({ postcssNode: node }: Thrown, { files }: Settings): Place | undefined {
  const { input, start } = (node?.parent && node.source) || {};
  const file = input?.file && files.pathOf(input.file);
  return file && start && files.isFile(file) ? { ...start, file } : undefined;
}

/** Tailwind names no place, but it quotes the word: "Cannot apply unknown utility class `p-x`". */
function quotedPlace(
  said: string,
  input: SourceFile,
  { files, resolver }: Settings,
): Place | undefined {
  const [, , word] = /([`'"])(.+?)\1/.exec(said) ?? [];
  if (!word) return undefined;
  const literal = word.replace(/\W/g, '\\$&');
  const pattern = new RegExp(
    /^@|\(/.test(word) ? literal : `(?<![\\w:-])(?=${literal}(?![\\w-]))(?<=${DIRECTIVE}[^;{}]*)`,
  );
  const importsOf = (source: SourceFile): SourceFile[] =>
    requestsIn(source, files)
      .flatMap((request) => resolver.find(request, source.path, LOOKUPS.css) ?? [])
      .filter((file) => !isInstalled(file))
      .map((file) => files.read(file, []));

  for (const source of closure([input], importsOf)) {
    const offset = replaceLiterals(source.text, (text, kind) =>
      kind === 'comment' ? ' '.repeat(text.length) : text,
    ).search(pattern);
    if (offset >= 0) return { file: source.path, ...source.positionAt(offset) };
  }
  return undefined;
}

/** At the line of the project's that threw, or else where the project sets up the package that did. */
function diagnoseTool(
  thrown: unknown,
  said: string,
  file: string,
  { files }: Settings,
): Diagnostic {
  const [first] = scriptsInStack(thrown);
  const inPackage =
    first && isInstalled(first.location) && first.location.split(/node_modules[\\/]/).at(-1)!;
  const name = inPackage && packageNameOf(inPackage.replaceAll('\\', '/'));
  const problem = {
    code: 'preprocessor' as const,
    message: `The preprocessor for .${extensionOf(file)} files failed${name ? ` in ${name}` : ''}: ${said}`,
    fix: `Check that it is installed and set up correctly. It failed on ${file}, but named no mistake there.`,
  };
  const own = placeOfThrown(thrown, files);
  if (own) return diagnose(own.source, { ...problem, offset: own.offset });
  const mention = (key: string): Diagnostic =>
    diagnoseOption(files, { ...problem, key }, [...POSTCSS_CONFIGS, 'package.json']);
  const places = [name || [], 'preprocessors', 'plugins'].flat().map(mention);
  return { ...(places.find(({ source }) => source.text !== '') ?? places[0]!), ...problem };
}
