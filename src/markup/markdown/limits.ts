import { LIMITS } from "../../common/limits.ts";
import type { SourceLine } from "./callout-syntax.ts";
import { FenceTracker } from "./fences.ts";

const CONTAINER = /\s*(?:>|[-*+](?=\s)|\d{1,9}[.)](?=\s))/y;
const MARK = /[[\]*<`~&]|(?<!\w)_|_(?![^\W_])/g;
const HTML_TAG = /<(\/?)([a-z][a-z\d]*)(?=[\s>]|$)/gi;
const NEEDS_NO_END = /^(?:br|hr|img|input|source|wbr|col|p|li|d[dt]|t[dhr])$/i;
const MOST_WORK = 5 * LIMITS.marksPerParagraph ** 2;
const HTML_DEPTH = LIMITS.markupNesting * 8;

/** Finds the first line on which the Markdown parser would need quadratic time or a deep stack. */
export function findExcess(lines: SourceLine[]): { line: number; cause: string } | undefined {
  const fences = new FenceTracker();
  let [marks, htmlDepth, isInTable] = [0, 0, false];
  let [length, columns, cells, work] = [0, 0, 0, 0];
  for (const { text, line } of lines) {
    length += text.length;
    if (length > 2 * LIMITS.guideBytes)
      return { line, cause: "its callouts are too long and deep" };
    if (line > LIMITS.guideLines)
      return { line, cause: `it has more than ${LIMITS.guideLines} lines` };
    let containers = 0;
    for (CONTAINER.lastIndex = 0; CONTAINER.test(text);) containers++;
    if (
      containers > 0 &&
      containers + text.search(/\S/) / 4 > LIMITS.markupNesting &&
      !fences.isOpen
    ) {
      return { line, cause: `quotes and lists nest deeper than ${LIMITS.markupNesting} levels` };
    }
    if (fences.isCode(text)) continue;
    const isBlank = /^[\s>]*$/.test(text);
    isInTable =
      !isBlank &&
      (isInTable || (text.includes("|") && text.includes("-") && /^[\s>|:-]+$/.test(text)));
    // Short rows are filled up to the table's width.
    columns = isInTable ? Math.max(columns, text.split("|").length - 1) : 0;
    cells += columns;
    if (cells > LIMITS.tableCells)
      return { line, cause: `its tables have more than ${LIMITS.tableCells} cells` };
    if (isBlank || isInTable || /^[\s>]*(?:[-*+]|\d+[.)]|#+|\[[^[\]]+\]:) /.test(text)) marks = 0;
    const added = text.match(MARK)?.length ?? 0;
    marks += added;
    // Each mark may be tried against every other in its paragraph.
    work += added * marks;
    if (work > MOST_WORK) return { line, cause: "too many of its paragraphs are dense with marks" };
    if (marks > LIMITS.marksPerParagraph) {
      return {
        line,
        cause: `a paragraph has more than ${LIMITS.marksPerParagraph} brackets, tags and emphasis marks`,
      };
    }
    for (const [, isEnd, name = ""] of text.replace(/`[^`]*`/g, "").matchAll(HTML_TAG)) {
      if (!NEEDS_NO_END.test(name)) htmlDepth = Math.max(0, htmlDepth + (isEnd ? -1 : 1));
    }
    if (htmlDepth > HTML_DEPTH)
      return { line, cause: `more than ${HTML_DEPTH} HTML tags are open` };
  }
  return undefined;
}
