/** One route in the table that the build writes into the loader. */
export type Row = [
  /** Its name in lower case, without `-` and `_`. */
  key: string,
  /** The indices of the stylesheets that it needs, among the links in the page's `<template>`. */
  links: number[],
  /** Set if it fetches the rest even with `loadRest: false`: it may show any component. */
  isWild?: 1,
];
