// The entry of the process in which `gdscribe build` runs Astro. Its working directory is a sandbox.
import module from "node:module";
import { remember } from "../common/collections.ts";
import { addLayoutRoute } from "./layout.ts";
import type { Deliveries, FromLayout, ToLayout } from "./layout-runner.ts";
import { providePages } from "./page-source.ts";
import { sandboxConfig } from "./sandbox.ts";

type Slot = { promise: Promise<unknown>; resolve: (value: unknown) => void };

const slots = new Map<ToLayout["name"], Slot>();

/** A value may arrive before it is asked for, or after. */
function slotOf(name: ToLayout["name"]): Slot {
  return remember(slots, name, () => {
    let resolve: Slot["resolve"] = () => undefined;
    const promise = new Promise((settle) => (resolve = settle));
    return { promise, resolve };
  });
}

async function receive<Name extends keyof Deliveries>(name: Name): Promise<Deliveries[Name]> {
  const value = await slotOf(name).promise;
  slots.delete(name);
  return value as Deliveries[Name];
}

const send = (message: FromLayout): unknown => process.send?.(message);
process.on("message", ({ name, value }: ToLayout) => slotOf(name).resolve(value));
process.on("disconnect", () => process.exit());
(module as { enableCompileCache?: () => void }).enableCompileCache?.();

providePages({
  count: () => receive("count"),
  load(key) {
    send({ kind: "wants", key });
    return receive(key);
  },
});

try {
  const { build } = await import("astro");
  const modules = await receive("modules");
  await build(
    sandboxConfig(process.cwd(), {
      name: "gdscribe",
      hooks: { "astro:config:setup": (setup) => addLayoutRoute(setup, () => modules) },
    }),
  );
  send({ kind: "done" });
} catch (error) {
  if (process.env.GDSCRIBE_DEBUG) console.error(error);
  send({ kind: "failed", message: error instanceof Error ? error.message : String(error) });
}
