// For tests, which run on the development build, where a local class is `post-card__title`.

const toIdentifier = (name: string): string => name.replace(/[^\w\u00aa-\uffff-]/g, '-');

/** `my-app/components/post-card` and `PostCard` are both `post-card`. */
function prefixOf(owner: string): string {
  const name = owner
    .replace(/^(.*?\/)?(components|templates|routes)\//, '')
    .replace(/::/g, '/')
    .replace(/([a-zA-Z\d])(?=[A-Z])/g, '$1-');
  return toIdentifier(name.toLowerCase());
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
 */
export function scopedClass(names: string, owner: string): string {
  return names.replace(/\S+/g, (name) => `${prefixOf(owner)}__${toIdentifier(name)}`);
}
