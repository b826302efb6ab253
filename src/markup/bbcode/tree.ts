import { LIMITS } from "../../common/limits.ts";
import type { RuleName } from "../../common/rules.ts";
import type { Token } from "./tokens.ts";

export interface Pair {
  kind: "pair";
  offset: number;
  name: string;
  options: string;
  children: Tree;
}

export type Tree = (Token | Pair)[];
type Warn = (rule: RuleName, offset: number, message: string) => void;

/** Nests the tags that come in pairs. One without its partner stays as text. */
export function pairTags(tokens: Token[], isPaired: (name: string) => boolean, warn: Warn): Tree {
  const flat: Tree = [];
  const open: { token: Extract<Token, { kind: "tag" }>; index: number }[] = [];
  let isTooDeep = false;
  const asText = ({ offset, source }: Token): Token => ({ kind: "text", offset, source });
  const neverClosed = ({ offset, name }: { offset: number; name: string }): void => {
    warn("unbalanced-tag", offset, `[${name}] is never closed with [/${name}]`);
  };

  for (const token of tokens) {
    if (token.kind === "unclosed") neverClosed(token);
    if (token.kind === "tag" && isPaired(token.name)) {
      if (open.length < LIMITS.markupNesting) open.push({ token, index: flat.length });
      else if (!isTooDeep) {
        isTooDeep = true;
        warn(
          "limit-exceeded",
          token.offset,
          `tags nest deeper than ${LIMITS.markupNesting} levels; the rest are shown as text`,
        );
      }
      flat.push(asText(token));
    } else if (token.kind === "close") {
      const depth = open.findLastIndex((opener) => opener.token.name === token.name);
      const [opener, ...skipped] = depth < 0 ? [] : open.splice(depth);
      for (const inner of skipped) neverClosed(inner.token);
      if (opener) {
        const { offset, name, options } = opener.token;
        flat.push({
          kind: "pair",
          offset,
          name,
          options,
          children: flat.splice(opener.index).slice(1),
        });
        continue;
      }
      const isKnown = isPaired(token.name) || /^(?:code|codeblock|kbd|img)$/.test(token.name);
      if (isKnown && !isTooDeep)
        warn("unbalanced-tag", token.offset, `${token.source} closes nothing`);
      flat.push(asText(token));
    } else flat.push(token);
  }
  for (const { token } of open) neverClosed(token);
  return flat;
}
