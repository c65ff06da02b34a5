import type { Site } from '../../../compile/program';
import { addClass, extraSite, findSites, NO_CLASSES } from '../../../compile/sites';
import type { Graph } from '../../../graph/graph';
import type { App } from '../../../parse/app';
import type { Unit } from '../../../project/layout';
import type { BemNames } from '../stylesheet/bem-names';
import type { BlockSheet } from '../stylesheet/block-sheet';
import type { Choices } from './choices';

/** One unit's sites while they get their classes, whichever language named its styles. */
export class Lowering {
  readonly sites: Site[];

  constructor(
    readonly app: App,
    graph: Graph,
    readonly unit: Unit,
    readonly names: BemNames,
    private readonly sheets: readonly BlockSheet[],
  ) {
    this.sites = findSites(unit, app.units.get(unit)!, graph);
  }

  /** Adds a site whose classes are passed on as text. */
  handedOut(at: number): Site {
    const site = extraSite('argument', this.unit, {
      ...NO_CLASSES,
      insertion: { at, before: '', after: '' },
    });
    this.sites.push(site);
    return site;
  }

  /** Gives a site the classes that tie selectors such as `h1` to it, and says whether there are any. */
  addMarkers(site: Site, choices: Choices): boolean {
    const markers = this.sheets.filter((sheet) => sheet.needsMarker(site));
    if (markers.length > 0 && choices.slot.classes.length === 0) site.slots.push(choices.slot);
    for (const { marker } of markers) addClass(site, marker!);
    return markers.length > 0;
  }
}
