import type { ElementContent } from "hast";
import { REFERENCE_KINDS } from "../api/lookup.ts";
import type { Reference } from "../api/references.ts";
import type { Position } from "../common/diagnostic.ts";
import type { RuleName } from "../common/rules.ts";
import { element, text, type Nodes } from "./hast.ts";

/** What BBCode and Markdown need from the site. A URL that starts with `/` is the site's own. */
export interface MarkupContext {
  /** Undefined if the brackets are prose. */
  reference(reference: Reference, at: Position): ElementContent | undefined;
  /** Undefined, after a warning, if it leads nowhere or is unsafe. */
  link(url: string, at: Position): string | undefined;
  image(url: string, at: Position): string | undefined;
  warn(rule: RuleName, at: Position, message: string): void;
}

const WITH_KIND = new RegExp(
  String.raw`^(${[...REFERENCE_KINDS, "param"].join("|")})\s+(\S.*)$`,
  "s",
);
const SYMBOL = /^(?:"[^"]+"|@?[\p{L}_][\p{L}\p{N}_]*)(?:\.@?[\p{L}_][\p{L}\p{N}_]*){0,32}$/u;

/** Words that authors use for a kind, though Godot does not know them. */
const MISNAMED_KIND = /^(?:class|type|const|var|variable|property|func|function) (\S+)$/;

/** Reads what stands between square brackets as a reference, if it has the shape of one. */
export function readReference(content: string): Reference | undefined {
  const [, kind, rest = ""] = WITH_KIND.exec(content) ?? [];
  const misnamed = MISNAMED_KIND.exec(content)?.[1];
  if (misnamed && SYMBOL.test(misnamed)) return { name: misnamed, misnamedAs: content };
  if (!kind) return SYMBOL.test(content) ? { name: content } : undefined;
  const name = rest.replace(/\s+/g, " ").trim();
  const symbol = name.replace(kind === "operator" ? /(?<=operator) ?\S+$/ : /\(.*\)$/, "");
  // `[member of the team]` is prose; a setting's path, as in `ProjectSettings.a/b`, is not.
  const isSymbol = SYMBOL.test(symbol.replace(/(?<=\w)\/(?=\w)/g, "_"));
  return isSymbol ? { kind: kind as Reference["kind"], name } : undefined;
}

export function linkOrText(context: MarkupContext, url: string, at: Position, label: Nodes): Nodes {
  const href = context.link(url, at);
  return href === undefined ? label : [element("a", { href }, label)];
}

/** An image that cannot be shown leaves its description, or else its address. */
export function imageOrText(
  context: MarkupContext,
  url: string,
  at: Position,
  properties: Record<string, string | undefined>,
): Nodes {
  const src = context.image(url, at);
  if (src === undefined) return [text(properties.alt || url)];
  return [element("img", { alt: "", ...properties, src, loading: "lazy" })];
}
