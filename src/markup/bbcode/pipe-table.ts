import type { Element } from "hast";
import { element, plainText, text, type Nodes } from "../hast.ts";

const isRule = (line: Nodes): boolean => /^(?=.*\|)(?=.*--)[-|: ]+$/.test(plainText(line));

function cellsOf(line: Nodes): Nodes[] {
  const cells: Nodes[] = [[]];
  for (const node of line) {
    const [first, ...rest] = node.type === "text" ? node.value.split("|").map(text) : [node];
    if (first) cells.at(-1)?.push(first);
    for (const part of rest) cells.push([part]);
  }
  // The pipes at a row's ends open no cell.
  return cells.filter(
    (cell, index) => (index > 0 && index < cells.length - 1) || plainText(cell) !== "",
  );
}

/** Reads a table drawn as in Markdown that starts at `start`. Tells how many lines it takes. */
export function readPipeTable(
  lines: { nodes: Nodes }[],
  start: number,
): { table: Element; length: number } | undefined {
  const hasPipe = (index: number): boolean =>
    lines[index]?.nodes.some((node) => node.type === "text" && node.value.includes("|")) ?? false;
  if (!hasPipe(start) || !isRule(lines[start + 1]?.nodes ?? [])) return undefined;
  let end = start + 2;
  while (hasPipe(end)) end++;
  const rows = (tagName: string, from: number, to: number): Nodes =>
    lines.slice(from, to).map(({ nodes }) =>
      element(
        "tr",
        {},
        cellsOf(nodes).map((cell) => element(tagName, {}, cell)),
      ),
    );
  const table = element("table", {}, [
    element("thead", {}, rows("th", start, start + 1)),
    element("tbody", {}, rows("td", start + 2, end)),
  ]);
  return { table, length: end - start };
}
