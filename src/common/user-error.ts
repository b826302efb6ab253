import type { Location } from "./diagnostic.ts";
import { printable } from "./text.ts";

/** A reason why a command cannot run, worded for the user and shown without a stack trace. */
export class UserError extends Error {
  override name = "UserError";
  readonly location: Location | undefined;

  constructor(message: string, location?: Location) {
    super(message);
    this.location = location;
  }
}

const SYSTEM_CAUSES: Record<string, string> = {
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  ENOENT: "no such file or folder",
  ENOTDIR: "a part of the path is a file",
  EEXIST: "a file is in the way",
  EISDIR: "it is a folder",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "the name is too long",
};

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error ? (error as NodeJS.ErrnoException).code : undefined;
}

export function causeOf(error: unknown): string {
  const code = errorCode(error) ?? "";
  return SYSTEM_CAUSES[code] ?? (error instanceof Error ? error.message : String(error));
}

/** One line, whatever was thrown. */
export function describeFailure(error: unknown): string {
  if (!(error instanceof UserError)) {
    return printable(
      `gdscribe: error: ${error instanceof Error ? error.message : String(error)} (set GDSCRIBE_DEBUG=1 for details)`,
    );
  }
  const { location, message } = error;
  if (!location) return printable(`gdscribe: error: ${message}`);
  return printable(
    `${location.path}:${location.line}:${location.column}: error: ${message} [invalid-setting]`,
  );
}
