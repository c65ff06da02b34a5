/** One route in the table that the build writes into the loader. */
export type Row = [
  /** Its name in lower case, without `-` and `_`. The application's is empty. */
  key: string,
  /** The subsets that lack nothing for it, smallest first, as indices of the page's inert links. */
  subsets: number[],
  /** Set if it fetches the whole even with `loadRest: false`: it may show any component. */
  isWild?: 1,
];
