import type { Cursor } from "./cursor.ts";
import { parseWritten } from "./expressions.ts";
import type { AnnotationSyntax } from "./syntax.ts";

export const SCRIPT_ANNOTATIONS = new Set(["tool", "icon", "static_unload"]);
export const GROUP_ANNOTATIONS = new Set(["export_category", "export_group", "export_subgroup"]);
export const STANDALONE_ANNOTATIONS = new Set(["warning_ignore_start", "warning_ignore_restore"]);
export const GODOT_3_NETWORK_KEYWORDS = new Set(
  "remote master puppet slave sync remotesync mastersync puppetsync".split(" "),
);
const GODOT_3_KEYWORDS = new Set(["tool", "export", "onready", ...GODOT_3_NETWORK_KEYWORDS]);

/** Reads an annotation, or a keyword that does an annotation's job in Godot 3. */
export function parseAnnotation(cursor: Cursor): AnnotationSyntax | undefined {
  const isKeyword = cursor.isKind("name") && GODOT_3_KEYWORDS.has(cursor.peek().text);
  if (!isKeyword && !cursor.isKind("annotation")) return undefined;
  cursor.usesGodot3Syntax ||= isKeyword;
  const { text, line, column } = cursor.next();
  const annotation: AnnotationSyntax = { name: text.replace("@", ""), arguments: [], line, column };
  if (cursor.accept("(")) cursor.list(")", () => annotation.arguments.push(parseWritten(cursor)));
  return annotation;
}
