import type { Expression } from "../gdscript/syntax.ts";
import type { Type } from "./schema.ts";
import type { ClassScope } from "./scopes.ts";
import { engineType, typeFromIndex, VARIANT } from "./types.ts";

/** An int is a bigint, a float a number. */
export type Constant = bigint | number | string | boolean | null;

/** What is known of an expression without running anything. */
export interface Value {
  type: Type;
  /** The expression names the type itself, as `Node` does. */
  isType?: boolean;
  constant?: Constant;
  /** A constant array or dictionary, whose elements can be looked at. */
  literal?: { expression: Expression; context: Context };
}

/** Where an expression stands. */
export interface Context {
  scope: ClassScope;
  /** Earlier parameters, or earlier values of the same enum. */
  locals?: Map<string, Value>;
}

export const UNKNOWN: Value = { type: VARIANT };

export function valueOf(typeName: string, constant?: Constant): Value {
  return { type: engineType(typeName), constant };
}

export function valueFromIndex(entry: string): Value {
  const [, number] = entry.split("=");
  return {
    type: typeFromIndex(entry),
    constant: number === undefined ? undefined : BigInt(number),
  };
}

/** The type of a variable that holds the value. */
export function storedType({ type, isType }: Value): Type {
  if (!isType) return type.name === "void" ? VARIANT : type;
  const names = { script: "GDScript", enum: "Dictionary", engine: "Object", unresolved: "Variant" };
  return engineType(names[type.kind]);
}
