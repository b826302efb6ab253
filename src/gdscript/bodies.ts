import type { Cursor } from "./cursor.ts";

/** Skips a function's body. Tells whether it returns a value; its lambdas do not count. */
export function skipBody(cursor: Cursor, indent: number): boolean {
  let returnsValue = false;
  while (!cursor.isAtLineEnd || cursor.hasLineDeeperThan(indent)) {
    cursor.enterLine();
    if (cursor.is("func")) cursor.skipBlock(cursor.indent);
    else if (cursor.accept("return")) returnsValue ||= !cursor.isAtLineEnd && !cursor.is(";");
    else cursor.skip();
  }
  return returnsValue;
}

export function skipLambda(cursor: Cursor): void {
  if (cursor.bracketDepth === 0) return cursor.skipBlock(cursor.indent);
  const isAtCloser = (): boolean => cursor.isAtLineEnd || /^[)\]}]$/.test(cursor.peek().text);
  while (!isAtCloser() && !cursor.is(":")) cursor.skip();
  const body = cursor.peek(1);
  const isBlock = body.line > cursor.peek().line;
  while (!isAtCloser()) {
    // A comma inside a block, as between the patterns of a `match`, does not end it.
    const after = cursor.peek(1);
    if (cursor.is(",") && (!isBlock || after.column < body.column || after.text === "func")) return;
    cursor.skip();
  }
}
