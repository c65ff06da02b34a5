import type { TemplateElement } from '../../blocks/element-styles';
import { hasTemplateTags } from '../../project/file-kinds';
import type { Site } from '../program';
import { choicesOf } from './choices';
import { HandlebarsWriter } from './handlebars';
import type { Lowering } from './lowering';

const BUILT_IN = new HandlebarsWriter({ concat: 'concat', get: 'get', hash: 'hash' });
const IMPORTED = new HandlebarsWriter({
  concat: 'block$concat',
  get: 'block$get',
  hash: 'block$hash',
});
const IMPORTS = `import { concat as block$concat, get as block$get, hash as block$hash } from '@ember/helper';`;

/** Gives each element of a block's template its slots, and the edits that put them there. */
export function lowerTemplate(elements: readonly TemplateElement[], lowering: Lowering): Site[] {
  const { sites, unit, names } = lowering;
  const byNameEnd = new Map(sites.map((site) => [site.tag?.nameEnd, site]));
  const isStrict = hasTemplateTags(unit.template ?? '');

  for (const element of elements) {
    const { use, applied, consumed } = element;
    const namesStyles = applied.length + consumed.length > 0;
    const site =
      use.kind === 'element'
        ? byNameEnd.get(use.nameEnd)
        : namesStyles && lowering.handedOut(use.start);
    if (!site) continue;
    const choices = choicesOf(applied, site, names);
    if (lowering.mark(site, choices) || namesStyles)
      site.generated = (isStrict ? IMPORTED : BUILT_IN).edits(element, choices, site);
  }
  const edited = isStrict ? sites.find(({ generated }) => generated) : undefined;
  edited?.generated!.push({ start: 0, end: 0, code: [IMPORTS] });
  return sites;
}
