import { compareV2, readCompatibleForm, readNativeForm, type VersionV2 } from "./v2.ts";

export type VersionScheme = "v2" | "semver";

export interface ProjectVersion {
  written: string;
  v2?: VersionV2;
  /** Why the text is no v2 version, if it was meant to be one. */
  fault?: string;
}

const LOOKS_NATIVE = /^v\d+-[a-z]/i;
const LONGEST_VERSION = 200;

export function readVersion(written: string, scheme?: VersionScheme): ProjectVersion {
  if (scheme === "semver" || (scheme !== "v2" && !LOOKS_NATIVE.test(written))) return { written };
  if (written.length > LONGEST_VERSION) {
    return { written, fault: `it is longer than ${LONGEST_VERSION} characters` };
  }
  const reading = written.startsWith("v") ? readNativeForm(written) : readCompatibleForm(written);
  return "version" in reading ? { written, v2: reading.version } : { written, ...reading };
}

export interface SemVer {
  prefix: string;
  major: number;
  minor: number;
  patch: number;
  prerelease: string;
}

export function readSemVer(text: string): SemVer | undefined {
  const match = /^(v?)(\d+)\.(\d+)(?:\.(\d+))?(?:-([\w.-]+))?(?:\+[\w.-]+)?$/.exec(text);
  if (!match) return undefined;
  const [, prefix = "", major, minor, patch = "0", prerelease = ""] = match;
  return { prefix, major: Number(major), minor: Number(minor), patch: Number(patch), prerelease };
}

/** Negative if `a` is older; undefined if the two follow no common scheme. */
export function compareVersions(a: string, b: string, scheme?: VersionScheme): number | undefined {
  const [v2A, v2B] = [readVersion(a, scheme).v2, readVersion(b, scheme).v2];
  if (v2A && v2B) return compareV2(v2A, v2B);
  const [first, second] = [readSemVer(a), readSemVer(b)];
  if (!first || !second) return undefined;
  return (
    first.major - second.major ||
    first.minor - second.minor ||
    first.patch - second.patch ||
    Number(!first.prerelease) - Number(!second.prerelease) ||
    first.prerelease.localeCompare(second.prerelease, "en", { numeric: true })
  );
}
