import type { Api, ApiClass } from "../api/api.ts";
import type { Report } from "../common/diagnostic.ts";
import { configuredPath, settingError, type Project } from "../project/project.ts";
import { MEDIA, type Assets } from "./assets.ts";
import type { Linker } from "./links.ts";
import { FIXED } from "./router.ts";

/** The URLs of what the configuration and the `@icon` annotations add to the site. */
export interface Branding {
  logo: string | undefined;
  favicon: string | undefined;
  styles: string[];
  links: { label: string; url: string }[];
  icons: Map<ApiClass, string>;
}

interface Sources {
  project: Project;
  api: Api;
  assets: Assets;
  linker: Linker;
  report: Report;
}

/** An old version may lack a file that today's configuration names; today's may not. */
function refuse(project: Project, key: string, cause: string): undefined {
  if (project.commit) return undefined;
  throw settingError(project, [key], cause);
}

export function addStaticFolder(project: Project, assets: Assets, report: Report): void {
  const written = project.config.values.static;
  if (written === undefined || project.commit) return;
  const folder = configuredPath(project, written);
  if (folder !== undefined && project.tree.kind(folder) === "folder")
    assets.addStatic(folder, report);
  else refuse(project, "static", `there is no folder "${written}" in the project`);
}

export function readBranding({ project, api, assets, linker, report }: Sources): Branding {
  const { config, commit } = project;
  const { logo, favicon, css = [], links = [] } = config.values;

  function copy(key: string, written: string | undefined, kind: RegExp): string | undefined {
    if (written === undefined) return undefined;
    if (!kind.test(written))
      return refuse(
        project,
        key,
        `"${written}" is not ${kind === MEDIA ? "an image" : "a .css file"}`,
      );
    const copied = assets.add(configuredPath(project, written) ?? written);
    return typeof copied === "string"
      ? copied
      : refuse(project, key, `cannot use "${written}": ${copied.refusal}`);
  }

  const icons = new Map<ApiClass, string>();
  for (const owner of api.classes.filter(({ isShown }) => isShown)) {
    // As in Godot's editor, a class without an icon has its ancestor's.
    const holder = api.lineage(owner).find(({ doc }) => doc.icon !== undefined);
    const { icon = "", path = "", line = 1, column = 1 } = holder?.doc ?? {};
    const copied = MEDIA.test(icon) ? assets.add(icon) : undefined;
    if (typeof copied === "string") icons.set(owner, copied);
    else if (copied && holder === owner)
      report(
        "broken-link",
        { path, line, column },
        `cannot show the @icon "res://${icon}": ${copied.refusal}`,
      );
  }

  const logoUrl = copy("logo", logo, MEDIA);
  return {
    logo: logoUrl,
    favicon: copy("favicon", favicon, MEDIA) ?? logoUrl,
    styles: css.flatMap((written) => copy("css", written, /\.css$/i) ?? []),
    links: links.flatMap(({ label, url: written }, index) => {
      const origin = { ...config.locate("links", index, "url"), page: FIXED.home };
      const url = commit && !/^https?:/.test(written) ? undefined : linker.link(written, origin);
      return url ? [{ label, url }] : [];
    }),
    icons,
  };
}
