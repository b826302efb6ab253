import type { Element, ElementContent } from "hast";
import { LIMITS } from "../../common/limits.ts";
import { callout } from "../blocks.ts";
import { element, isBlock, isElement, plainText, text, type Nodes } from "../hast.ts";
import { readPipeTable } from "./pipe-table.ts";

/** Content, with the ends of its source lines and its `[br]` tags still to be decided on. */
export type Piece = ElementContent | { type: "newline" } | { type: "br" };

interface Line {
  nodes: Nodes;
  indent: number;
  /** What parts it from the line before. */
  gap: "wrap" | "break" | "paragraph";
}

interface OpenList {
  list: Element;
  item: Element;
  indent: number;
}

const LIST_MARKER = /^(?:[-*•]|(\d{1,4})[.)]) +/;
const CALLOUT_LEAD = /^(Note|Warning|Tip|Important)(:?)$/i;

/** Inside a tag such as `[b]`, where there are no paragraphs. */
export function inline(pieces: Piece[]): Nodes {
  return pieces.map((piece) =>
    piece.type === "newline" ? text(" ") : piece.type === "br" ? element("br", {}) : piece,
  );
}

/** Lines without their outer spaces. A block is a line of its own. */
export function splitIntoLines(pieces: Piece[]): Line[] {
  const lines: Line[] = [];
  let current: Line | undefined;
  let [breaks, indent, isSourceLineEmpty] = [2, 0, false];
  for (const piece of pieces) {
    if (piece.type === "newline" || piece.type === "br") {
      breaks += piece.type === "br" ? 1 : isSourceLineEmpty ? 2 : 0;
      [current, indent, isSourceLineEmpty] = [undefined, 0, piece.type === "newline"];
      continue;
    }
    let node = piece;
    if (!current && node.type === "text") {
      const value = node.value.trimStart();
      indent += node.value.length - value.length;
      if (value === "") continue;
      node = text(value);
    }
    const standsAlone = isBlock(node);
    if (!current || standsAlone) {
      current = {
        nodes: [],
        indent,
        gap: breaks > 1 || standsAlone ? "paragraph" : breaks > 0 ? "break" : "wrap",
      };
      lines.push(current);
    }
    current.nodes.push(node);
    [breaks, isSourceLineEmpty] = [standsAlone ? 2 : 0, false];
    if (standsAlone) current = undefined;
  }
  for (const { nodes } of lines) {
    const last = nodes.at(-1);
    if (last?.type === "text") nodes[nodes.length - 1] = text(last.value.trimEnd());
  }
  return lines;
}

function withTables(lines: Line[]): Line[] {
  const merged: Line[] = [];
  for (let index = 0; index < lines.length;) {
    const { table, length = 1 } = readPipeTable(lines, index) ?? {};
    merged.push(table ? { nodes: [table], indent: 0, gap: "paragraph" } : (lines[index] as Line));
    index += length;
  }
  return merged;
}

export function withoutListMarker([first, ...rest]: Nodes): Nodes {
  if (!first) return [];
  return [first.type === "text" ? text(first.value.replace(LIST_MARKER, "")) : first, ...rest];
}

function append(target: Element, { nodes, gap }: Line): void {
  target.children.push(gap === "wrap" ? text(" ") : element("br", {}));
  for (const node of nodes) target.children.push(node);
}

/** For a line that starts `[b]Note:[/b]` or `[b]Note[/b]:`, the kind and the rest of the line. */
function readCalloutLead([first, second, ...rest]: Nodes):
  { kind: string; nodes: Nodes } | undefined {
  const [, kind, colon] =
    (isElement(first, "strong") && CALLOUT_LEAD.exec(plainText([first]))) || [];
  const following = second?.type === "text" ? second.value : "";
  if (!kind || (!colon && !following.startsWith(":"))) return undefined;
  const next = second?.type === "text" ? text(following.replace(/^:?\s*/, "")) : second;
  return { kind: kind.toLowerCase(), nodes: next ? [next, ...rest] : [] };
}

/** Whether a line without a marker goes on with the list item above it. */
function continuesItem(line: Line, previous: Line | undefined, list: OpenList): boolean {
  if (line.gap === "paragraph") return false;
  if (line.indent > list.indent) return true;
  const above = plainText(previous?.nodes ?? []);
  const startsSentence =
    /^\p{Lu}/u.test(plainText(line.nodes)) && (above.length < 50 || above.endsWith("."));
  return line.gap === "wrap" && !startsSentence;
}

/** Groups lines into paragraphs, lists and callouts. */
export function flow(pieces: Piece[]): Nodes {
  const blocks: Nodes = [];
  let lists: OpenList[] = [];
  let paragraph: Element | undefined;
  let previous: Line | undefined;

  function addItem(line: Line, number: string | undefined): void {
    const tagName = number === undefined ? "ul" : "ol";
    while (lists.length > 1 && line.indent < (lists.at(-1)?.indent ?? 0)) lists.pop();
    const item = element("li", {}, withoutListMarker(line.nodes));
    const innermost = lists.at(-1);
    const isNested =
      innermost && line.indent > innermost.indent && lists.length < LIMITS.markupNesting;
    const sibling = isNested ? undefined : lists.pop();
    const list =
      sibling?.list.tagName === tagName
        ? sibling.list
        : element(tagName, { start: number === "1" ? undefined : number });
    if (list !== sibling?.list) (lists.at(-1)?.item.children ?? blocks).push(list);
    list.children.push(item);
    lists.push({ list, item, indent: sibling?.indent ?? line.indent });
  }

  for (const line of withTables(splitIntoLines(pieces))) {
    const [first] = line.nodes;
    const [marker, number] = (first?.type === "text" && LIST_MARKER.exec(first.value)) || [];
    // A wrapped sentence may start with a number too.
    const isItem = marker && (Number(number ?? 1) <= 1 || lists.length > 0 || line.gap !== "wrap");
    const lead = readCalloutLead(line.nodes);
    const list = lists.at(-1);
    if (isItem) {
      addItem(line, number);
      paragraph = undefined;
    } else if (list && !lead && continuesItem(line, previous, list)) append(list.item, line);
    else if (paragraph && !lead && line.gap !== "paragraph") append(paragraph, line);
    else {
      lists = [];
      paragraph = first && isBlock(first) ? undefined : element("p", {}, [...(lead ?? line).nodes]);
      if (paragraph) blocks.push(lead ? callout(lead.kind, [paragraph]) : paragraph);
      else if (first) blocks.push(first);
    }
    previous = line;
  }
  return blocks;
}
