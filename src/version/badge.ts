import { escapeMarkup, shorten } from "../common/text.ts";
import type { ProjectVersion } from "./read.ts";
import { compatibleForm, nativeForm, type ReleaseType } from "./v2.ts";

export interface Badge {
  label: string;
  tone: ReleaseType | "neutral";
  /** What the type says about stability. A neutral badge claims none. */
  stability?: string;
  vectors: { name: string; value: string; meaning: string }[];
}

const STABILITY: Record<ReleaseType, string> = {
  alpha: "Alpha: experimental.",
  beta: "Beta: unstable.",
  releasecandidate: "Release candidate: final in shape, for testers.",
  release: "Release: tested and stable.",
};

// Each has a contrast of at least 4.5 with white text.
const COLOURS: Record<Badge["tone"], string> = {
  alpha: "#b42318",
  beta: "#a15c07",
  releasecandidate: "#175cd3",
  release: "#067647",
  neutral: "#5b6472",
};

export function describeBadge({ written, v2 }: ProjectVersion): Badge {
  if (!v2) return { label: written, tone: "neutral", vectors: [] };
  const vectors: [name: string, value: string | undefined, meaning: string][] = [
    ["Release", String(v2.release), "Rises when the public API changes."],
    ["Type", v2.type, "Goes from alpha over beta and releasecandidate to release."],
    ["Typerelease", String(v2.typerelease), "Counts the releases of this type, from 0."],
    ["Fork", v2.fork, "Names a fork."],
    ["Companion", v2.companion, "The version of the work that this builds on."],
    ["SemVer-compatible", compatibleForm(v2), "The same version, for tools that need numbers."],
  ];
  return {
    label: nativeForm(v2),
    tone: v2.type,
    stability: STABILITY[v2.type],
    vectors: vectors.flatMap(([name, value, meaning]) => (value ? [{ name, value, meaning }] : [])),
  };
}

export function badgeSvg(badge: Badge): string {
  const shown = shorten(badge.label, 80);
  const keyWidth = 54;
  // A monospaced face lets the width follow from the length, with no font to measure.
  const valueWidth = Math.ceil(shown.length * 6.7) + 14;
  const width = keyWidth + valueWidth;
  const title = escapeMarkup([`version: ${badge.label}`, badge.stability ?? []].flat().join(". "));
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="20" role="img" aria-label="${title}">
<title>${title}</title>
<clipPath id="round"><rect width="${width}" height="20" rx="3"/></clipPath>
<g clip-path="url(#round)"><rect width="${width}" height="20" fill="${COLOURS[badge.tone]}"/><rect width="${keyWidth}" height="20" fill="#30363f"/></g>
<g fill="#fff" font-size="11" text-anchor="middle">
<text x="${keyWidth / 2}" y="14" font-family="Verdana,DejaVu Sans,sans-serif">version</text>
<text x="${keyWidth + valueWidth / 2}" y="14" font-family="DejaVu Sans Mono,Menlo,Consolas,monospace">${escapeMarkup(shown)}</text>
</g>
</svg>
`;
}
