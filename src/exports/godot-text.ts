import { VerbatimTracker, type DocText } from "../gdscript/doc-text.ts";

/** Joins a comment's lines as Godot does: with spaces, except in code and between paragraphs. */
export function godotText(doc: DocText | undefined): string {
  const verbatim = new VerbatimTracker();
  const parts: string[] = [];
  const endsWith = (suffix: string): boolean => parts.at(-1)?.endsWith(suffix) ?? false;
  const add = (text: string): void => {
    if (text) parts.push(text);
  };
  const breakLine = (): void => {
    if (parts.length > 0 && !endsWith("\n")) add("\n");
  };

  for (const line of (doc?.text ?? "").split("\n")) {
    const isProse = verbatim.openTag === undefined;
    const stretches = verbatim.read(isProse ? line.trimStart() : line);
    const opensBlock = stretches[0]?.kind === "open" && stretches[0].tag === "codeblock";
    if (!isProse) add("\n");
    else if (line === "" || opensBlock || endsWith("[/codeblock]")) breakLine();
    else if (parts.length > 0 && !endsWith("[br]") && !endsWith("\n")) add(" ");
    stretches.forEach(({ kind, text, tag }, index) => {
      if (kind === "prose") {
        // A pair may be split over two lines.
        const carried = index === 0 && endsWith("[br]") ? (parts.pop() ?? "") : "";
        return add((carried + text).replaceAll("[br][br]", "\n"));
      }
      if (tag === "codeblock") breakLine();
      add(text);
      if (tag === "codeblock" && index < stretches.length - 1) add("\n");
    });
  }
  return parts.join("").trim();
}
