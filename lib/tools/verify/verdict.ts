import type { Program } from '../../compile/program';
import { unique } from '../../shared/collections';
import { counted } from '../../shared/diagnostics/format';
import type { Cause } from './blame';
import { CHILDREN, few, type Pair } from './compare';
import type { Coverage } from './coverage';
import type { Finding } from './findings';
import { isAnyLate } from './late';
import { LateFixes } from './late-fixes';
import { describeMisses } from './miss-fixes';
import { endedAlike } from './outcome';
import type { PageResult, Visit } from './verify';

/** What the two builds are called, and whether the first is only there to be compared with. */
interface Sides {
  names: Pair<string>;
  /** After a value: `red in development`. */
  phrases: Pair<string>;
  isMove: boolean;
}

export const ENVIRONMENTS: Sides = {
  names: ['development', 'production'],
  phrases: ['in development', 'in production'],
  isMove: false,
};
export const MOVE: Sides = { names: ['before', 'now'], phrases: ['before', 'now'], isMove: true };

/** Puts the results of a run in words, and decides whether it has passed. */
export class Verdict {
  readonly #pages: PageResult[] = [];
  readonly #fixes: LateFixes;

  constructor(
    private readonly sides: Sides,
    private readonly program: Program,
  ) {
    this.#fixes = new LateFixes(program);
  }

