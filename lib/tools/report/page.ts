import { hash } from 'node:crypto';
import type { ReportData } from '../../../addon/report/data';
import { browserCode } from '../../shared/browser-code';

/** The report as one page that fetches nothing. The app's own text gets in only as JSON. */
export function pageOf(data: ReportData): string {
  const script = `(function () {\n${browserCode('report/main')}\n})();`;
  const allowed = (text: string): string => `'sha256-${hash('sha256', text, 'base64')}'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src ${allowed(STYLE)}; script-src ${allowed(script)}">
<link rel="icon" href="data:,">
<title>stylegraph report</title>
<style>${STYLE}</style>
</head>
<body>
<noscript>This report needs JavaScript.</noscript>
<script type="application/json" id="data">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}

/** The report's own CSS. */
const STYLE = `
:root {
  color-scheme: light dark;
  --page: light-dark(#f6f5f2, #15171c);
  --card: light-dark(#ffffff, #1e2128);
  --ink: light-dark(#1d2026, #e9ebef);
  --soft: light-dark(#5d6470, #a0a7b4);
  --line: light-dark(#e2e0da, #333843);
  --bar: light-dark(#a9b7cf, #55668a);
  --accent: light-dark(#c23a1e, #ff8a6b);
  --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, monospace;
}
:root[data-theme='light'] { color-scheme: light; }
:root[data-theme='dark'] { color-scheme: dark; }
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body {
  max-width: 76rem; margin: 0 auto; padding: 1.75rem 1.25rem 3rem;
  background: var(--page); color: var(--ink); font: 0.9375rem/1.45 system-ui, sans-serif;
}
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
header { display: flex; align-items: start; justify-content: space-between; gap: 1rem; margin-bottom: 1.25rem; }
header button { flex: none; }
h1 { margin: 0; font-size: 1.625rem; line-height: 1.2; overflow-wrap: anywhere; }
h2 { margin: 0; font-size: 1.0625rem; }
h3 { margin: 0; font-size: 0.9375rem; overflow-wrap: anywhere; }
p { margin: 0; }
code, pre { font: 0.8125rem/1.5 var(--mono); overflow-wrap: anywhere; }
.soft { color: var(--soft); font-size: 0.8125rem; }
button, select, input { font: inherit; color: inherit; }
.control { max-width: 100%; padding: 0.3rem 0.6rem; border: 1px solid var(--line); border-radius: 6px; background: var(--card); }
.controls { display: flex; flex-wrap: wrap; align-items: center; gap: 0.5rem 1rem; margin: 0.75rem 0; }
.controls label { display: flex; align-items: center; gap: 0.4rem; min-width: 0; }
button { cursor: pointer; }

main { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 1rem; }
section, .figure { padding: 1rem 1.125rem; border: 1px solid var(--line); border-radius: 10px; background: var(--card); }
.wide, .figures, .with-scripts > :is(#passes, #routes) { grid-column: 1 / -1; }
.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(9.5rem, 1fr)); gap: 1rem; }
.figure strong { display: block; font-size: 1.75rem; line-height: 1.25; font-variant-numeric: tabular-nums; }
.figure.best strong { color: var(--accent); }

.scroll { position: relative; max-height: 21.5rem; margin-top: 0.5rem; overflow: auto; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 0.2rem 0.4rem; text-align: right; white-space: nowrap; font-weight: normal; }
th:first-child { text-align: left; white-space: normal; overflow-wrap: anywhere; min-width: 7rem; }
thead th { position: sticky; top: 0; background: var(--card); color: var(--soft); font-size: 0.8125rem; }
td:has(.bar) { width: 32%; }
#routes td:has(.bar) { width: 15%; }
.bar { display: flex; height: 0.7rem; }
.bar span { border-radius: 2px; background: var(--bar); }
.bar span + span { background: var(--accent); }
.link { padding: 0; border: 0; background: none; text-align: left; text-decoration: underline; text-decoration-color: var(--bar); text-underline-offset: 3px; }

.explorer { display: grid; grid-template-columns: minmax(0, 1fr) 19rem; gap: 1rem; }
.treemap { position: relative; height: 25rem; }
.treemap p { padding: 2rem; text-align: center; }
[data-spread='all'] { --fill: light-dark(#f6c3a4, #7d4630); }
[data-spread='some'] { --fill: light-dark(#b5c9ea, #35507f); }
[data-spread='one'] { --fill: light-dark(#d5eadb, #2c4a42); }
.key::before { content: ''; display: inline-block; width: 0.8em; height: 0.8em; margin-right: 0.35em; border-radius: 2px; background: var(--fill); }
.tile {
  position: absolute; display: flex; flex-direction: column; padding: 0; overflow: hidden;
  border: 1px solid var(--card); border-radius: 4px; text-align: left; font-size: 0.75rem; line-height: 1.25;
  background: var(--fill); contain: strict;
}
.tile span { max-width: 100%; padding: 0 0.3rem; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; flex: none; }
.tile span:first-child { padding-top: 0.25rem; font-weight: 600; }
.tile.small span { display: none; }
.tile:hover { filter: brightness(1.08); }
.tile[aria-pressed='true'] { z-index: 1; outline: 2px solid var(--accent); outline-offset: -2px; }
.tile:focus-visible { z-index: 2; outline: 3px solid var(--ink); outline-offset: -1px; }
.details { position: relative; display: grid; align-content: start; gap: 0.5rem; max-height: 25rem; overflow: auto; }
.details ol { margin: 0; padding: 0 0 0 0.75rem; border-left: 2px solid var(--bar); list-style: none; overflow-wrap: anywhere; }
.details li + li { margin-top: 0.35rem; }
.details li .soft { display: block; }

.findings { margin: 0.5rem 0; padding: 0; list-style: none; }
.findings li { padding: 0.6rem 0; border-top: 1px solid var(--line); overflow-wrap: anywhere; }
.findings pre { margin: 0.35rem 0 0; padding: 0.4rem 0; border-radius: 6px; background: var(--page); white-space: pre-wrap; }
.findings pre span { display: block; padding-left: 3.4em; text-indent: -3.4em; }
.findings pre span::before { content: attr(data-line); display: inline-block; width: 2.6em; margin-right: 0.8em; color: var(--soft); text-align: right; text-indent: 0; }

@media (max-width: 52rem) {
  main, .explorer { grid-template-columns: minmax(0, 1fr); }
  td:has(.bar) { width: 15%; }
}
`;
