import type { SheetNames } from '../../compile/readable-names';
import type { SourceItem } from '../../parse/stylesheet/facts';
import { isAnimation, keyframesName, renameInValue } from '../../shared/css/animation-names';
import { isKeyframes, mapValues } from '../../shared/css/items';

/**
 * Makes the keyframes of one `<style scoped>` local, and adds their new names to `given`. Only its
 * own `animation` declarations play them: a name in a custom property stays global.
 */
export function withLocalKeyframes(
  items: readonly SourceItem[],
  file: string,
  names: SheetNames,
  given: Set<string>,
): SourceItem[] {
  const isOwn = ({ origin }: SourceItem): boolean => origin.file === file;
  const local = new Map(
    items
      .filter((item) => isOwn(item) && !item.isDynamic)
      .filter(isKeyframes)
      .map(({ params }) => [keyframesName(params), names.keyframes(keyframesName(params))]),
  );
  for (const name of local.values()) given.add(name);

  return items.map((item) => {
    if (local.size === 0 || !isOwn(item)) return item;
    if (isKeyframes(item))
      return { ...item, params: local.get(keyframesName(item.params)) ?? item.params };
    return mapValues(item, ({ property, value }) =>
      isAnimation(property) ? renameInValue(property, value, (name) => local.get(name)) : value,
    );
  });
}
