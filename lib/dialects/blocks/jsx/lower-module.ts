import type { Site } from '../../../compile/program';
import { choicesOf } from '../elements/choices';
import type { Lowering } from '../elements/lowering';
import { ClassWriter } from './class-writer';
import type { JsxElement } from './element-styles';

/** Gives each place where a module names styles its slots, and the edits that put them there. */
export function lowerModule(elements: readonly JsxElement[], lowering: Lowering): Site[] {
  const { sites, names } = lowering;
  for (const { use, own, offset } of elements) {
    const site = use.tag === undefined ? lowering.handedOut(offset) : sites[use.tag]!;
    const choices = choicesOf(own, site, names);
    const isMarked = lowering.addMarkers(site, choices);
    if (use.tag === undefined || isMarked || namesStyles(use.value))
      site.generated = new ClassWriter().edits(use, choices);
  }
  return sites;
}

function namesStyles({ kind }: JsxElement['use']['value']): boolean {
  return kind !== 'text' && kind !== 'code';
}
