/** Blanks out the comments of a script, so that every offset stays. A glob in a string only looks like one. */
export function withoutComments(code: string): string {
  return code.replace(/(['"`])(?:\\.|(?!\1).)*\1|\/\/.*|\/\*[^]*?\*\//g, (text, quote) =>
    quote ? text : text.replace(/./g, ' '),
  );
}

/** The same for the comments of a template or a page. */
export function withoutMarkupComments(markup: string): string {
  return markup.replace(/\{\{!--.*?--\}\}|\{\{!.*?\}\}|<!--.*?-->/gs, (text) =>
    text.replace(/./g, ' '),
  );
}
