import { own } from "../common/collections.ts";
import { ignoreReports } from "../common/diagnostic.ts";
import { joinPath, parentPath, readText, type FileTree } from "../project/file-tree.ts";
import { asFields, readYaml, textField } from "./metadata.ts";

/** A guide's place in the navigation of MkDocs or Sphinx. */
export interface ForeignEntry {
  /** Relative to the guides' folder, without the extension. */
  page: string;
  label?: string;
  sections: string[];
}

export interface MkDocsSetup {
  folder: string;
  entries: ForeignEntry[];
}

const withoutExtension = (path: string): string =>
  joinPath(path.replace(/\.(?:md|markdown|rst)$/i, ""));

function read(tree: FileTree, path: string): string | undefined {
  return tree.kind(path) === "file" ? readText(tree, path, ignoreReports) : undefined;
}

function navEntries(item: unknown, labels: string[]): ForeignEntry[] {
  if (Array.isArray(item)) {
    return item.flatMap((child: unknown) =>
      typeof child === "string"
        ? { page: withoutExtension(child), sections: labels }
        : navEntries(child, labels),
    );
  }
  if (typeof item === "string")
    return [{ page: withoutExtension(item), label: labels.at(-1), sections: labels.slice(0, -1) }];
  return labels.length > 8
    ? []
    : Object.entries(asFields(item)).flatMap(([label, child]) =>
        navEntries(child, [...labels, label]),
      );
}

/** Reads the `mkdocs.yml` in a folder, if there is one. */
export function readMkDocs(tree: FileTree, folder: string): MkDocsSetup | undefined {
  const path = joinPath(folder, "mkdocs.yml");
  const text = read(tree, path);
  if (text === undefined) return undefined;
  const fields = readYaml(text, path, 1, ignoreReports);
  return {
    folder: joinPath(folder, textField(fields, "docs_dir") ?? "docs"),
    entries: navEntries(own(fields, "nav"), []),
  };
}

function readToctrees(source: string): ForeignEntry[] {
  const entries: ForeignEntry[] = [];
  let sections: string[] | undefined;
  for (const line of source.split("\n")) {
    const content = line.trim();
    if (/^\S/.test(line)) sections = /^\.\. +toctree::/.test(line) ? [] : undefined;
    else if (sections && content.startsWith(":caption:"))
      sections = [content.slice(":caption:".length).trim()];
    else if (sections && content && !content.startsWith(":")) {
      const [, label, page = content] = /^([^<]*)<(.*)>$/.exec(content) ?? [];
      entries.push({ page: withoutExtension(page), label: label?.trim(), sections });
    }
  }
  return entries;
}

export function foreignNavigation(tree: FileTree, guides: string): ForeignEntry[] {
  const setup = readMkDocs(tree, parentPath(guides));
  if (setup?.folder === guides) return setup.entries;
  return readToctrees(read(tree, joinPath(guides, "index.rst")) ?? "");
}
