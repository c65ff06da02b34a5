import { hash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { ReportData } from './data';
import { STYLE } from './style';

const BROWSER = path.join(__dirname, 'browser');

/** The report as one page that fetches nothing. The app's own text gets in only as JSON. */
export function pageOf(data: ReportData): string {
  const script = bundledScript();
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

/** The compiled modules in browser/, which import only one another. */
function bundledScript(): string {
  const modules = fs
    .readdirSync(BROWSER)
    .filter((file) => file.endsWith('.js'))
    .sort()
    .map((file) => {
      const code = fs.readFileSync(path.join(BROWSER, file), 'utf8').replaceAll('\r\n', '\n');
      return `'./${path.parse(file).name}'(exports, require) {\n${code}\nreturn exports;\n}`;
    });
  return `(function (modules) {\nconst load = (name) => modules[name]({}, load);\nload('./main');\n})({\n${modules.join(',\n')}\n});`;
}