  get hasPassed(): boolean {
    return (
      this.#pages.some(hasRendered) &&
      !this.#pages.some(
        (page) => differs(page) || hasMissed(page) || isLate(page) || this.#failsByThrowing(page),
      )
    );
  }

  /** Takes the result of a page, and gives its lines. */
  add(page: PageResult): string {
    this.#pages.push(page);
    const { path, visits } = page;
    const trouble = visits.flatMap(({ outcomes }) => outcomes[1].troubles)[0];
    const word = differs(page)
      ? 'DIFFERS'
      : hasMissed(page)
        ? 'MISS'
        : isLate(page)
          ? 'LATE'
          : (trouble?.kind.toUpperCase() ?? 'same');
    const leftOut = leftOutOf(page).length;
    const counts = [
      ...(visits[0].elements > 0 ? [counted(visits[0].elements, 'element')] : []),
      ...(leftOut > 0 ? [`${leftOut} left out`] : []),
    ].join(', ');

    // What the direct visit has shown is not told again.
    const told = new Set<string>();
    const tell = (texts: string[], heading?: string): string[] => {
      const fresh = texts.filter((text) => !told.has(text) && told.add(text));
      return heading && fresh.length > 0 ? [`  ${heading}:`, ...fresh] : fresh;
    };
    const details = [
      ...visits.flatMap((visit) =>
        tell(this.#details(visit), visit.from && `After a transition from ${visit.from}`),
      ),
      ...tell(this.#fixes.describe(page.lateForHtml), 'Before the app started'),
    ];
    return [`${word.padEnd(7)} ${path}${counts && ` (${counts})`}`, ...details].join('\n');
  }

  summary(widths: readonly number[], { counts }: Coverage): string {
    const pages = this.#pages;
    const rendered = pages.filter(hasRendered).length;
    const thrown = pages.filter((page) => this.#failsByThrowing(page)).length;
    const late = pages.filter(isLate).length;
    const subsets = pages.filter(({ visits }) => visits[0].late).length;
    const missed = pages.filter(hasMissed).length;
    const split = pages.filter(({ visits }) => visits[0].misses).length;
    const leftOut = pages.flatMap(leftOutOf);
    const labels = unique(leftOut);
    const lines = [
      `${counted(pages.length, 'page')} compared at ${widths.join(', ')} px: ${pages.filter(differs).length || 'none'} differed${thrown ? `, ${thrown} threw` : ''}.`,
      late > 0
        ? `${counted(late, 'page')} showed something before its CSS had loaded.`
        : subsets > 0 &&
          `${counted(subsets, 'page')} started with a subset, and no rule arrived late.`,
      missed > 0
        ? `${counted(missed, 'page')} asked for a module before its script had loaded.`
        : split > 0 &&
          `The scripts of ${counted(split, 'page')} were checked for misses, and there were none.`,
      ...unique(pages.flatMap(({ visits }) => visits.flatMap((visit) => this.#causes(visit)))),
      rendered > 0 &&
        rendered < pages.length &&
        `Only ${rendered} of them rendered the requested page. The routes of the others were not verified.`,
      this.#transitions(),
      leftOut.length > 0 &&
        `Left out ${counted(leftOut.length, 'element')} that a script keeps changing, or that two loads of one build show differently: ${few(labels)}.`,
      counts.total > 0
        ? `${counts.matched} of ${counted(counts.total, 'scoped rule')} (${Math.floor((100 * counts.matched) / counts.total)}%) matched on some page.`
        : `No scoped rules were found ${this.sides.phrases[1]}.`,
      rendered === 0 &&
        'No page rendered, so nothing was verified.\n  Fix: If the app needs its API, give --proxy. If it needs a login, give --storage-state.',
    ];
    return lines.filter(Boolean).join('\n');
  }

  /** An error that the app threw before a move too is not the move's doing. */
  #failsByThrowing({ visits }: PageResult): boolean {
    const troubles = visits.flatMap(({ outcomes }) => outcomes.flatMap((one) => one.troubles));
    return !this.sides.isMove && troubles.some(({ kind }) => kind === 'threw');
  }

  #transitions(): string {
    const reached = this.#pages.filter(({ visits }) => visits.length > 1).length;
    if (reached === this.#pages.length) return 'Each was also reached by a transition.';
    const why = this.#pages.every(({ visits }) => visits[0].outcomes[1].canTransition)
      ? `A transition needs another page that renders${this.#pages.some(hasMissed) ? ' without a miss' : ''}, to start from.`
      : 'A transition needs an Ember router with the `history` or `hash` location.';
    return `${reached || 'None'} of them ${reached > 1 ? 'were' : 'was'} also reached by a transition. ${why}`;
  }

  #details(visit: Visit): string[] {
    const { outcomes, findings, differing } = visit;
    const [ours, theirs] = outcomes.map(({ troubles }) => troubles.map(({ text }) => text));
    const troubles = unique([...ours!, ...theirs!]).map((text) => {
      const [isOurs, isTheirs] = [ours!.includes(text), theirs!.includes(text)];
      const where = isOurs && isTheirs ? 'in both builds' : `only ${this.sides.phrases[+isTheirs]}`;
      return `  The page ${text} (${where})`;
    });
    const failed = unique(outcomes.flatMap(({ failedRequests }) => failedRequests));
    const shown = unique(findings.map(({ boxes }) => boxes[0].index)).length;
    return [
      ...troubles,
      ...(failed.length > 0 ? [`  Requests that failed: ${few(failed)}`] : []),
      ...describeMisses(this.program, visit.misses, outcomes[1].route),
      ...this.#fixes.describe(visit.late),
      ...this.#causes(visit).map((cause) => `  ${cause}`),
      ...findings.map((finding) => `${this.#finding(finding)}\n`),
      ...(differing > shown ? [`  …and ${counted(differing - shown, 'more element')}.\n`] : []),
    ];
  }

  #causes({ findings }: Visit): string[] {
    const { phrases } = this.sides;
    const describe = ({ kind, orders }: Cause): string => {
      const [was, is] = orders.map((order, side) => `${order.join(', ')} ${phrases[side]}`);
      return kind === 'layers'
        ? `The cascade layers are in another order: ${was}; ${is}.`
        : `Two stylesheets are in another order, and the later one wins a tie: ${was}; ${is}.`;
    };
    return unique(findings.flatMap(({ cause }) => (cause ? describe(cause) : [])));
  }

  #finding({ boxes: [box], property, values, rules, width, state }: Finding): string {
    const { names, phrases } = this.sides;
    const head = [`  ${box.label}${box.pseudo}, at ${width} px, ${state}`, `    in ${box.path}`];
    if (property === CHILDREN) {
      const sides = values.flatMap((value, side) =>
        value === 'nothing' ? [] : `${value} only ${phrases[side]}`,
      );
      return [...head, `    children: ${sides.join('; ')}`].join('\n');
    }
    const labels = names.map((name) => (this.sides.isMove ? `rule ${name}:` : `${name} rule:`));
    return [
      ...head,
      `    ${property}: ${values[0]} ${phrases[0]}, ${values[1]} ${phrases[1]}`,
      ...labels.map((label, i) => `    ${label.padEnd(labels[0]!.length)} ${rules[i] ?? 'none'}`),
    ].join('\n');
  }
}

function differs({ visits }: PageResult): boolean {
  return visits.some(({ differing, outcomes }) => differing > 0 || !endedAlike(...outcomes));
}

function isLate({ visits, lateForHtml }: PageResult): boolean {
  return [lateForHtml, ...visits.map(({ late }) => late)].some(isAnyLate);
}

function hasMissed({ visits }: PageResult): boolean {
  return visits.some(({ misses }) => misses?.modules.length);
}

function hasRendered({ visits: [direct] }: PageResult): boolean {
  return direct.outcomes.every(({ troubles }) => troubles.length === 0);
}

/** Both visits mostly leave out the same elements, so the longer list stands for the page. */
function leftOutOf({ visits }: PageResult): string[] {
  return visits.map(({ leftOut }) => leftOut).sort((a, b) => b.length - a.length)[0]!;
}
