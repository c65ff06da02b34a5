/** One route in the table that the build writes into the page. */
export type Row = [
  /** Its name in lower case, without `-` and `_`. */
  key: string,
  /** The indices of the stylesheets that it needs. */
  links: number[],
  /** Whether it has a `{{component x}}` that may show any component. */
  isWild: 0 | 1,
  /** The paths that lead to it, as a regular expression. */
  urls?: string,
];
