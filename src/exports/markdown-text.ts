import type { Element } from "hast";
import { toMdast } from "hast-util-to-mdast";
import { gfmToMarkdown } from "mdast-util-gfm";
import { toMarkdown, type Handle } from "mdast-util-to-markdown";
import { escapeMarkup } from "../common/text.ts";
import { classesOf, element, mapElements, type Nodes } from "../markup/hast.ts";

// Python-Markdown knows no `\<`, and MDX reads braces as code; an entity is text to all of them.
const ENTITIES = ["&lt;", "&amp;", "&#123;", "&#125;"];
const RISKY = "<&{}";
const STAND_INS = "\uFDD0\uFDD1\uFDD2\uFDD3";

const textWithEntities: Handle = (node: { value: string }, _parent, state, info) =>
  state
    .safe(
      node.value.replace(/[<&{}]/g, (character) => STAND_INS.charAt(RISKY.indexOf(character))),
      info,
    )
    .replace(/[\uFDD0-\uFDD3]/g, (standIn) => ENTITIES[STAND_INS.indexOf(standIn)] ?? "")
    // An underscore inside a word is no emphasis in any dialect, and names are full of them.
    .replace(/(?<=[\p{L}\d])\\_(?=[\p{L}\d])/gu, "_");

/** Marks a place that links can lead to. */
export function anchor(id: string): Element {
  return element("target", { id });
}

function withoutThemeMarkup(node: Element): Element {
  const classes = classesOf(node);
  if (classes.includes("callout")) return element("blockquote", {}, node.children);
  const isTitle = classes.includes("callout-title") || classes.includes("tab-label");
  return isTitle ? element("p", {}, [element("strong", {}, node.children)]) : node;
}

export function markdownText(nodes: Nodes): string {
  const tree = toMdast(
    { type: "root", children: mapElements(nodes, withoutThemeMarkup) },
    {
      handlers: {
        target: (_state, { properties }) => ({
          type: "html",
          value: `<a id="${escapeMarkup(String(properties.id))}"></a>`,
        }),
      },
    },
  );
  return toMarkdown(tree, {
    extensions: [gfmToMarkdown({ tablePipeAlign: false })],
    handlers: { text: textWithEntities, break: () => "<br/>" },
    bullet: "-",
    listItemIndent: "tab",
    resourceLink: true,
  });
}
