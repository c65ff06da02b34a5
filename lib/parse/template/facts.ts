import type { Problem } from '../../shared/diagnostics/diagnostic';
import type { Span } from '../../shared/diagnostics/source-file';
import type { Pattern } from '../../shared/pattern';
import {
  hasClasses,
  type ClassList,
  type ClassWord,
  type Input,
  type Insertion,
  type ScopedClassCall,
} from '../class-list';

/** All that the build needs to know of a template. */
export interface TemplateFacts {
  /** Where its text stands in the file. The templates of one file are read as one. */
  sections: Span[];
  inlineStyles: InlineStyle[];
  /** Each `as |…|` that stands before a modifier, and where newer Ember wants it. */
  earlyParams?: (Span & { to: number })[];
  /** Its `<style>` and `<link>` elements that stay in the page. */
  globalStyles: GlobalStyle[];
  /** Whether it has `{{{html}}}` or sets `innerHTML`. */
  hasRawHtml: boolean;
  /** In source order, so a parent comes before its children. */
  tags: Tag[];
  outline: Content[];
  /** Classes given as an argument (`class=`, `@class=`), which the callee may put anywhere. */
  classArguments: ClassList[];
  /** The other named arguments that it passes to components. */
  arguments: Argument[];
  /** The names of the attributes on its elements, in lower case. */
  attributeNames: Set<string>;
  /** The words in the `animation` declarations of its `style` attributes. */
  animationWords: ClassWord[];
  scopedClasses: ScopedClassCall[];
  references: Reference[];
  dynamicCalls: DynamicCall[];
  /** The yielded values that are plainly components: `0` is the first, `0.input` a key of it. */
  yieldedComponents: string[];
  /** Its strings outside class values, any of which may name a component. */
  strings: Pattern[];
  /** Those of them that stand where they can't get to a `{{component}}`. */
  deadEnds: Set<Pattern>;
  problems: Problem[];
}

/** `<style scoped>`, which the build takes out. */
export interface InlineStyle extends Span {
  content: Span;
  language: string;
  /** The query of its `media` attribute, or `''`. */
  media: string;
  /** Whether it has the attribute `inline`, and no `lang`. */
  isInline: boolean;
}

/** Global CSS in a template. With neither `text` nor `url`, it is known only at run time. */
export interface GlobalStyle extends Span {
  text?: string;
  url?: string;
}

/** Something that puts elements on the page. */
export interface Tag {
  /** A `call` is any component, helper or value in content; a `portal` renders elsewhere. */
  kind: 'element' | 'call' | 'yield' | 'outlet' | 'portal';
  /** An element's name, in lower case. */
  name?: string;
  /** For `<LinkTo>` and the like: the one element that it renders, or null if that may be any. */
  element?: string | null;
  /** For `{{{html}}}`, its text. */
  rawHtml?: string;
  /** Where its name ends, if it is written with angle brackets. */
  nameEnd?: number;
  /** The name that it may be a call of. A call without one renders a value. */
  callee?: string;
  /** The index of the tag around it. */
  parent?: number;
  children: readonly Content[];
  classes?: ClassList;
  /** Whether it has `...attributes`. */
  forwards: boolean;
  /** Whether a modifier, other than an event listener, gets hold of its element. */
  hasModifiers: boolean;
  /** The names of those modifiers, and all that they are given. */
  modifiers?: readonly Modifier[];
  /** The names of its attributes, in lower case. */
  attributeNames?: readonly string[];
  /** Its `id` and `type`: the text, or null when that is not known. */
  attributes: Readonly<{ id?: string | null; type?: string | null }>;
}

export interface Modifier {
  name?: string;
  inputs: readonly Input[];
}

/** `@kind="primary"`, or `kind="primary"` in a curly call or in `(component …)`. */
export interface Argument {
  /** Absent if the callee is a value. */
  callee?: string;
  /** The call, if it renders in place. */
  tag?: Tag;
  name: string;
  /** Where its value starts. */
  start: number;
  inputs: readonly Input[];
  /** How to add a class to it, in an angle-bracket call. */
  insertion?: Insertion;
}

/** A tag's index, or control flow. */
export type Content = number | Branches;

/** Exactly one of the bodies is rendered, and again any number of times if it repeats. */
export interface Branches {
  bodies: Content[][];
  repeats: boolean;
}

/** A name of a component, helper or partial. */
export interface Reference {
  name: string;
  /** `value` is `(component "x")`, which can be rendered anywhere; `import` is the comment. */
  form: 'angle' | 'curly' | 'value' | 'partial' | 'import';
  /** Where the name stands: twice, when there is a closing tag. */
  spans: Span[];
}

/** `{{component x}}` with a name that is not written there. */
export interface DynamicCall {
  offset: number;
  /** The fixed start of every name that it can have, if there is one. */
  starts?: string[];
  /** Where `x` comes from, if another component yielded it. */
  yielded?: { callee: string; path: string };
}

/** The lists that have any class in them. */
export function listsOf({ tags, classArguments }: TemplateFacts): ClassList[] {
  return [...tags.map((tag) => tag.classes), ...classArguments].filter(
    (list): list is ClassList => !!list && hasClasses(list),
  );
}

export function emptyTemplate(): TemplateFacts {
  return {
    sections: [],
    inlineStyles: [],
    globalStyles: [],
    hasRawHtml: false,
    tags: [],
    outline: [],
    classArguments: [],
    arguments: [],
    attributeNames: new Set(),
    animationWords: [],
    scopedClasses: [],
    references: [],
    dynamicCalls: [],
    yieldedComponents: [],
    strings: [],
    deadEnds: new Set(),
    problems: [],
  };
}
