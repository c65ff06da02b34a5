'use strict';

const { spawn, spawnSync } = require('node:child_process');
const os = require('node:os');
const { module: suite, test } = require('qunit');
const { writeApp } = require('../../helpers/app');
const { BIN } = require('../../helpers/cli');
const { Editor, Tabs } = require('../../helpers/editor');

/** Sends all messages at once and closes the input. Those with an id are requests. */
function exchange(...messages) {
  const input = messages
    .map(([method, id, params]) => JSON.stringify({ jsonrpc: '2.0', method, id, params }))
    .map((json) => `Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`)
    .join('');
  const options = { input, encoding: 'utf8', cwd: os.tmpdir() };
  const { stdout, status } = spawnSync(process.execPath, [BIN, 'lsp'], options);
  const sent = stdout
    .split(/Content-Length: \d+\r\n\r\n/)
    .slice(1)
    .map(JSON.parse);
  const answers = Object.fromEntries(sent.map(({ id, error }) => [id, error?.code ?? 'answered']));
  return { answers, status };
}

suite('the language server: the protocol', function () {
  test('requests are answered only between initialize and shutdown', function (assert) {
    const place = { textDocument: { uri: 'untitled:1' }, position: { line: 0, character: 0 } };
    const hover = (id) => ['textDocument/hover', id, place];
    const initialize = (id) => ['initialize', id, { capabilities: {} }];
    assert.deepEqual(
      exchange(
        hover('early'),
        initialize('first'),
        initialize('second'),
        hover('between'),
        ['shutdown', 'shutdown'],
        hover('late'),
        ['unknown', 'unknown'],
        ['exit'],
      ),
      {
        answers: {
          early: -32002,
          first: 'answered',
          second: -32600,
          between: 'answered',
          shutdown: 'answered',
          late: -32600,
          unknown: -32600,
        },
        status: 0,
      },
    );
    assert.deepEqual(exchange(['shutdown', 'early'], ['exit']), {
      answers: { early: -32002 },
      status: 1,
    });
  });

  test("it ends with the editor's process", async function (assert) {
    const parent = spawn(process.execPath, ['-e', 'process.stdin.resume()']);
    const editors = await Promise.all([
      Editor.start({ flags: [`--clientProcessId=${parent.pid}`] }),
      Editor.start({ flags: ['--clientProcessId', `${process.pid}`], processId: parent.pid }),
    ]);
    parent.kill();
    assert.deepEqual(await Promise.all(editors.map(({ exited }) => exited)), [1, 1]);
  });

  test('an editor gets only what it says it takes', async function (assert) {
    const root = writeApp({
      'app/components/__x__.hbs': '<p class="a"></p>',
      'app/components/__x__.css': '.a { top: 0 }\n.b { top: 0 }',
    });
    const editor = await Editor.start({ capabilities: {} });
    const tabs = new Tabs(editor, root);
    const { renameProvider, codeActionProvider } = editor.offered;
    assert.deepEqual([renameProvider, codeActionProvider], [true, false]);
    assert.deepEqual((await tabs.ask('hover', '__x__.css', '.|a')).contents, {
      kind: 'plaintext',
      value:
        '.a is local: the build renames it.\n\nThis selector may match:\n\n- <p> in app/components/__x__.hbs:1\n\nEvery route loads it.',
    });
    await tabs.shown(['__x__.css:2 .b [unused-rule]']);
    assert.false('tags' in editor.diagnostics.get(tabs.uriOf('__x__.css'))[0]);
    assert.deepEqual(await tabs.fixes('__x__.css'), {});
    await editor.stop();
  });
});
