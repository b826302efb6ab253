import { Api, itemsOf, type ApiItem } from "../api/api.ts";
import { References } from "../api/references.ts";
import { reportInto, type Finding } from "../common/diagnostic.ts";
import { findGuides } from "../guides/find.ts";
import type { Nodes } from "../markup/hast.ts";
import { linkMarkdown } from "../markup/markdown/link.ts";
import type { Extraction } from "../model/build.ts";
import type { Project } from "../project/project.ts";
import { findSourceHost, type SourceHost } from "../project/source-host.ts";
import { Assets } from "./assets.ts";
import { addStaticFolder, readBranding, type Branding } from "./branding.ts";
import { Destinations } from "./destinations.ts";
import { placeGuides, type Guide, type ParseMarkdown } from "./guides.ts";
import { Linker } from "./links.ts";
import { markupContext } from "./markup-context.ts";
import { buildNavigation, type Navigation } from "./navigation.ts";
import { convertNotes, NO_PROSE, type Prose } from "./prose.ts";
import { Router } from "./router.ts";

export interface LinkedGuide extends Guide {
  title: Nodes | undefined;
  body: Nodes;
}

/** All that a project has to say, converted and linked once. Pages, checks and exports read it. */
export interface Content {
  project: Project;
  api: Api;
  references: References;
  router: Router;
  assets: Assets;
  sourceHost: SourceHost;
  branding: Branding;
  navigation: Navigation;
  /** By the page that shows them. */
  guides: Map<string, LinkedGuide>;
  prose: Map<ApiItem, Prose>;
  findings: Finding[];
}

/** An override with no text of its own has that of the method it overrides, but not its marks. */
export function proseOf({ prose }: Content, item: ApiItem): Prose {
  const own = prose.get(item) ?? NO_PROSE;
  const borrowed =
    item.kind !== "class" && item.borrowsFrom ? prose.get(item.borrowsFrom) : undefined;
  return borrowed
    ? { ...own, body: borrowed.body, parameters: borrowed.parameters, returns: borrowed.returns }
    : own;
}

/** The parser is large, so it is loaded only for a project that has Markdown. */
async function markdownParser(isNeeded: boolean): Promise<ParseMarkdown> {
  return isNeeded
    ? (await import("../markup/markdown/parse.ts")).parseMarkdown
    : () => ({ nodes: [], lines: [] });
}

export interface ContentOptions {
  /** Stands in for the Markdown parser, so that a preview can keep what has not changed. */
  parse?: ParseMarkdown;
}

export async function buildContent(
  project: Project,
  extraction: Extraction,
  options: ContentOptions = {},
): Promise<Content> {
  const findings = [...extraction.findings];
  const report = reportInto(findings);
  const api = new Api(extraction, project.config.values.show);
  const router = new Router(api);
  const found = findGuides(project, report);
  const parse =
    options.parse ?? (await markdownParser(found.files.length > 0 || found.readme !== undefined));
  const placed = placeGuides(found, api, router, parse, report);
  const navigation = buildNavigation(placed, found, router);

  const assets = new Assets(project, router, found.folder);
  addStaticFolder(project, assets, report);
  const sourceHost = findSourceHost(project);
  const destinations = new Destinations(api, router, placed, navigation);
  const linker = new Linker({ project, api, found, destinations, assets, sourceHost, report });
  const references = new References(api);
  const resolvers = { references, linker, router, report };

  const prose = new Map<ApiItem, Prose>();
  for (const owner of api.classes) {
    const [{ path }, page] = [owner.doc, router.pageOf(owner)];
    const titleOf = (url: string): string | undefined =>
      destinations.ofSource(project.resources.resolve(url, path) ?? "")?.guide?.name;
    for (const item of page ? itemsOf(owner) : []) {
      if (item.isShown && item.doc.doc)
        prose.set(
          item,
          convertNotes(item, markupContext(resolvers, path, page ?? "", item), references, titleOf),
        );
    }
  }
  const guides = placed.map((guide): [string, LinkedGuide] => {
    const { file, path, outlined, lines } = guide;
    const link = (nodes: Nodes): Nodes =>
      linkMarkdown(nodes, lines, markupContext(resolvers, file.source, path, guide.extends));
    return [
      path,
      {
        ...guide,
        title: outlined.title && link(outlined.title.content),
        body: link(outlined.nodes),
      },
    ];
  });
  const branding = readBranding({ project, api, assets, linker, report });
  return {
    project,
    api,
    references,
    router,
    assets,
    sourceHost,
    branding,
    navigation,
    guides: new Map(guides),
    prose,
    findings,
  };
}
