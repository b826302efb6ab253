import type { ApiItem } from "../../api/api.ts";
import { callout } from "../../markup/blocks.ts";
import type { Prose } from "../prose.ts";
import type { Label } from "./types.ts";
import type { Writer } from "./writer.ts";

/** The version in which each item first appeared, where the history shows one. */
export type Since = Map<ApiItem, string>;

export function labelsOf(item: ApiItem, since?: Since): Label[] {
  const { doc, notes, access } = item;
  const has = (name: string): boolean =>
    doc.annotations.some((annotation) => annotation.name === name);
  const version = notes.since ?? since?.get(item);
  const labels: [applies: unknown, text: string, tone: Label["tone"]][] = [
    [notes.deprecated, "deprecated", "danger"],
    [notes.experimental, "experimental", "warning"],
    ["isAbstract" in doc && doc.isAbstract, "abstract", "accent"],
    [access === "overridable" && "isAbstract" in doc && !doc.isAbstract, "virtual", "accent"],
    ["isTool" in doc && doc.isTool, "@tool", "plain"],
    [has("onready"), "@onready", "plain"],
    [has("rpc"), "@rpc", "plain"],
    [access === "internal", "internal", "plain"],
    [version, `since ${version ?? ""}`, "plain"],
  ];
  return labels.filter(([applies]) => applies).map(([, text, tone]) => ({ text, tone }));
}

/** The messages of `@deprecated` and `@experimental`. A mark without one has only its label. */
export function noticesHtml(writer: Writer, { deprecated, experimental }: Prose): string {
  const notice = (kind: string, title: string, message: Prose["deprecated"]): string =>
    message?.length
      ? writer.html([callout(kind, message, { title: [{ type: "text", value: title }] })])
      : "";
  return (
    notice("danger", "Deprecated", deprecated) + notice("warning", "Experimental", experimental)
  );
}
