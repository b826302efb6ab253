const RELEASE_TYPES = ["alpha", "beta", "releasecandidate", "release"] as const;
export type ReleaseType = (typeof RELEASE_TYPES)[number];

/** A version under version specification v2. */
export interface VersionV2 {
  release: number;
  type: ReleaseType;
  typerelease: number;
  fork?: string;
  companion?: string;
}

/** A version, or what is wrong with which of its vectors. */
export type Reading = { version: VersionV2 } | { fault: string };

const NATIVE = /^v([^-+]*)(?:-(\D*?)(\d[^-+]*)?)?(?:-([^+]*))?(?:\+(.*))?$/s;
const COMPATIBLE = /^([^-+.]*)(?:\.([^-+.]*))?(?:\.([^-+]*))?(?:-([^+]*))?(?:\+(.*))?$/s;

export function readNativeForm(text: string): Reading {
  const [, release, type, typerelease, fork, companion] = NATIVE.exec(text) ?? [];
  const known = RELEASE_TYPES.find((name) => name === type);
  const typeFault = `the type vector must be one of ${RELEASE_TYPES.join(", ")}, not "${type ?? ""}"`;
  return assemble({ release, type: known, typeFault, typerelease, fork, companion });
}

export function readCompatibleForm(text: string): Reading {
  const [, release, type = "", typerelease, fork, companion] = COMPATIBLE.exec(text) ?? [];
  const known = /^[0-3]$/.test(type) ? RELEASE_TYPES[Number(type)] : undefined;
  const typeFault = `the type vector must be 0, 1, 2 or 3, not "${type}"`;
  return assemble({ release, type: known, typeFault, typerelease, fork, companion });
}

interface Vectors {
  release: string | undefined;
  type: ReleaseType | undefined;
  typeFault: string;
  typerelease: string | undefined;
  fork: string | undefined;
  companion: string | undefined;
}

function assemble(vectors: Vectors): Reading {
  const { release = "", type, typerelease = "", fork, companion } = vectors;
  if (!/^[1-9]\d{0,14}$/.test(release)) {
    return { fault: `the release vector must be an integer from 1, not "${release}"` };
  }
  if (!type) return { fault: vectors.typeFault };
  if (!/^\d{1,15}$/.test(typerelease)) {
    return { fault: `the typerelease vector must be an integer from 0, not "${typerelease}"` };
  }
  if (fork === "" || fork?.includes("-")) {
    return { fault: `the fork vector must be text without "-" or "+", not "${fork}"` };
  }
  if (companion === "") return { fault: `the companion vector after "+" is empty` };
  return {
    version: {
      release: Number(release),
      type,
      typerelease: Number(typerelease),
      ...(fork && { fork }),
      ...(companion && { companion }),
    },
  };
}

function suffix({ fork, companion }: VersionV2): string {
  return (fork ? `-${fork}` : "") + (companion ? `+${companion}` : "");
}

export function nativeForm(version: VersionV2): string {
  return `v${version.release}-${version.type}${version.typerelease}${suffix(version)}`;
}

export function compatibleForm(version: VersionV2): string {
  const type = RELEASE_TYPES.indexOf(version.type);
  return `${version.release}.${type}.${version.typerelease}${suffix(version)}`;
}

export function compareV2(a: VersionV2, b: VersionV2): number {
  return (
    a.release - b.release ||
    RELEASE_TYPES.indexOf(a.type) - RELEASE_TYPES.indexOf(b.type) ||
    a.typerelease - b.typerelease
  );
}
