const ESCAPES: Record<string, string> = { n: "\n", t: "\t", r: "\r", "\n": "" };

/** The offset after the closing `quote`, or -1 if none comes before `limit`. */
export function findStringEnd(text: string, from: number, quote: string, limit: number): number {
  const first = quote.charAt(0);
  for (let at = from; at < limit; at++) {
    const character = text.charAt(at);
    if (character === "\\") at++;
    else if (character === first && text.startsWith(quote, at)) return at + quote.length;
  }
  return -1;
}

/** The content of a string literal, with any prefix and quotes. */
export function stringValue(literal: string): string {
  const [opening = "", prefix, quote = ""] = /^([r&^@]?)("""|'''|"|')/.exec(literal) ?? [];
  const rest = literal.slice(opening.length);
  const content = rest.endsWith(quote) ? rest.slice(0, rest.length - quote.length) : rest;
  if (prefix === "r") return content;
  return content.replace(/\\(?:u([\da-fA-F]{4})|(.))/gs, (_, code?: string, escaped?: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[escaped ?? ""] ?? escaped ?? ""),
  );
}
