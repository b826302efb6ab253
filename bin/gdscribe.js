#!/usr/bin/env node
import module from "node:module";

const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(
    `gdscribe: error: Node.js 20.19 or newer is needed, and this is ${process.version}`,
  );
  process.exit(2);
}
// From Node 22 on, this keeps compiled code in the system's temporary folder between runs.
module.enableCompileCache?.();
// A reader that stops early, as `head` does, is no failure.
process.stdout.on("error", () => undefined);

const { main } = await import("../lib/main.js");
process.exitCode = await main(process.argv.slice(2));
