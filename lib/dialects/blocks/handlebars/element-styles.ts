import { orRefused } from '../../../shared/diagnostics/diagnostic';
import { ROOT, type Block, type Report } from '../block';
import type { StyledElement } from '../elements/applied';
import { RESERVED_NAMES } from '../stylesheet/at-rules';
import { ElementReader } from './element-reader';
import type { Use, UseAttribute } from './uses';

/** A use, with its styles and the attributes that named them. */
export interface TemplateElement extends StyledElement {
  use: Use;
  consumed: UseAttribute[];
}

/** Works out which styles each use of a template names, in either spelling. */
export function readElements(
  uses: readonly Use[],
  file: string,
  own: Block,
  isStrict: boolean,
  report: Report,
): TemplateElement[] {
  const isOurs = ({ name }: UseAttribute): boolean =>
    name.includes(':') && (name.startsWith('block:') || !RESERVED_NAMES.has(name.split(':')[0]!));
  // Since 1.0, `class` is for other classes. Before, it was how styles were named.
  const isModern = uses.some(({ attributes }) =>
    attributes.some((one) => isOurs(one) && !one.name.startsWith('state:')),
  );

  return uses.map((use, i) => {
    const reader = new ElementReader(own, use);
    const consumed = use.attributes.filter(
      (one) => isOurs(one) || use.kind === 'style-of' || (one.name === 'class' && !isModern),
    );
    const refusing = ({ offset }: UseAttribute, read: () => void): void =>
      orRefused(read, ({ message, fix }) =>
        report('invalid-style', { file, offset }, message, fix),
      );

    if (i === 0)
      reader.applied.push({ block: own, path: { owner: ROOT }, when: [], offset: use.start });
    const isOwner = ({ name }: UseAttribute): boolean =>
      /^class$|^(?!state:).+:(class|scope)$/.test(name);
    for (const attribute of consumed.filter(isOwner))
      refusing(attribute, () => reader.owners(attribute));
    for (const attribute of consumed.filter((one) => !isOwner(one)))
      refusing(attribute, () => reader.state(attribute));
    if (use.kind === 'link-to') reader.linkStates();

    const plain =
      use.kind === 'element' &&
      isModern &&
      isStrict &&
      use.attributes.find(({ name }) => name === 'class');
    if (plain)
      report(
        'invalid-style',
        { file, offset: plain.offset },
        'With `strict`, a block template has no plain `class`.',
        'Use `block:class`.',
      );
    return {
      name: use.name,
      file,
      offset: use.start,
      applied: reader.applied,
      orphans: reader.orphans,
      mentioned: reader.mentioned,
      use,
      consumed,
    };
  });
}
