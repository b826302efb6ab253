import type { Element } from "hast";
import { own } from "../common/collections.ts";
import { capitalise } from "../common/text.ts";
import { classesOf, element, isElement, type Nodes } from "./hast.ts";

const CALLOUT_TONES: Record<string, string> = {
  tip: "tip",
  hint: "tip",
  success: "tip",
  important: "important",
  question: "important",
  warning: "warning",
  attention: "warning",
  caution: "danger",
  danger: "danger",
  error: "danger",
  failure: "danger",
  bug: "danger",
  tab: "plain",
  quote: "plain",
  example: "plain",
};

const LANGUAGE_ALIASES: Record<string, string> = {
  "": "text",
  gd: "gdscript",
  "c#": "csharp",
  cs: "csharp",
  plain: "text",
  plaintext: "text",
  txt: "text",
};

export function callout(
  kind: string,
  content: Nodes,
  options: { title?: Nodes; isFolded?: boolean } = {},
): Element {
  const className = ["callout", `callout-${own(CALLOUT_TONES, kind) ?? "note"}`];
  const title = options.title?.length ? options.title : capitalise(kind);
  return options.isFolded
    ? element("details", { className }, [
        element("summary", { className: ["callout-title"] }, title),
        ...content,
      ])
    : element("div", { className, role: "note" }, [
        element("p", { className: ["callout-title"] }, title),
        ...content,
      ]);
}

/** Highlighting comes later, so that commands that make no pages never load it. */
export function codeBlock(code: string, written: string): Element {
  const name = /[\w#+-]+/.exec(written)?.[0].toLowerCase() ?? "";
  const language = own(LANGUAGE_ALIASES, name) ?? name;
  return element("pre", {}, [element("code", { className: [`language-${language}`] }, code)]);
}

export function languageOf(pre: Element): string | undefined {
  const [code] = pre.children;
  if (
    pre.tagName !== "pre" ||
    !isElement(code, "code") ||
    code.children.some((child) => child.type !== "text")
  )
    return undefined;
  return classesOf(code)
    .find((name) => name.startsWith("language-"))
    ?.slice("language-".length);
}
