import { remember } from "../common/collections.ts";
import { positionFinder } from "../common/text.ts";
import type { Position } from "../common/diagnostic.ts";

export interface Setting extends Position {
  /** A string's content; any other value as written. */
  value: string;
}

/** Settings by section, then by key. Those above the first section are under "". */
export type GodotConfig = Map<string, Map<string, Setting>>;

const SECTION_OR_KEY = /[ \t]*(?:\[([^\]\n]*)\]|([^\s=;#][^=\n]*)=[ \t]*)/y;
const ESCAPES: Record<string, string> = { n: "\n", t: "\t", r: "", b: "", f: "" };

/** Reads the INI-like format of `project.godot` and `plugin.cfg`, whose values may span lines. */
export function parseGodotConfig(text: string): GodotConfig {
  const config: GodotConfig = new Map();
  const positionOf = positionFinder(text);
  let section = "";
  let at = 0;
  while (at < text.length) {
    SECTION_OR_KEY.lastIndex = at;
    const [matched = "", sectionName, key] = SECTION_OR_KEY.exec(text) ?? [];
    at += matched.length;
    if (sectionName !== undefined) section = sectionName.trim();
    if (key !== undefined) {
      const end = endOfValue(text, at);
      const setting = { value: unquote(text.slice(at, end).trim()), ...positionOf(at) };
      remember(config, section, () => new Map()).set(unquote(key.trim()), setting);
      at = end;
    }
    at = text.indexOf("\n", at) + 1 || text.length;
  }
  return config;
}

function endOfValue(text: string, start: number): number {
  let depth = 0;
  let inString = false;
  for (let at = start; at < text.length; at++) {
    const character = text.charAt(at);
    if (inString && character === "\\") at++;
    else if (character === '"') inString = !inString;
    else if (inString) continue;
    else if ("([{".includes(character)) depth++;
    else if (")]}".includes(character)) depth--;
    else if (depth <= 0 && "\n;#".includes(character)) return at;
  }
  return text.length;
}

function unquote(value: string): string {
  const content = /^&?"(.*)"$/s.exec(value)?.[1];
  if (content === undefined) return value;
  return content.replace(/\\(?:u([\da-f]{4})|(.))/gis, (_, code?: string, escaped: string = "") =>
    code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[escaped] ?? escaped),
  );
}
