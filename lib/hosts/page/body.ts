/** It has no `integrity` attribute, since ember-cli-sri passes over a link that has one. */
export function linkTag(href: string): string {
  return `<link rel="stylesheet" href="${href}">`;
}

/**
 * Vite adds the CSS that scripts import to the end of the head, at any time. Only from the body does
 * the scoped CSS always come after it.
 */
export function atStartOfBody(page: string, tags: string): string {
  const markup = page.replace(/<!--.*?-->|<(script|style)\b.*?<\/\1>/gis, ({ length }) =>
    ' '.repeat(length),
  );
  const body = /<body\b("[^"]*"|'[^']*'|[^>])*>/i.exec(markup);
  // A page may leave the tag out. Writing it does no harm, even if the body has begun by then.
  if (!body) return `${page}<body>${tags}`;
  const at = body.index + body[0].length;
  return page.slice(0, at) + tags + page.slice(at);
}

/** So that the body has the same children whichever files are loaded. */
export function asOneElement(tags: string): string {
  return `<stylegraph-links hidden>${tags}</stylegraph-links>`;
}
