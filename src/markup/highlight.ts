import type { HighlighterCore, ThemeRegistration } from "shiki/core";
import { createHighlighterCore } from "shiki/core";
import { createOnigurumaEngine } from "shiki/engine/oniguruma";
import { bundledLanguages } from "shiki/langs";
import { lazy, own } from "../common/collections.ts";
import { LIMITS } from "../common/limits.ts";
import { element, text, type Nodes } from "./hast.ts";

/** Undefined for a language that is not loaded, or code past the limit. */
export type Highlight = (code: string, language: string) => Nodes | undefined;

/** Tokens get a class instead of a colour, so that one page serves both colour schemes. */
const SCOPES_BY_CLASS = {
  comment: ["comment", "punctuation.definition.comment"],
  string: ["string", "punctuation.definition.string", "meta.literal.nodepath", "markup.inserted"],
  number: ["constant", "variable.other.enummember", "variable.other.constant"],
  keyword: [
    "keyword",
    "storage",
    "constant.language",
    "variable.language",
    "entity.name.tag",
    "markup.deleted",
  ],
  type: [
    "entity.name.type",
    "entity.name.class",
    "entity.other.inherited-class",
    "support.class",
    "support.type",
  ],
  function: [
    "entity.name.function",
    "support.function",
    "entity.other.attribute-name",
    "markup.heading",
  ],
  annotation: ["entity.name.function.decorator", "meta.preprocessor"],
  "": ["keyword.operator"],
  operator: ["keyword.operator.wordlike"],
};
const CLASSES = Object.keys(SCOPES_BY_CLASS);
const colourOf = (index: number): string => `#${String(index + 1).padStart(6, "0")}`;

const THEME: ThemeRegistration = {
  name: "classes",
  fg: "#000000",
  bg: "#ffffff",
  settings: Object.values(SCOPES_BY_CLASS).map((scope, index) => ({
    scope,
    settings: { foreground: colourOf(index) },
  })),
};

const sharedHighlighter = lazy((): Promise<HighlighterCore> =>
  createHighlighterCore({
    themes: [THEME],
    langs: [],
    engine: createOnigurumaEngine(import("shiki/wasm")),
  }),
);

/** Loads the grammars of the given languages, and no others. */
export async function loadHighlighter(languages: Iterable<string>): Promise<Highlight> {
  const grammars = new Map([...languages].map((name) => [name, own(bundledLanguages, name)]));
  const known = [...grammars.values()].filter((grammar) => grammar !== undefined);
  if (known.length === 0) return () => undefined;
  const highlighter = await sharedHighlighter();
  await highlighter.loadLanguage(...known);
  const loaded = new Set(highlighter.getLoadedLanguages());

  return (code, lang) => {
    if (!grammars.get(lang) || !loaded.has(lang) || code.length > LIMITS.highlightedBlockLength)
      return undefined;
    const lines = highlighter.codeToTokensBase(code, {
      lang,
      theme: "classes",
      tokenizeMaxLineLength: LIMITS.highlightedLineLength,
      // A time limit would make the output depend on the machine's load.
      tokenizeTimeLimit: 0,
    });
    return lines.flatMap((tokens, index) => [
      ...(index > 0 ? [text("\n")] : []),
      ...tokens.map(({ content, color = "" }) => {
        const name = CLASSES[Number(color.slice(1)) - 1];
        return name ? element("span", { className: [`tok-${name}`] }, content) : text(content);
      }),
    ]);
  };
}
