'use strict';

const NAMES = ['a', 'foo-bar', 'if', 'x1', '$y', 'is:on', 'ok?', '-in', 'elsewhere', 'thistle'];
const TAGS = ['p', 'Foo', 'Foo::Bar', 'f.in', '@slot', 'this.C', ':named', 'my-el', 'title', 'pre'];
const ATTRIBUTES = ['class', 'id', '@arg', '...attributes', 'block:a.b', 'data-x', 'async'];
const TEXTS = ['hi', ' ', '\n  ', '\r\n', '&amp;', 'é😀', 'a > b', '{ x }', '<!-- a-b -->', `'"`];

/** Pieces that each mean something to Handlebars or to HTML. */
const SCRAPS = [
  ...'{}()[]"\'\\/<>=|@#.~!^&*-: \t\n\r\f\u00a0\u2028\0',
  ...'{{ }} {{{ }}} {{! {{!-- --}} <!-- --> </ /> .. 0 1.5'.split(' '),
  ...'this true null else as br style script'.split(' '),
  '{{else}}',
  ' as |a|',
];

/** A template in everyday syntax, spaced and quoted in every way. */
function randomTemplate(random) {
  const some = (most, make) => random.several(0, most, make).join('');
  const gap = () => random.pick([' ', ' ', '  ', '\n', '\r\n\t']);
  const maybe = (text) => (random.chance(0.2) ? text : '');
  const name = () => random.pick(NAMES);
  const path = () =>
    random.chance(0.1)
      ? `${name()}/${name()}`
      : random.pick([name(), `@${name()}`, 'this']) + some(2, () => `.${name()}`);
  const literal = () =>
    random.pick(['"a b"', `'}}'`, `"it's <\n"`, '""', 'true', 'null', 'undefined', '-1.5', '0']);
  const expression = (depth) =>
    depth > 0 && random.chance(0.3)
      ? `(${maybe(gap())}${path()}${args(depth - 1)}${maybe(gap())})`
      : random.pick([path, literal])();
  const args = (depth) =>
    some(2, () => gap() + expression(depth)) +
    some(2, () => `${gap()}${name()}=${expression(depth)}`);
  const curlies = (sign, inside) =>
    `{{${maybe('~')}${sign}${maybe(' ')}${inside}${maybe(gap())}${maybe('~')}}}`;
  const call = () => curlies('', path() + args(2));
  const mustache = () => (random.chance(0.1) ? curlies('', literal()) : call());
  const comment = () => random.pick(['{{! import a }}', '{{~!-- <p> }} --~}}', '{{!--}}', '{{!}}']);
  const blockParams = () => maybe(`${gap()}as |${maybe(' ')}a${maybe(' b-c')}${maybe(' ')}|`);

  const quoted = (quote) =>
    `=${quote}${some(3, () => random.pick([mustache(), 'a ', '<b/>', '\n', '&lt;']))}${quote}`;
  const value = () => random.pick(['', '=plain', `=${mustache()}`, quoted('"'), quoted("'")]);
  const inTag = () => random.pick([call, comment, attribute, attribute, attribute])();
  const attribute = () => random.pick(ATTRIBUTES) + value();
  const opening = (tag) =>
    `<${tag}${some(3, () => gap() + inTag())}${blockParams()}${maybe(gap())}`;

  function element(depth) {
    const tag = random.pick(TAGS);
    if (tag === 'title') return `<title>a${maybe('{{@b}}')}</title>`;
    if (random.chance(0.3)) return random.pick([`${opening(tag)}/>`, `${opening('input')}>`]);
    return `${opening(tag)}>${body(depth)}</${tag}${maybe(gap())}>`;
  }

  function block(depth) {
    const opened = path();
    const branch = (sign, callee) => curlies(sign, callee + args(1) + blockParams()) + body(depth);
    const others = some(2, () => branch('', `else ${path()}`));
    const last = random.chance(0.4) ? curlies('', 'else') + body(depth) : '';
    return branch('#', opened) + others + last + curlies('/', opened);
  }

  const text = () => random.pick(TEXTS);
  const body = (depth) =>
    some(3, () =>
      random.pick([text, text, mustache, comment, ...(depth ? [element, element, block] : [])])(
        depth - 1,
      ),
    );
  return body(2);
}

module.exports = { randomTemplate, TEMPLATE_SCRAPS: SCRAPS };
