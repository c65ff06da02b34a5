import type { Block } from '../dialects/blocks/block';
import type { TemplateElement } from '../dialects/blocks/handlebars/element-styles';
import type { JsxElement } from '../dialects/blocks/jsx/element-styles';
import type { Unit } from '../project/layout';
import type { Project } from '../project/project';
import type { Item } from '../shared/css/items';
import type { SourceFile } from '../shared/diagnostics/source-file';
import type { ScriptFacts } from './script/facts';
import type { SourceItem } from './stylesheet/facts';
import type { TemplateFacts } from './template/facts';

/** The whole app, parsed. */
export interface App {
  project: Project;
  units: ReadonlyMap<Unit, UnitFacts>;
  /** Every template and script, whether or not it belongs to a unit. */
  templates: Parsed<TemplateFacts>[];
  scripts: Parsed<ScriptFacts>[];
  /** JSON and scripts that those import from elsewhere in the project. They are never rewritten. */
  outside: Parsed<ScriptFacts>[];
  /** The scoped stylesheets and what they import, by path. */
  stylesheets: ReadonlyMap<string, SourceFile>;
  /** Each after those that it imports. */
  blocks: Block[];
  globalCss: GlobalCss;
}

export interface Parsed<Facts> {
  source: SourceFile;
  facts: Facts;
  owner?: Unit;
}

export interface UnitFacts {
  template?: Parsed<TemplateFacts>;
  scripts: Parsed<ScriptFacts>[];
  /** Its stylesheet, with local imports spelled out. */
  styles: SourceItem[];
  /** In their place, when its stylesheet is a block or it imports some. */
  block?: BlockUses;
}

export type BlockUses =
  | { language: 'handlebars'; blocks: Block[]; elements: TemplateElement[] }
  | { language: 'jsx'; blocks: Block[]; elements: JsxElement[] };

/** The CSS that we never change, and must not disturb. */
export interface GlobalCss {
  sheets: GlobalSheet[];
  /** The names of its classes and animations, and of the classes on the page itself. */
  names: Set<string>;
  /** What is on the page but could not be read. */
  unread: UnreadCss[];
}

export interface GlobalSheet {
  items: Item[];
  /** Whether the page may load it after the scoped CSS, where it would win ties. */
  mayComeLast: boolean;
}

export interface UnreadCss {
  name: string;
  /** The place that brings it onto the page. */
  source: SourceFile;
  offset: number;
}
