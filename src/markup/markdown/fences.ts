const FENCE = /^[\s>]*(?:(?:[-*+]|\d+[.)]) +)?(`{3,}|~{3,})(.*)$/;

/** Tells, line by line, whether a line belongs to a fenced code block. */
export class FenceTracker {
  private fence = "";

  get isOpen(): boolean {
    return this.fence !== "";
  }

  isCode(line: string): boolean {
    const [, marks = "", rest = ""] = FENCE.exec(line) ?? [];
    if (this.isOpen) {
      if (marks.startsWith(this.fence) && rest.trim() === "") this.fence = "";
      return true;
    }
    if (!marks.startsWith("`") || !rest.includes("`")) this.fence = marks;
    return this.isOpen;
  }
}
