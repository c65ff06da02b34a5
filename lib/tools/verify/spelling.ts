// Computed values are mostly spelled one way. This deals with what two minifiers, or two ways to
// name files and keyframes, can still make look different.

import { hash } from 'node:crypto';
import type { Difference, Pair } from './compare';
import type { Tab } from './tab';

const URL_TOKEN = /url\("((?:[^"\\]|\\.)*)"\)/g;
const NUMBER = /-?\d*\.?\d+(?:e[-+]?\d+)?/g;

const RESPELLINGS: [pattern: RegExp, plain: string][] = [
  [/cubic-bezier\(0.25, 0.1, 0.25, 1\)/g, 'ease'],
  [/cubic-bezier\(0, 0, 1, 1\)/g, 'linear'],
  [/cubic-bezier\(0.42, 0, 1, 1\)/g, 'ease-in'],
  [/cubic-bezier\(0, 0, 0.58, 1\)/g, 'ease-out'],
  [/cubic-bezier\(0.42, 0, 0.58, 1\)/g, 'ease-in-out'],
  [/(?<=linear-gradient\()(to bottom|180deg), /g, ''],
  [/(?<=linear-gradient\()to top,/g, '0deg,'],
  [/(?<=linear-gradient\()to right,/g, '90deg,'],
  [/(?<=linear-gradient\()to left,/g, '270deg,'],
  // Where the first and the last colour of a gradient stand anyway.
  [/(?<=gradient\((?:[^()]*, )?\w+\([^()]*\)) 0(%|px)(?=,)/g, ''],
  [/(?<=gradient\(.*\)) 100%(?=\))/g, ''],
];

/** In these, `0%` and `0px` are the same. In `flex-basis` or `height` they are not. */
const POSITION = /position|origin|radius|image|translate|^(margin|padding)/;

/** Whether the two values of a difference mean the same. */
export async function isRespelled(
  { property, values }: Difference,
  tabs: Pair<Tab>,
): Promise<boolean> {
  const agreeAfter = async (
    change: (value: string, tab: Tab) => string | Promise<string>,
  ): Promise<boolean> => {
    const [ours, theirs] = await Promise.all(values.map((value, i) => change(value, tabs[i]!)));
    return areClose(plain(property, ours!), plain(property, theirs!));
  };
  if (property === 'animation-name') return agreeAfter(withoutKeyframesNames);
  if (values.every((value) => value.includes('url('))) {
    return (await agreeAfter(withoutFingerprints)) || agreeAfter(withContents);
  }
  return agreeAfter((value) => value);
}

function plain(property: string, value: string): string {
  if (property === 'transform') return plainTransform(value);
  if (property === 'font-family') return value.replaceAll('"', '').toLowerCase();
  const text = RESPELLINGS.reduce((all, [pattern, to]) => all.replace(pattern, to), value);
  return POSITION.test(property) ? text.replace(/(?<![\d.])0%/g, '0px') : text;
}

/** `translateY(2px)` → `translate(0, 2px, 0)` */
function plainTransform(value: string): string {
  return value
    .replace(/(?<![\d.])0(px|%)/g, '0')
    .replace(/rotateZ\(|rotate3d\(0, 0, 1, /g, 'rotate(')
    .replace(/(translate|scale)(X|Y|Z|3d)?\(((?:[^()]|\([^()]*\))*)\)/g, (_, name, axis, list) => {
      const given: string[] = list.split(', ');
      const all = Array(3).fill(name === 'scale' ? '1' : '0');
      if (name === 'scale' && !axis) given[1] ??= given[0]!;
      all.splice(Math.max('XYZ'.indexOf(axis), 0), given.length, ...given);
      return `${name}(${all.join(', ')})`;
    });
}

/** Minifiers round: `33.333333%` → `33.3333%`, and an alpha to the nearest 255th. */
function areClose(ours: string, theirs: string): boolean {
  if (ours === theirs) return true;
  if (/["']/.test(ours) || ours.replace(NUMBER, '0') !== theirs.replace(NUMBER, '0')) return false;
  const others = theirs.match(NUMBER)!;
  return ours.match(NUMBER)!.every((number, i) => Math.abs(+number - +others[i]!) < 0.0045);
}

/** `fade-1a2b` → `{opacity}`. A name without keyframes does nothing. */
function withoutKeyframesNames(value: string, { css }: Tab): string {
  return value.replace(/[^,\s]+/g, (name) =>
    Object.hasOwn(css.keyframes, name) ? `{${css.keyframes[name]}}` : 'none',
  );
}

/** `url("http://host/assets/logo-1a2b3c4d.png")` → `url("logo.png")` */
function withoutFingerprints(value: string): string {
  return value.replace(/(?<=url\(")(?!data:)[^"]*\/|[-.][\da-f]{8,32}(?=[-.])/g, '');
}

/** Puts a hash of each file in place of its URL, since a bundler may rename or inline it. */
async function withContents(value: string, tab: Tab): Promise<string> {
  const hashes = await Promise.all(
    Array.from(value.matchAll(URL_TOKEN), async ([, url]) => {
      const bytes = await tab.download(url!.replace(/\\(["'\\])/g, '$1'));
      // An SVG that is inlined gets other quotes and spaces.
      const text = bytes?.toString('latin1');
      const content = text?.includes('<svg') ? text.replace(/["'\s]/g, '') : bytes;
      return content ? hash('sha256', content) : url;
    }),
  );
  return value.replace(URL_TOKEN, () => `url("${hashes.shift()}")`);
}
