import { own } from "../common/collections.ts";
import type { Engine } from "../engine/engine.ts";
import type { Type } from "./schema.ts";
import { engineType, typeFromIndex, typeText, VARIANT } from "./types.ts";

const BOOLEAN_OPERATORS = new Set("== != < > <= >= and or && || in not !".split(" "));

function operandName(type: Type): string {
  return type.kind === "enum" ? "int" : type.name;
}

/** The type that an operator gives. A unary operator has no `right`; indexing is `[]`. */
export function operatorResult(engine: Engine, operator: string, left: Type, right?: Type): Type {
  if (BOOLEAN_OPERATORS.has(operator)) return engineType("bool");
  if (operator === "[]" && left.arguments) return left.arguments.at(-1) ?? VARIANT;
  if (operator === "+" && left.arguments && right && typeText(left) === typeText(right))
    return left;
  const symbol = right || operator === "~" ? operator : `unary${operator}`;
  const overloads = own(engine.find(operandName(left))?.operator, symbol);
  const anyOperand =
    own(overloads, "Variant") ?? (operator === "[]" ? own(overloads, "int") : undefined);
  const result = own(overloads, right ? operandName(right) : "") ?? anyOperand;
  return result === undefined ? VARIANT : typeFromIndex(result);
}
