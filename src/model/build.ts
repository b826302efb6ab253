import { resolve } from "node:path";
import { groupBy, remember } from "../common/collections.ts";
import { reportInto, type Finding, type Report } from "../common/diagnostic.ts";
import { UserError } from "../common/user-error.ts";
import { Engine } from "../engine/engine.ts";
import { documentScript } from "../gdscript/script.ts";
import { parentPath } from "../project/file-tree.ts";
import { settingError, type Project } from "../project/project.ts";
import { describeClass } from "./class-doc.ts";
import { Declarations } from "./declarations.ts";
import type { ClassDoc, Model } from "./schema.ts";
import { Scopes, type ClassScope } from "./scopes.ts";

/** A model, with what is needed to look up names from within it. */
export interface Extraction {
  model: Model;
  engine: Engine;
  /** The class id of each `class_name` and autoload in the whole project. */
  globals: Map<string, string>;
  /** A class of the project that is not documented. */
  findOutside(id: string): ClassDoc | undefined;
  findings: Finding[];
}

export async function loadEngine(project: Project): Promise<Engine> {
  const { config, place } = project;
  const { engineApi } = config.values;
  if (engineApi === undefined) return new Engine();
  const { readDoctoolFolder } = await import("../engine/read-folder.ts");
  const base = engineApi.startsWith("res://") ? "" : parentPath(config.path);
  try {
    return new Engine(
      readDoctoolFolder(resolve(place.root, base, engineApi.replace(/^res:\/\//, ""))),
    );
  } catch (error) {
    const cause =
      error instanceof UserError ? error.message : `cannot open the folder "${engineApi}"`;
    throw settingError(project, ["engineApi"], cause);
  }
}

export function buildModel(project: Project, knownEngine: Engine): Extraction {
  const findings = [...project.findings];
  const documented = new Set(
    project.scripts.filter((file) => file.isDocumented).map(({ path }) => path),
  );
  const report: Report = (rule, at, message) => {
    if (documented.has(at.path)) reportInto(findings)(rule, at, message);
  };
  const scopes = new Scopes(project, report);
  const scripts = [...documented].flatMap((path) => scopes.script(path) ?? []);
  const godotVersion = project.godotVersion ?? (isMostlyGodot3(scripts) ? "3" : undefined);
  const engine = godotVersion === "3" ? knownEngine.forGodot3() : knownEngine;
  const declarations = new Declarations({ scopes, engine, resources: project.resources, report });

  for (const scope of scripts) {
    const { script, path } = scope;
    const readPlain =
      project.config.values.plainComments ?? (godotVersion === "3" || script.dialect === 3);
    for (const { rule, message, ...at } of [
      ...script.problems,
      ...documentScript(script, readPlain),
    ]) {
      report(rule, { path, ...at }, message);
    }
    addPluginAutoloads(scope, scopes, declarations);
  }

  const autoloadsByScript = groupBy(scopes.autoloads, ([, path]) => path);
  const describe = (scope: ClassScope): ClassDoc =>
    describeClass(
      scope,
      declarations,
      autoloadsByScript.get(scope.id)?.map(([name]) => name) ?? [],
    );
  const outside = new Map<string, ClassDoc | undefined>();
  const { title, description, version, config } = project;
  return {
    model: {
      schemaVersion: 1,
      project: {
        title,
        description,
        version: version?.written,
        versionScheme: config.values.versionScheme,
        godotVersion,
      },
      classes: scripts.flatMap(withInnerClasses).map(describe),
    },
    engine,
    globals: new Map([...scopes.autoloads, ...scopes.globalClasses]),
    findOutside: (id) =>
      remember(outside, id, () => {
        const scope = scopes.find(id);
        return scope && describe(scope);
      }),
    findings,
  };
}

function withInnerClasses(scope: ClassScope): ClassScope[] {
  return [scope, ...[...scope.inner.values()].flatMap(withInnerClasses)];
}

function isMostlyGodot3(scripts: ClassScope[]): boolean {
  const countOf = (dialect: number): number =>
    scripts.filter(({ script }) => script.dialect === dialect).length;
  return countOf(3) > countOf(4);
}

/** An addon registers its autoloads from its editor plugin, so no `project.godot` need name them. */
function addPluginAutoloads(scope: ClassScope, scopes: Scopes, { inference }: Declarations): void {
  for (const call of scope.script.addedAutoloads) {
    const [name, path] = call.map((argument) =>
      "value" in argument
        ? argument.value
        : inference.infer({ kind: "name", ...argument }, { scope }).constant,
    );
    if (typeof name === "string" && typeof path === "string")
      scopes.addAutoload(name, path, scope.path);
  }
}
