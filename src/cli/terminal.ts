import { printable } from "../common/text.ts";
import { describeFailure } from "../common/user-error.ts";

export const EXIT = { done: 0, checkFailed: 1, cannotRun: 2 } as const;

const PROGRESS_INTERVAL_MS = 100;
let lastProgress = 0;
let isProgressShown = false;

function write(stream: NodeJS.WriteStream, lines: string[]): void {
  if (isProgressShown) process.stderr.write("\r\x1B[K");
  isProgressShown = false;
  if (lines.length > 0) stream.write(`${lines.join("\n")}\n`);
}

/** A command's result, on standard output. */
export function print(lines: string[] | string): void {
  write(process.stdout, [lines].flat());
}

export function printProblems(lines: string[] | string): void {
  write(process.stderr, [lines].flat());
}

export function printFailure(error: unknown): void {
  printProblems(describeFailure(error));
  if (process.env.GDSCRIBE_DEBUG) console.error(error);
}

/** One line that the next output replaces. Logs get none. */
export function showProgress(text: string, isStep = true): void {
  if (!process.stderr.isTTY || (!isStep && performance.now() - lastProgress < PROGRESS_INTERVAL_MS))
    return;
  lastProgress = performance.now();
  isProgressShown = true;
  process.stderr.write(`\r\x1B[K${printable(text)}`);
}

/** For a command that the user may paste. */
export function quoteArgument(argument: string): string {
  return printable(
    /^[\w@%+=:,./\\-]+$/.test(argument)
      ? argument
      : `'${argument.replaceAll("'", String.raw`'\''`)}'`,
  );
}
