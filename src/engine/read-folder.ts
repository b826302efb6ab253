import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { causeOf, UserError } from "../common/user-error.ts";
import type { EngineApi } from "./api.ts";
import { readClassXml } from "./read-xml.ts";

/** Indexes every class below a folder that `godot --doctool` wrote. */
export function readDoctoolFolder(folder: string): EngineApi {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.endsWith(".xml"))
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
  const classes = files.flatMap((file) => {
    try {
      const found = readClassXml(readFileSync(file, "utf8"));
      return found ? [found] : [];
    } catch (error) {
      throw new UserError(`cannot read "${file}": ${causeOf(error).split("\n")[0] ?? ""}`);
    }
  });
  if (classes.length === 0) throw new UserError(`found no class reference XML in "${folder}"`);
  return Object.fromEntries(classes);
}
