import { defaultSchema, type Options } from "rehype-sanitize";

const EXTRA_TAGS = "abbr audio caption center figcaption figure iframe mark small u video".split(
  " ",
);
const MEDIA = ["src", "poster", "controls", "loop", "muted", "width", "height"];

/**
 * The HTML that a guide may hold. URLs pass through here, because every attribute that holds one
 * is checked when links are resolved, where a warning can be given. An iframe becomes a link there.
 */
export const SANITIZE_SCHEMA: Options = {
  tagNames: [...(defaultSchema.tagNames ?? []), ...EXTRA_TAGS],
  ancestors: defaultSchema.ancestors,
  required: defaultSchema.required,
  strip: ["script", "style", "template", "svg", "noscript", "title"],
  protocols: {},
  clobber: [],
  attributes: {
    "*": ["id", "title", "lang", "dir", "align"],
    a: ["href", "name", "ariaLabel"],
    img: ["src", "alt", "width", "height"],
    source: ["src", "srcSet", "media", "type"],
    video: MEDIA,
    audio: MEDIA,
    iframe: ["src"],
    code: [["className", /^language-./]],
    li: [["className", "task-list-item"]],
    h2: [["className", "sr-only"]],
    section: [["className", "footnotes"]],
    input: [["type", "checkbox"], ["disabled", true], "checked"],
    ol: ["start", "type"],
    td: ["colSpan", "rowSpan"],
    th: ["colSpan", "rowSpan", "scope"],
    details: ["open"],
  },
};
