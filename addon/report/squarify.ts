export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Tiles a box by weight, in rows that keep each tile near a square. The weights come largest first. */
export function squarify(weights: readonly number[], box: Rectangle): Rectangle[] {
  const scale = (box.width * box.height) / weights.reduce((a, b) => a + b, 0);
  const areas = weights.map((weight) => weight * scale);
  const free = { ...box };
  const tiles: Rectangle[] = [];

  while (tiles.length < areas.length) {
    const start = tiles.length;
    const isColumn = free.width >= free.height;
    const side = isColumn ? free.height : free.width;
    const worstRatio = (last: number, area: number): number =>
      Math.max((side ** 2 * areas[start]!) / area ** 2, area ** 2 / (side ** 2 * areas[last]!));

    let [end, area] = [start + 1, areas[start]!];
    while (end < areas.length && worstRatio(end, area + areas[end]!) <= worstRatio(end - 1, area))
      area += areas[end++]!;

    const depth = area / side;
    let at = isColumn ? free.y : free.x;
    for (const length of areas.slice(start, end).map((one) => one / depth)) {
      tiles.push(
        isColumn
          ? { x: free.x, y: at, width: depth, height: length }
          : { x: at, y: free.y, width: length, height: depth },
      );
      at += length;
    }
    free[isColumn ? 'x' : 'y'] += depth;
    free[isColumn ? 'width' : 'height'] -= depth;
  }
  return tiles;
}
