import { itemsOf } from "../api/api.ts";
import { qualifiedName } from "../diff/change.ts";
import { comparableApi, compareApis } from "../diff/compare.ts";
import { compareCommits, fetchAdvice, findCommit } from "../project/git.ts";
import {
  settingError,
  loadProject,
  type Project,
  type ProjectOptions,
} from "../project/project.ts";
import { compareVersions } from "../version/read.ts";
import type { Content } from "./content.ts";
import type { ChangeLog } from "./pages/changes-page.ts";
import type { Since } from "./pages/marks.ts";

/** The projects at the refs in `versions`, newest first. The working tree is not touched. */
export async function loadOlderVersions(
  current: Project,
  options: ProjectOptions,
): Promise<Project[]> {
  const { config, place } = current;
  const { versions = [], versionScheme } = config.values;
  const { repository } = place;
  const older: Project[] = [];
  for (const ref of new Set(versions)) {
    const commit = repository ? findCommit(repository, ref) : undefined;
    if (!commit) {
      const cause = repository
        ? `git has no ref "${ref}". ${fetchAdvice(repository)}`
        : "the project is not in a git repository";
      throw settingError(current, ["versions", versions.indexOf(ref)], cause);
    }
    older.push(await loadProject(options, commit));
  }
  return older.sort((a, b) => {
    const byVersion = compareVersions(
      b.version?.written ?? "",
      a.version?.written ?? "",
      versionScheme,
    );
    return (
      byVersion ||
      (repository && a.commit && b.commit ? compareCommits(repository, b.commit, a.commit) : 0)
    );
  });
}

/** Each version goes by its own version, unless another has the same; then by its ref. */
export function versionLabels(projects: Project[]): string[] {
  const written = projects.map(({ version }) => version?.written);
  return projects.map(({ commit }, index) => {
    const own = written[index];
    const isShared = written.indexOf(own) !== written.lastIndexOf(own);
    if (commit) return own === undefined || isShared ? commit.ref : own;
    return own === undefined ? "latest" : isShared ? `${own} (latest)` : own;
  });
}

/** For versions that are given newest first, what each changed and when its items appeared. */
export function traceHistory(
  contents: Content[],
  labels: string[],
): { changeLog: ChangeLog | undefined; since: Since }[] {
  if (contents.length === 1) return [{ changeLog: undefined, since: new Map() }];
  const apis = contents.map(({ api }) => comparableApi(api.model, api.engine));
  const firstSeen = new Map<string, string>();
  const traced = [...contents.entries()].reverse().map(([index, { api }]) => {
    const [before, after] = [apis[index + 1], apis[index]];
    const changes = before && after ? compareApis(before, after) : [];
    for (const { kind, item } of changes)
      if (kind === "added") firstSeen.set(qualifiedName(item), labels[index] ?? "");
    const since: Since = new Map();
    for (const item of api.classes.flatMap(itemsOf)) {
      const label = firstSeen.get(qualifiedName(item));
      if (label) since.set(item, label);
    }
    return { changeLog: { previous: labels[index + 1], changes }, since };
  });
  return traced.reverse();
}
