import { posix } from "node:path";
import { itemsOf, type Api, type ApiClass, type ApiMember } from "../api/api.ts";
import { firstOf } from "../common/collections.ts";
import { suggestion } from "../common/text.ts";
import { MARKDOWN_EXTENSION } from "../guides/find.ts";
import { classesByStem, type Guide } from "./guides.ts";
import type { Navigation, NavigationNode } from "./navigation.ts";
import { anchorOf, FIXED, type Router } from "./router.ts";
import { sectionsOf } from "./sections.ts";

/** A page that a link can lead to. */
export interface Destination {
  path: string;
  guide?: Guide;
  owner?: ApiClass;
}

/** Generators differ in what they keep of a heading, so ids are also compared by letters alone. */
const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

function pageKey(path: string): string {
  return path
    .toLowerCase()
    .replace(/\.(?:html?|md|markdown|mdx|rst)$/, "")
    .replace(/(?:^|\/)(?:index|readme)$/, "");
}

/** The site's pages, by the many ways in which authors name them. */
export class Destinations {
  private readonly bySource = new Map<string, Destination>();
  private readonly byExactPath = new Map<string, Destination>();
  private readonly byKey = new Map<string, Destination>();
  private readonly classes: Map<string, ApiClass>;

  constructor(
    api: Api,
    private readonly router: Router,
    guides: Guide[],
    navigation: Navigation,
  ) {
    this.classes = classesByStem(api);
    const additions = new Map(guides.map((guide) => [guide.extends, guide]));
    for (const owner of api.classes) {
      const path = router.pageOf(owner);
      if (path)
        this.add(
          { path, owner, guide: additions.get(owner) },
          owner.outer ? undefined : owner.doc.path,
        );
    }
    for (const guide of guides)
      this.add({ path: guide.path, guide, owner: guide.extends }, guide.file.source);
    for (const { path } of [...navigation.pages, { path: FIXED.classTree }])
      if (path) this.add({ path });
    // A guide with a slug is still found by its file's name, and a folder by its first page.
    for (const guide of guides) this.alias(guide.file.name, guide.path);
    const aliasFolders = (node: NavigationNode): void => {
      for (let name = node.guide?.file.name ?? ""; name.includes("/");)
        this.alias((name = posix.dirname(name)), node.path);
    };
    navigation.pages.forEach(aliasFolders);
  }

  ofSource(path: string): Destination | undefined {
    return this.bySource.get(path);
  }

  /** By its path in the site, in any letter case, with or without an extension. */
  ofPage(path: string): Destination | undefined {
    return (
      this.byExactPath.get(path) ??
      this.byExactPath.get(`${path}.html`) ??
      this.byKey.get(pageKey(path))
    );
  }

  /** A link into a class reference that another tool made: `class_node.html`, `api/Node.md`. */
  ofGeneratedClassPage(path: string): Destination | undefined {
    const stem = posix
      .basename(path)
      .replace(MARKDOWN_EXTENSION, "")
      .replace(/\.html$/, "");
    const owner = this.classes.get(stem.replace(/^class_/, ""));
    const isItsName =
      owner &&
      (stem.startsWith("class_") ||
        [owner.name, ...owner.doc.autoloads].includes(stem) ||
        /reference|api|class/i.test(posix.dirname(path)));
    return isItsName ? this.byExactPath.get(this.router.pageOf(owner) ?? "") : undefined;
  }

  suggestPage(path: string): string {
    const keys = [...this.bySource.keys()]
      .filter((source) => MARKDOWN_EXTENSION.test(source))
      .map((source) => posix.basename(source));
    return suggestion(posix.basename(path), keys.slice(0, 2000));
  }

  findAnchor({ guide, owner }: Destination, written: string): string | { hint: string } {
    const members = owner
      ? itemsOf(owner).filter((item): item is ApiMember => item.kind !== "class" && item.isShown)
      : [];
    const anchors = [
      ...(guide?.outlined.anchors ?? []),
      ...members.map(anchorOf),
      ...(owner ? sectionsOf(owner).map(({ id }) => id) : []),
    ];
    if (anchors.includes(written)) return written;
    const wanted = letters(written);
    const memberName = letters(
      written.replace(/^(?:class|enum)-.*?-(?:private-)?(?:method|property|signal|constant)-/, ""),
    );
    const found =
      anchors.find((anchor) => letters(anchor) === wanted) ??
      firstOf(members, (member) =>
        letters(member.name) === memberName ? anchorOf(member) : undefined,
      );
    const isTop = wanted === "top" || wanted === `class${letters(owner?.name ?? "")}`;
    return found ?? (isTop ? "" : { hint: suggestion(written, anchors) });
  }

  private add(destination: Destination, source?: string): void {
    if (source !== undefined) this.bySource.set(source, destination);
    if (!this.byExactPath.has(destination.path))
      this.byExactPath.set(destination.path, destination);
    this.alias(destination.path, destination.path);
  }

  private alias(name: string, path: string | undefined): void {
    const destination = this.byExactPath.get(path ?? "");
    if (destination && !this.byKey.has(pageKey(name))) this.byKey.set(pageKey(name), destination);
  }
}
