import postcss, { type ChildNode, type Root, type Syntax } from 'postcss';
import {
  diagnose,
  orRefused,
  type Diagnostic,
  type DiagnosticCode,
} from '../../shared/diagnostics/diagnostic';
import { SourceFile } from '../../shared/diagnostics/source-file';
import { lazy } from '../../shared/lazy';
import { parseCss } from './parse';

export const scssSyntax = lazy<Required<Syntax>>('postcss-scss');

/** A stylesheet's syntax, for a dialect that edits the text before Sass or PostCSS gets it. */
export class EditableStylesheet {
  readonly root: Root = postcss.root();
  readonly #edited: SourceFile;

  /** `text` is the source's own, unless a plugin has run. One that doesn't parse is reported, and stands as empty. */
  constructor(
    readonly source: SourceFile,
    text: string,
    private readonly isScss: boolean,
    private readonly diagnostics: Diagnostic[],
  ) {
    this.#edited = new SourceFile(source.path, text);
    const parsed = parseCss(
      this.#edited,
      isScss ? (scssSyntax().parse as typeof postcss.parse) : undefined,
    );
    if ('code' in parsed)
      diagnostics.push(diagnose(source, { ...parsed, offset: this.#offsetOf(parsed.offset) }));
    else this.root = parsed;
  }

  toString(): string {
    return this.root.toString(this.isScss ? scssSyntax().stringify : undefined);
  }

  /** Takes a node out and leaves its line breaks, so that no later line moves. */
  remove(node: ChildNode): void {
    const text = node.toString().replace(/[^\n]/g, '');
    node.replaceWith(
      postcss.comment({ text, raws: { before: node.raws.before, left: '', right: '' } }),
    );
  }

  /** Runs an edit of one node, and reports a `Refusal` there. The node then goes, or it would be reported again. */
  at(node: ChildNode, code: DiagnosticCode, edit: () => void): void {
    orRefused(edit, ({ message, fix }) => {
      const offset = this.#offsetOf(node.source?.start?.offset ?? 0);
      this.diagnostics.push(diagnose(this.source, { code, message, fix, offset }));
      if (node.parent) this.remove(node);
    });
  }

  #offsetOf(offset: number): number {
    return this.source.offsetAt(this.#edited.positionAt(offset));
  }
}
