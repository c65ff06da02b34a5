'use strict';

// The least that any tool must do: read the app's files and parse them. Each parser is loaded only
// if a file needs it. With `--scripts`, the scripts count too.

const fs = require('node:fs');
const path = require('node:path');
const { preprocess } = require('@glimmer/syntax');
const postcss = require('postcss');
const selectorParser = require('postcss-selector-parser');

const [root, withScripts] = process.argv.slice(2);
const folder = path.join(root, fs.existsSync(path.join(root, 'app')) ? 'app' : 'src');

function parseScript(text, isTyped) {
  const plugins = ['decorators-legacy', isTyped ? 'typescript' : 'jsx'];
  require('@babel/parser').parse(text, { sourceType: 'module', plugins });
}

let contentTag;
function parseTemplateTags(text, isTyped) {
  contentTag ??= new (require('content-tag').Preprocessor)();
  for (const { type, contents, range } of contentTag.parse(text).reverse()) {
    preprocess(contents);
    const standIn = type === 'class-member' ? 'static {}' : '0';
    text = text.slice(0, range.startUtf16Codepoint) + standIn + text.slice(range.endUtf16Codepoint);
  }
  parseScript(text, isTyped);
}

for (const file of fs.readdirSync(folder, { recursive: true })) {
  const read = () => fs.readFileSync(path.join(folder, file), 'utf8');
  if (file.endsWith('.hbs')) preprocess(read());
  else if (file.endsWith('.css'))
    postcss.parse(read()).walkRules(({ selector }) => void selectorParser().astSync(selector));
  else if (withScripts && /\.[jt]s$/.test(file)) parseScript(read(), file.endsWith('ts'));
  else if (withScripts && /\.g[jt]s$/.test(file)) parseTemplateTags(read(), file.endsWith('ts'));
}
