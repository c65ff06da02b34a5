import type { Site } from '../../../compile/program';
import { helpersFor } from '../../../parse/template/helpers';
import type { SourceFile } from '../../../shared/diagnostics/source-file';
import { choicesOf } from '../elements/choices';
import type { Lowering } from '../elements/lowering';
import { HandlebarsWriter } from './class-writer';
import type { TemplateElement } from './element-styles';

/** Gives each element of a block's template its slots, and the edits that put them there. */
export function lowerTemplate(
  elements: readonly TemplateElement[],
  source: SourceFile | undefined,
  lowering: Lowering,
): Site[] {
  const { sites, names } = lowering;
  const byNameEnd = new Map(sites.map((site) => [site.tag?.nameEnd, site]));
  const writer = source && new HandlebarsWriter(helpersFor(source));

  for (const element of elements) {
    const { use, applied, consumed } = element;
    const namesStyles = applied.length + consumed.length > 0;
    const site =
      use.kind === 'element'
        ? byNameEnd.get(use.nameEnd)
        : namesStyles && lowering.handedOut(use.start);
    if (!site) continue;
    const choices = choicesOf(applied, site, names);
    if (lowering.addMarkers(site, choices) || namesStyles)
      site.generated = writer!.edits(element, choices, site);
  }
  return sites;
}
