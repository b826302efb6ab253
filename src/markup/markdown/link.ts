import type { Element, ElementContent, Text } from "hast";
import type { Position } from "../../common/diagnostic.ts";
import { imageOrText, linkOrText, readReference, type MarkupContext } from "../context.ts";
import { element, text, type Nodes } from "../hast.ts";
import type { SourceLine } from "./callout-syntax.ts";

const BRACKETS = /\[([^[\]]{1,300})\]/g;
const HOLDS_NO_REFERENCES = new Set(["a", "code", "pre", "kbd"]);

/** Resolves the links, images and references in parsed Markdown. */
export function linkMarkdown(nodes: Nodes, lines: SourceLine[], context: MarkupContext): Nodes {
  function inFile(line: number, column: number): Position {
    const source = lines[line - 1];
    return { line: source?.line ?? line, column: Math.max(1, column + (source?.shift ?? 0)) };
  }

  function positionOf({ position }: ElementContent): Position {
    return inFile(position?.start.line ?? 1, position?.start.column ?? 1);
  }

  /** Parsed text has lost its escapes and line prefixes, so each match is found again in the source. */
  function linkReferences(node: Text): Nodes {
    const result: Nodes = [];
    let { line, column } = node.position?.start ?? { line: 1, column: 1 };
    let done = 0;
    for (const { 0: tag, 1: content = "", index } of node.value.matchAll(BRACKETS)) {
      const reference = readReference(content);
      const isSubscript = /[\p{L}\p{N}_)]/u.test(node.value.charAt(index - 1));
      if (!reference || (isSubscript && !reference.kind)) continue;
      const [opening = ""] = tag.split(/[\s_\]]/);
      let found = -1;
      for (let at = line; found < 0 && at <= (node.position?.end.line ?? 0); at++) {
        found = lines[at - 1]?.text.indexOf(opening, at === line ? column - 1 : 0) ?? -1;
        if (found >= 0) [line, column] = [at, found + 2];
      }
      const isEscaped = lines[line - 1]?.text.charAt(found - 1) === "\\";
      const linked = isEscaped ? undefined : context.reference(reference, inFile(line, column - 1));
      if (!linked) continue;
      result.push(text(node.value.slice(done, index)), linked);
      done = index + tag.length;
    }
    return [...result, text(node.value.slice(done))];
  }

  function linkElement(node: Element, children: Nodes): Nodes {
    const { href, src, srcSet, poster, ...rest } = node.properties;
    const at = positionOf(node);
    const media = (url: unknown): string | undefined =>
      typeof url === "string" && url ? context.image(url, at) : undefined;
    if (node.tagName === "img")
      return imageOrText(context, String(src ?? ""), at, rest as Record<string, string>);
    if (node.tagName === "iframe")
      return src ? linkOrText(context, String(src), at, [text(String(rest.title ?? src))]) : [];
    if (node.tagName === "input")
      return [element("input", { ...rest, ariaLabel: rest.checked ? "Done" : "Not done" })];
    if (node.tagName === "a") {
      const target = typeof href === "string" ? context.link(href, at) : undefined;
      return target === undefined && !rest.id
        ? children
        : [element("a", { href: target, ...rest }, children)];
    }
    const firstSource = typeof srcSet === "string" ? srcSet.trim().split(/[\s,]/)[0] : undefined;
    return [
      element(
        node.tagName,
        { ...rest, src: media(src), srcSet: media(firstSource), poster: media(poster) },
        children,
      ),
    ];
  }

  function link(content: Nodes, readsReferences: boolean): Nodes {
    return content.flatMap((node): Nodes => {
      if (node.type === "text")
        return readsReferences && node.value.includes("[") ? linkReferences(node) : [node];
      if (node.type !== "element") return [];
      return linkElement(
        node,
        link(node.children, readsReferences && !HOLDS_NO_REFERENCES.has(node.tagName)),
      );
    });
  }

  return link(nodes, true);
}
