import type * as Jsonc from "jsonc-parser";
import type * as z from "zod";
import { startOf, type Location } from "../common/diagnostic.ts";
import { requireDependency } from "../common/package.ts";
import { positionFinder, suggestion } from "../common/text.ts";
import { UserError } from "../common/user-error.ts";
import type { Config } from "./config-schema.ts";

export const CONFIG_NAME = "gdscribe.json";

export interface ConfigFile {
  values: Config;
  /** Relative to `res://`, whether or not the file exists. */
  path: string;
  locate(...keys: PropertyKey[]): Location;
}

export function emptyConfig(path: string): ConfigFile {
  return { values: {}, path, locate: () => startOf(path) };
}

/** Throws a UserError at the first fault. Comments and trailing commas are allowed. */
export async function parseConfig(text: string, path: string): Promise<ConfigFile> {
  // Loaded late, because most runs have no configuration to check.
  const jsonc = requireDependency("jsonc-parser") as typeof Jsonc;
  const { configSchema } = await import("./config-schema.ts");
  const positionOf = positionFinder(text);
  const errors: Jsonc.ParseError[] = [];
  let root: Jsonc.Node | undefined;
  try {
    root = jsonc.parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new UserError("invalid JSON: it nests too deeply", { path, ...positionOf(0) });
  }
  const [syntaxError] = errors;
  if (syntaxError) {
    const cause = jsonc.printParseErrorCode(syntaxError.error).replace(/\B(?=[A-Z])/g, " ");
    throw new UserError(`invalid JSON: ${cause.toLowerCase()}`, {
      path,
      ...positionOf(syntaxError.offset),
    });
  }
  if (!root) return emptyConfig(path);

  const locate = (...keys: PropertyKey[]): Location => {
    const node = jsonc.findNodeAtLocation(root, keys as string[]);
    const keyed = node?.parent?.type === "property" ? node.parent : node;
    return { path, ...positionOf(keyed?.offset ?? 0) };
  };
  const result = configSchema.safeParse(jsonc.getNodeValue(root));
  if (result.success) return { values: result.data, path, locate };

  const [issue] = result.error.issues as [z.core.$ZodIssue];
  if (issue.code !== "unrecognized_keys") {
    const subject = issue.path.length > 0 ? `"${issue.path.join(".")}"` : "the configuration";
    throw new UserError(`${subject}: ${describeIssue(issue)}`, locate(...issue.path));
  }
  const [key = ""] = issue.keys;
  const { shape } = configSchema;
  const nested = { rules: shape.rules.unwrap(), components: shape.components.unwrap() };
  const section = Object.entries(nested).find(([name]) => name === issue.path[0])?.[1];
  const known = Object.keys(section?.shape ?? (issue.path.length === 0 ? shape : {}));
  const keys = [...issue.path, key];
  throw new UserError(`unknown key "${keys.join(".")}"${suggestion(key, known)}`, locate(...keys));
}

function describeIssue(issue: z.core.$ZodIssue): string {
  if (issue.code === "invalid_union") return issue.errors.flat().map(describeIssue).join(", or ");
  return issue.message.replace(/^Invalid (?:input|option): /, "");
}
