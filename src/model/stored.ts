import { causeOf, UserError } from "../common/user-error.ts";
import { modelSchema, type Model } from "./schema.ts";

const NEWEST_VERSION = 1;

/** Reads a JSON model that `extract` or a build wrote. `name` is for messages. */
export function readStoredModel(text: string, name: string): Model {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw new UserError(`"${name}" is not JSON: ${causeOf(error)}`);
  }
  const version = (data as { schemaVersion?: unknown } | null)?.schemaVersion;
  if (typeof version === "number" && version > NEWEST_VERSION) {
    throw new UserError(`"${name}" has schemaVersion ${version}, which needs a newer gdscribe`);
  }
  const { data: model, error } = modelSchema.safeParse(data);
  if (model) return model;
  const [issue] = error.issues;
  throw new UserError(
    `"${name}" is not a gdscribe model: ${issue?.path.join(".") ?? ""}: ${issue?.message ?? ""}`,
  );
}
