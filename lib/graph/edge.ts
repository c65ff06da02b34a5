import type { Unit } from '../project/layout';

/** One way in which a unit may be brought onto the page. */
export interface Edge {
  to: Unit;
  /**
   * A `call` renders it in place. A `value` is `(component "x")` or an import comment, an `import`
   * is a script's, and a `string` only mentions its name.
   */
  kind: 'call' | 'value' | 'import' | 'string';
  /** The file that says so. */
  file: string;
  /**
   * Set if no first render is expected to follow it, so no visit waits for the CSS behind it. It
   * still counts wherever a missing edge would cost a style or a module.
   */
  isWeak?: boolean;
  /**
   * Set on a weak edge whose string is this part of the name, and may get to an open
   * `{{component x}}`. An entry that reaches such a call may follow it after all.
   */
  mentions?: 'start' | 'end';
}

/** Whether an entry that reaches an open `{{component x}}` follows an edge, wherever it leads. */
export function countsWithOpenCall({ isWeak, mentions }: Edge): boolean {
  return !isWeak || mentions === 'start';
}

/** The same edge, which no first visit follows. */
export function weakened({ to, kind, file }: Edge): Edge {
  return { to, kind, file, isWeak: true };
}
