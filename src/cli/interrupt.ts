import { constants } from "node:os";

const cleanUps = new Set<() => void>();
let isListening = false;

/** Runs `cleanUp` if the process is stopped by a signal. Returns a function that calls that off. */
export function onInterrupt(cleanUp: () => void): () => void {
  if (!isListening) {
    isListening = true;
    // A handler also keeps a signal from cutting into code that has no pause in it.
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const)
      process.on(signal, () => process.exit(128 + constants.signals[signal]));
    process.on("exit", () => cleanUps.forEach((pending) => pending()));
  }
  cleanUps.add(cleanUp);
  return () => void cleanUps.delete(cleanUp);
}
