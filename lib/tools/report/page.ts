import { hash } from 'node:crypto';
import type { ReportData } from '../../../addon/report/data';
import { browserCode } from '../../shared/browser-code';
import { STYLE } from './style';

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
