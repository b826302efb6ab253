import { readSemVer, readVersion, type VersionScheme } from "./read.ts";
import { nativeForm, compatibleForm } from "./v2.ts";

/** How much the public API changed. */
export type Impact = "breaking" | "compatible" | "none";

export interface VersionAdvice {
  scheme: VersionScheme;
  raise: "release" | "typerelease" | "major" | "minor" | "patch";
  /** Absent when the old version is missing or follows neither scheme. */
  next?: string;
}

export function adviseVersion(old: string, impact: Impact, scheme?: VersionScheme): VersionAdvice {
  const { v2 } = readVersion(old, scheme);
  if (v2 || scheme === "v2") {
    const raise = impact === "none" ? "typerelease" : "release";
    if (!v2) return { scheme: "v2", raise };
    const next =
      raise === "release"
        ? { ...v2, release: v2.release + 1, typerelease: 0 }
        : { ...v2, typerelease: v2.typerelease + 1 };
    return { scheme: "v2", raise, next: (old.startsWith("v") ? nativeForm : compatibleForm)(next) };
  }
  const raise = ({ breaking: "major", compatible: "minor", none: "patch" } as const)[impact];
  const semver = readSemVer(old);
  if (!semver) return { scheme: "semver", raise };
  const { prefix, major, minor, patch } = semver;
  const numbers = {
    major: [major + 1, 0, 0],
    minor: [major, minor + 1, 0],
    patch: [major, minor, patch + 1],
  }[raise];
  return { scheme: "semver", raise, next: prefix + numbers.join(".") };
}
