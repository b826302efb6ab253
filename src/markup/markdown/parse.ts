import type { Element } from "hast";
import { htmlTagNames } from "html-tag-names";
import type { Root as MarkdownRoot } from "mdast";
import rehypeRaw from "rehype-raw";
import rehypeSanitize from "rehype-sanitize";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import remarkRehype from "remark-rehype";
import { unified } from "unified";
import { visit } from "unist-util-visit";
import { callout, codeBlock, languageOf } from "../blocks.ts";
import { isElement, mapElements, plainText, text, type Nodes } from "../hast.ts";
import { unifyCallouts, type SourceLine } from "./callout-syntax.ts";
import { findExcess } from "./limits.ts";
import { SANITIZE_SCHEMA } from "./sanitize.ts";

/** Safe HAST whose links are still as written. Its positions refer to `lines`. */
export interface ParsedMarkdown {
  nodes: Nodes;
  lines: SourceLine[];
  /** Set if the text is past a limit, and so shown as it is. */
  excess?: { line: number; cause: string };
}

const HTML_TAGS = new Set(htmlTagNames);
const CALLOUT_MARKER = /^\[!([a-z][\w-]*)\]([+-]?)[ \t]*/i;

const toHast = unified()
  .use(remarkParse)
  .use(remarkGfm)
  .use(remarkRehype, { allowDangerousHtml: true, clobberPrefix: "" });
const htmlReader = unified().use(rehypeRaw);
const sanitizer = unified().use(rehypeSanitize, SANITIZE_SCHEMA);

export function parseMarkdown(markdown: string): ParsedMarkdown {
  const lines = unifyCallouts(markdown);
  const asWritten = (excess: ParsedMarkdown["excess"]): ParsedMarkdown => ({
    nodes: [codeBlock(markdown, "text")],
    lines,
    excess,
  });
  const excess = findExcess(lines);
  if (excess) return asWritten(excess);
  try {
    const syntax = toHast.parse(lines.map((line) => line.text).join("\n"));
    const hasHtml = keepUnknownTagsAsText(syntax);
    const converted = toHast.runSync(syntax);
    // Reading HTML is the slowest step, and most guides have none.
    const safe = sanitizer.runSync(hasHtml ? htmlReader.runSync(converted) : converted);
    const content = safe.children.filter((node) => node.type === "element" || node.type === "text");
    return { nodes: mapElements(content, shareBlocks), lines };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return asWritten({ line: 1, cause: "its markup nests too deeply" });
  }
}

/** Prose such as `Array<Item>` looks like HTML, and would vanish. Tells whether real HTML is left. */
function keepUnknownTagsAsText(syntax: MarkdownRoot): boolean {
  let hasHtml = false;
  visit(syntax, "html", (node) => {
    const name = /^<\/?([a-z][\w-]*)>$/i.exec(node.value)?.[1];
    if (name && !HTML_TAGS.has(name.toLowerCase())) Object.assign(node, { type: "text" });
    else hasHtml = true;
  });
  return hasHtml;
}

function shareBlocks(node: Element): Element {
  const [code] = node.children;
  if (
    node.tagName === "pre" &&
    isElement(code, "code") &&
    code.children.every(({ type }) => type === "text")
  ) {
    const content = code.children
      .map((child) => (child.type === "text" ? child.value : ""))
      .join("");
    return codeBlock(
      content
        .trimEnd()
        .split("\n")
        .map((line) => line.trimEnd())
        .join("\n"),
      languageOf(node) ?? "",
    );
  }
  return node.tagName === "blockquote" ? (readCallout(node) ?? node) : node;
}

/** `> [!NOTE] Title`: the rest of the marker's line is the title. */
function readCallout({ children }: Element): Element | undefined {
  const index = children.findIndex((child) => child.type === "element");
  const paragraph = children[index];
  const [first, ...others] = isElement(paragraph, "p") ? paragraph.children : [];
  const [marker, kind, fold] = (first?.type === "text" && CALLOUT_MARKER.exec(first.value)) || [];
  if (!marker || !kind || first?.type !== "text" || !isElement(paragraph)) return undefined;

  const content: Nodes = [{ ...first, value: first.value.slice(marker.length) }, ...others];
  const breakIndex = content.findIndex((node) => node.type === "text" && node.value.includes("\n"));
  const broken = content[breakIndex];
  let [title, body]: [Nodes, Nodes] = [content, []];
  if (broken?.type === "text") {
    const lineEnd = broken.value.indexOf("\n");
    title = [...content.slice(0, breakIndex), text(broken.value.slice(0, lineEnd))];
    const rest = [
      { ...broken, value: broken.value.slice(lineEnd + 1) },
      ...content.slice(breakIndex + 1),
    ];
    body = [{ ...paragraph, children: rest }];
  }
  const options = { title: plainText(title) ? title : undefined, isFolded: fold !== "" };
  return callout(kind.toLowerCase(), [...body, ...children.slice(index + 1)], options);
}
