import type { SourceItem } from '../../parse/stylesheet/facts';
import { isAnimation } from '../../shared/css/animation-names';
import { NAME_RUN, withoutEscapes } from '../../shared/css/identifiers';
import { declarationsOf, isKeyframes, isRule } from '../../shared/css/items';
import { eachPart } from '../../shared/css/selector';
import type { ModuleFacts } from './read';

const NAMES = new RegExp(NAME_RUN, 'g');

/**
 * The names that production must leave as they are, because they also stand where the optimizer sees
 * only text, or no class.
 *
 *     ::view-transition-group(._card_1f)      @scope (._card_1f)      #_card_1f      --card: _card_1f
 */
export function fixedNames({ joined, bundled, imported }: ModuleFacts): Set<string> {
  const names = new Set<string>();
  // Only development can have a name of ours with no `_`.
  const note = (text = ''): void => {
    if (text.includes('_'))
      for (const [name] of text.matchAll(NAMES)) names.add(withoutEscapes(name));
  };
  const noteIn = (item: SourceItem): void => {
    for (const { params } of item.conditions) note(params);
    for (const { property, value } of declarationsOf(item)) if (!isAnimation(property)) note(value);
    if (!isRule(item)) return note(isKeyframes(item) ? '' : item.params);
    for (const selector of item.selectors) {
      eachPart(selector, (part) => {
        if (part.kind === 'pseudo') note(part.argument);
        else if (part.kind === 'attribute') note(part.value);
        else if (part.kind === 'id') note(part.name);
      });
    }
  };
  for (const items of [joined, ...bundled.values()]) items.forEach(noteIn);

  // With `.spin` and `@keyframes spin`, a script may mean either by `styles.spin`.
  for (const modules of imported.values())
    for (const { keyframes } of modules.values())
      for (const name of keyframes.keys()) names.add(name);
  return names;
}
