/** All that the report's page shows, as plain data. */
export interface ReportData {
  app: string;
  written: Size;
  /** All of production's CSS, in one file. */
  shipped: Size;
  median?: FirstVisit;
  /** What the split saves, or why there is none. */
  summary?: string;
  /** Development's output, and then that after each pass in turn. */
  steps: PassSize[];
  routes: ReportRoute[];
  /** What every first visit loads, the largest first. */
  sharedCauses: SharedCause[];
  components: Component[];
  unusedRules: ReportFinding[];
  unreached: ReportFinding[];
  global?: GlobalSurvey;
  blocking?: BlockingCss;
  /** The app's script, if `split.components` is on. */
  scripts?: FirstVisits;
}

export interface Size {
  bytes: number;
  gzip: number;
}

/** The CSS in one file, and the class names that it needs in templates. */
export interface PassSize extends Size {
  name: string;
}

/** What a first visit to an entry point fetches. */
export interface FirstVisit extends Size {
  name: string;
  files: number;
  /** The total with the whole file too. */
  withWhole: Size;
}

export interface ReportRoute extends FirstVisit {
  /** The components that it reaches. Each comes with the last step of a shortest path to it. */
  reaches: Link[];
}

/** What first visits wait for, of something that only a finished build can measure exactly. */
export interface FirstVisits {
  /** Whether it was measured as it is written, and not in a finished build. */
  isFromSources: boolean;
  visits: FirstVisit[];
  median?: FirstVisit;
  /** What the option that splits it does, if that is on. */
  summary?: string;
}

/** All the CSS that first visits wait for: vendor, global and scoped. */
export interface BlockingCss extends FirstVisits {
  /** The median with `split: { global: true }`, if that is off and would pay. */
  ifSplit?: FirstVisit;
}

/** One reason for which every first visit waits for some CSS. */
export interface SharedCause {
  /** Before compression. */
  bytes: number;
  cause: string;
  /** What would shrink it. */
  fix: string;
}

/** One step of a path, between indices of `components`. The first step has no `from`. */
export type Link = [to: number, how: string, from?: number];

export interface Component {
  name: string;
  /** Its stylesheet, or else its template or script. */
  file: string;
  /** Its share of production's rules, in bytes before compression. */
  bytes: number;
}

export interface ReportFinding {
  title: string;
  file: string;
  /** The number of the first of its `lines`. */
  line: number;
  lines: string[];
}

/** What `check --global` finds. Bytes are of minified rules. */
export interface GlobalSurvey {
  rules: number;
  bytes: number;
  /** By stylesheet, the rules with a class that nothing mentions. */
  unused: GlobalGroup[];
  /** By template, the rules that only it can match. */
  scopable: GlobalGroup[];
  /** A line on each thing that could not be read. */
  unread: string[];
  /** The packages whose classes could not be looked for. */
  notInstalled: string[];
}

export interface GlobalGroup {
  file: string;
  bytes: number;
  rules: GlobalRule[];
}

export interface GlobalRule {
  file: string;
  line: number;
  selector: string;
  bytes: number;
  /** Its classes that nothing mentions. */
  missing?: string[];
}
