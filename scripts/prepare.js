// Makes lib/ after `npm ci`, before `npm pack`, and when installing from a git URL.
import { execFileSync, execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";

const options = { cwd: join(import.meta.dirname, ".."), stdio: "inherit" };
const compiler = join(options.cwd, "node_modules", "typescript", "bin", "tsc");

if (!existsSync(compiler)) {
  // A global installation from git runs this without the build tools. Worse, npm has linked this
  // temporary clone into the global folder by then, and would unpack the package through that link.
  const flags = "--global=false --location=project --include=dev --ignore-scripts --no-audit";
  execSync(`npm ci ${flags} --prefix .`, options);
}
await import("./compile.js");
execFileSync(process.execPath, [compiler, "-p", "tsconfig.types.json"], options);
