'use strict';

/**
 * Generated files are trees of text, so that a failure can be shrunk without knowing the language:
 * a node is a string, or `{ open, parts, close, joint }`, any of whose parts may be left out.
 */
function group(open, parts, close = '', { joint = '', least = 0 } = {}) {
  return { open, parts, close, joint, least };
}

/** A node none of whose parts may be left out. */
function sequence(...parts) {
  return group('', parts, '', { least: parts.length });
}

function print(node) {
  return typeof node === 'string'
    ? node
    : node.open + node.parts.map(print).join(node.joint) + node.close;
}

function printAll(files) {
  return Object.fromEntries(Object.entries(files).map(([file, node]) => [file, print(node)]));
}

/** Leaves out parts, outermost first, for as long as `stillFails` says so. */
async function shrink(files, stillFails) {
  for (let hasShrunk = true; hasShrunk;) {
    hasShrunk = false;
    const pending = Object.values(files);
    for (const node of pending) {
      if (typeof node === 'string') continue;
      for (let i = node.parts.length - 1; i >= 0 && node.parts.length > node.least; i--) {
        const [removed] = node.parts.splice(i, 1);
        if (await stillFails(printAll(files))) hasShrunk = true;
        else node.parts.splice(i, 0, removed);
      }
      pending.push(...node.parts);
    }
  }
  return printAll(files);
}

module.exports = { group, print, printAll, sequence, shrink };
