import { LIMITS } from "../../common/limits.ts";
import { FenceTracker } from "./fences.ts";

/** A line for the Markdown parser, with the place in the file that it stands for. */
export interface SourceLine {
  text: string;
  line: number;
  /** Added to a column in `text`, it gives the column in the file. */
  shift: number;
}

interface OpenCallout {
  /** How far its marker is indented. */
  indent: number;
  /** MkDocs' kind, which holds the lines that are indented below it. */
  isIndented: boolean;
  /** How far its content is indented, once that is seen. */
  margin: number | undefined;
}

const COLON_OPENER = /^:{3,} *\{?([a-z][\w-]*)\}?(?:\[(.*)\]| +(.*))?$/i;
const INDENTED_OPENER =
  /^(!!!|\?\?\?\+?) *([a-z][\w-]*)(?:(?: +(?:inline|end))* +(?:"(.*)"|(.*)))?$/i;
const TAB_OPENER = /^=== +"(.*)"$/;

function readOpener(content: string): { marker: string; isIndented: boolean } | undefined {
  const [, colonKind, bracketTitle, colonTitle] = COLON_OPENER.exec(content) ?? [];
  if (colonKind)
    return { marker: `[!${colonKind}] ${bracketTitle ?? colonTitle ?? ""}`, isIndented: false };
  const [, marks, kind, quotedTitle, title] = INDENTED_OPENER.exec(content) ?? [];
  if (kind)
    return {
      marker: `[!${kind}]${marks === "!!!" ? "" : "-"} ${quotedTitle ?? title ?? ""}`,
      isIndented: true,
    };
  const tab = TAB_OPENER.exec(content)?.[1];
  return tab === undefined ? undefined : { marker: `[!tab] ${tab}`, isIndented: true };
}

/** Removes up to `width` columns of indentation; a tab is four. */
function dedent(line: string, width: number): string {
  let [at, removed] = [0, 0];
  for (; removed < width && (line[at] === " " || line[at] === "\t"); at++)
    removed += line[at] === "\t" ? 4 : 1;
  return " ".repeat(Math.max(0, removed - width)) + line.slice(at);
}

/** Rewrites `:::note` and `!!! note` as GitHub's `> [!note]`, so that one form is left to read. */
export function unifyCallouts(markdown: string): SourceLine[] {
  const result: SourceLine[] = [];
  const open: OpenCallout[] = [];
  const fences = new FenceTracker();
  let isInList = false;
  const margin = (depth = open.length): number => open[depth - 1]?.margin ?? 0;

  markdown.split("\n").forEach((written, index) => {
    const emit = (content: string): void => {
      const quotes = open.map(
        ({ indent }, depth) => `${" ".repeat(Math.max(0, indent - margin(depth)))}> `,
      );
      const text = quotes.join("") + content;
      result.push({ text, line: index + 1, shift: written.length - text.length });
    };
    const content = written.trim();
    if (content === "") return emit("");
    const indent = written.slice(0, written.search(/\S/)).replaceAll("\t", "    ").length;
    const ended = fences.isOpen
      ? -1
      : open.findIndex((callout) => callout.isIndented && indent <= callout.indent);
    if (ended >= 0) {
      open.length = ended;
      emit("");
    }
    const innermost = open.at(-1);
    if (innermost) innermost.margin ??= indent;

    if (indent <= margin()) isInList = /^(?:[-*+]|\d+[.)]) /.test(content);
    const isCode = fences.isCode(written) || (indent >= margin() + 4 && !isInList);
    const opener = isCode || open.length > LIMITS.markupNesting ? undefined : readOpener(content);
    if (opener) {
      const { isIndented, marker } = opener;
      emit("");
      open.push({ indent, isIndented, margin: isIndented ? undefined : indent });
      emit(marker);
      emit("");
    } else if (!isCode && /^:{3,}$/.test(content) && open.some(({ isIndented }) => !isIndented)) {
      open.length = open.findLastIndex(({ isIndented }) => !isIndented);
      emit("");
    } else emit(dedent(written, margin()));
  });
  return result;
}
