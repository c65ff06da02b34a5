// For tests, which run on the development build, where a local class is `post-card__title`.

const toIdentifier = (name: string): string => name.replace(/[^\w\u00aa-\uffff-]/g, '-');

/** `my-app/components/post-card`, `components/post-card.css` and `PostCard` are all `post-card`. */
function prefixOf(owner: string): string {
  const name = owner
    .replace(/^(.*?\/)?(components|templates|routes)\//, '')
    .replace(/(\/(index|styles))?\.css$|\/index$/, '')
    .replace(/::/g, '/')
    .replace(/([a-zA-Z\d])(?=[A-Z])/g, '$1-');
  return toIdentifier(name.toLowerCase());
}

const classesBySheet = new WeakMap<CSSStyleSheet, string[]>();

function localClassesIn(sheet: CSSStyleSheet): string[] {
  try {
    if (!classesBySheet.has(sheet)) {
      const css = Array.from(sheet.cssRules, (rule) => rule.cssText).join('');
      const words = css.split(/[^\w\u00aa-\uffff-]+/);
      classesBySheet.set(
        sheet,
        words.filter((word) => /__|--/.test(word)),
      );
    }
    return classesBySheet.get(sheet)!;
  } catch {
    // The rules of another site can't be read, and none of them is ours.
    return [];
  }
}

/** In an addon, a name starts with its package and a hash. The page's CSS has the whole of it. */
function nameOnPage(owner: string, ending: string): string {
  const plain = prefixOf(owner) + ending;
  const found = Array.from(document.styleSheets, localClassesIn)
    .reduce((all, names) => all.concat(names), [])
    .filter((name) => name.endsWith(plain));
  const packageOf = (name: string): string | undefined =>
    /^(.+)-[\da-f]{6}-$/.exec(name.slice(0, -plain.length))?.[1];

  const named = /^@?(.+?)\/(components|templates|routes)\//.exec(owner)?.[1];
  if (named) return found.find((name) => packageOf(name) === toIdentifier(named)) ?? plain;
  return found.includes(plain) ? plain : (found.find(packageOf) ?? plain);
}

/**
 * A selector for the elements that have a local class, in any stylesheet or in that of `owner`.
 *
 *     assert.dom(localClass('title', 'post-card')).hasText('Hello');
 */
export function localClass(name: string, owner?: string): string {
  const ending = `__${toIdentifier(name)}`;
  const renamed =
    owner === undefined
      ? `[class$="${ending}"], [class*="${ending} "]`
      : `.${CSS.escape(scopedClass(name, owner))}`;
  // A class that is built at run time keeps its name.
  return `:is(${renamed}, .${CSS.escape(name)})`;
}

/**
 * The names that local classes of `owner` have on the page.
 *
 *     assert.dom('h2').hasClass(scopedClass('title', 'post-card'));
 *
 * With only the owner, it gives the class that ties tag selectors such as `h2` to its elements.
 */
export function scopedClass(first: string, owner?: string): string {
  if (owner === undefined) return nameOnPage(first, '--elements');
  return first.replace(/\S+/g, (name) => nameOnPage(owner, `__${toIdentifier(name)}`));
}
