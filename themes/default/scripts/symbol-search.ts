import type { SymbolData, SymbolKind, SymbolRow } from "../../../src/site/files/browser-data.ts";

interface Name {
  /** Lower case, with no separators. */
  letters: string;
  /** Lower case, each word after a space. */
  words: string;
  initials: string;
}

interface Entry {
  row: SymbolRow;
  name: Name;
  /** What may stand before its dot: its class's names, and its enum's. */
  holders: Name[];
}

const KIND_BONUS: Partial<Record<SymbolKind, number>> = {
  class: 30,
  guide: 10,
  enumValue: -10,
  heading: -120,
};
const SHORTEST_TYPO_QUERY = 4;

function readName(text: string): Name {
  const words = text
    .replace(/(?<=\p{Ll})(?=[\p{Lu}\d])|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, " ")
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);
  return {
    letters: words.join(""),
    words: ` ${words.join(" ")}`,
    initials: words.map((word) => word.charAt(0)).join(""),
  };
}

/** Whether `name` starts with `query`, but for one wrong, missing, extra or swapped letter. */
function startsWithTypo(name: string, query: string): boolean {
  let at = 0;
  while (at < query.length && query[at] === name[at]) at++;
  const isSwap = query[at] === name[at + 1] && query[at + 1] === name[at];
  const restFits = (inQuery: number, inName: number): boolean =>
    name.startsWith(query.slice(at + inQuery), at + inName);
  return restFits(1, 1) || restFits(0, 1) || restFits(1, 0) || (isSwap && restFits(2, 2));
}

/** 0 for no match. Within a kind of match, a name ranks by how much of it the query covers. */
function scorer(text: string): (name: Name) => number {
  const { letters, words } = readName(text);
  const wordStarts = words.split(/(?= )/);
  return (name) => {
    const coverage = (100 * letters.length) / Math.max(name.letters.length, letters.length, 1);
    if (name.letters === letters) return 1000;
    if (name.letters.startsWith(letters)) return 800 + coverage;
    if (wordStarts.every((start) => name.words.includes(start))) return 600 + coverage;
    if (letters.length > 1 && name.initials === letters) return 560;
    if (name.letters.includes(letters)) return 400 + coverage;
    if (letters.length > 1 && name.initials.startsWith(letters)) return 350;
    if (letters.length < SHORTEST_TYPO_QUERY || !startsWithTypo(name.letters, letters)) return 0;
    return (Math.abs(name.letters.length - letters.length) <= 1 ? 280 : 150) + coverage;
  };
}

export function symbolSearch({
  pages,
  symbols,
}: SymbolData): (query: string, limit: number) => SymbolRow[] {
  const known = new Map<string, Name>();
  const nameOf = (text: string): Name =>
    known.get(text) ?? (known.set(text, readName(text)).get(text) as Name);
  const pageNames = pages.map(([, ...names]) => names.map(nameOf));
  const entries = symbols.map((row): Entry => {
    const [kind, name, page] = row;
    const holders = kind === "class" || kind === "guide" ? [] : (pageNames[page] ?? []);
    const dot = kind === "enumValue" ? name.indexOf(".") : -1;
    return {
      row,
      name: nameOf(name.slice(dot + 1)),
      holders: dot < 0 ? holders : [...holders, nameOf(name.slice(0, dot))],
    };
  });

  return (written, limit) => {
    const query = written.trim().replace(/\(.*$/, "");
    if (readName(query).letters === "") return [];
    const scoreWhole = scorer(query);
    // `Class.member`, or `class member` with a space.
    const [, holder, member = ""] =
      /([^.]+)\.([^.]*)$/.exec(query) ?? /^(\S+)\s+(.+)$/.exec(query) ?? [];
    const [scoreHolder, scoreMember] = [scorer(holder ?? ""), scorer(member)];
    const qualifiedWeight = query.includes(".") ? 1 : 0.55;
    const holderScores = new Map<Name[], number>();

    const hits: { row: SymbolRow; score: number }[] = [];
    for (const { row, name, holders } of entries) {
      let score = scoreWhole(name);
      if (holder !== undefined) {
        const ofHolder = holderScores.get(holders) ?? Math.max(0, ...holders.map(scoreHolder));
        holderScores.set(holders, ofHolder);
        if (ofHolder > 0)
          score = Math.max(score, ((ofHolder * scoreMember(name)) / 1000) * qualifiedWeight);
      }
      if (score === 0) continue;
      const spelling = row[1] === query ? 40 : row[1].startsWith("_") ? -15 : 0;
      hits.push({ row, score: score + spelling + (KIND_BONUS[row[0]] ?? 0) + (row[5] ? 2 : 0) });
    }
    return hits
      .sort((a, b) => b.score - a.score)
      .slice(0, limit)
      .map(({ row }) => row);
  };
}
