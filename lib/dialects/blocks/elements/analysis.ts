import { groupBy, unique } from '../../../shared/collections';
import { keyOfPath } from '../block';
import type { ElementAnalysis } from '../options';
import type { Applied, StyledElement } from './applied';

export function describeElement({ name, offset, applied }: StyledElement): ElementAnalysis {
  const labelsOf = (some: readonly Applied[]): string[] =>
    unique(some.map(({ block, path }) => block.name + keyOfPath(path)));
  const dynamic = applied.filter(({ when }) => when.length > 0);
  const exclusive = [...groupBy(dynamic, ({ when }) => when.at(-1)!.choice).values()]
    .map((same) =>
      [...groupBy(same, ({ when }) => when.at(-1)!.outcome).values()].map(([first]) => first!),
    )
    .filter((alternatives) => alternatives.length > 1);
  return {
    name,
    offset,
    static: labelsOf(applied.filter(({ when }) => when.length === 0)),
    dynamic: labelsOf(dynamic),
    exclusive: exclusive.map(labelsOf),
  };
}
