import type { InPage } from './in-page';
import { classesOnPage, missedRules } from './missed-rules';
import { readPageCss } from './page-css';
import { evaluatedAmong, readRest, watchMisses } from './scripts';
import { takeSnapshot } from './snapshot';
import {
  linkedStylesheets,
  linkWhole,
  readSubsets,
  unlinkWhole,
  whenIdleEnds,
} from './stylesheets';
import { isQuiet, readState, startTransition, watchPage } from './watcher';

/** These modules run afresh for each call, so what must last is kept on `window`. */
export const inPage: InPage = {
  watchPage,
  isQuiet,
  readState,
  startTransition,
  takeSnapshot,
  readPageCss,
  linkedStylesheets,
  readSubsets,
  whenIdleEnds,
  linkWhole,
  unlinkWhole,
  missedRules,
  classesOnPage,
  watchMisses,
  readRest,
  evaluatedAmong,
};
