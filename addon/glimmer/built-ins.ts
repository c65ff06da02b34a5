/**
 * Ember's `concat`, `get` and `hash`, for Glimmer.js, which has none of them.
 *
 *     (stylegraph-helper "concat" "size-" @size)   →   "size-s"
 *
 * The app's TypeScript compiles this without its types, so the defaults stand in for them.
 */
export function builtIn(given = Object(), named = {}): unknown {
  const [name, ...params] = given;
  if (name === 'hash') return named;
  if (name === 'concat') return params.join('');
  let [value] = params;
  for (const key of String(params[1]).split('.')) value = Object(value)[key];
  return value;
}
