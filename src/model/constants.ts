import { own } from "../common/collections.ts";
import type { Constant } from "./value.ts";

const LONGEST_STRING = 10_000;
const LONGEST_NUMBER = 100;
const wrap = (value: bigint): bigint => BigInt.asIntN(64, value);
const isNumeric = (value: Constant | undefined): value is bigint | number =>
  typeof value === "bigint" || typeof value === "number";

function power(base: bigint, exponent: bigint): bigint | undefined {
  if (exponent < 0n) return undefined;
  let result = 1n;
  for (
    let [factor, rest] = [base, exponent];
    rest > 0n;
    rest >>= 1n, factor = wrap(factor * factor)
  ) {
    if (rest & 1n) result = wrap(result * factor);
  }
  return result;
}

const INTEGER_OPERATORS: Record<string, (a: bigint, b: bigint) => bigint | undefined> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => (b === 0n ? undefined : a / b),
  "%": (a, b) => (b === 0n ? undefined : a % b),
  "**": power,
  "<<": (a, b) => a << (b & 63n),
  ">>": (a, b) => a >> (b & 63n),
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
};

const NUMBER_OPERATORS: Record<string, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "**": (a, b) => a ** b,
};

const COMPARISONS: Record<string, (a: bigint | number, b: bigint | number) => boolean> = {
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b,
  "==": (a, b) => a <= b && a >= b,
  "!=": (a, b) => a < b || a > b,
};

export function readNumber(text: string): { type: "int" | "float"; constant?: Constant } {
  const digits = text.replaceAll("_", "");
  if (!/^0[xb]/i.test(digits) && /[.e]/i.test(digits))
    return { type: "float", constant: Number(digits) };
  const isSound = digits.length <= LONGEST_NUMBER && !/^0[xb]$/i.test(digits);
  return { type: "int", constant: isSound ? wrap(BigInt(digits)) : undefined };
}

export function toInteger(value: Constant | undefined): bigint | undefined {
  if (typeof value === "number")
    return Number.isFinite(value) ? wrap(BigInt(Math.trunc(value))) : undefined;
  return typeof value === "bigint" || typeof value === "boolean" ? BigInt(value) : undefined;
}

/** The value as one of the named type, where that changes it. */
export function convert(value: Constant | undefined, typeName: string): Constant | undefined {
  if (typeName === "int") return toInteger(value);
  return typeName === "float" && isNumeric(value) ? Number(value) : value;
}

export function foldUnary(operator: string, value: Constant | undefined): Constant | undefined {
  if (operator === "not" || operator === "!") return value === undefined ? undefined : !value;
  if (typeof value === "bigint")
    return wrap(operator === "-" ? -value : operator === "~" ? ~value : value);
  return typeof value === "number" ? (operator === "-" ? -value : value) : undefined;
}

export function foldBinary(
  operator: string,
  a: Constant | undefined,
  b: Constant | undefined,
): Constant | undefined {
  if (a === undefined || b === undefined) return undefined;
  if (operator === "and" || operator === "&&") return Boolean(a && b);
  if (operator === "or" || operator === "||") return Boolean(a) || Boolean(b);
  if (typeof a === "string" && typeof b === "string") {
    return operator === "+" && a.length + b.length <= LONGEST_STRING ? a + b : undefined;
  }
  if (!isNumeric(a) || !isNumeric(b)) return undefined;
  const comparison = own(COMPARISONS, operator);
  if (comparison) return comparison(a, b);
  if (typeof a === "number" || typeof b === "number")
    return own(NUMBER_OPERATORS, operator)?.(Number(a), Number(b));
  const result = own(INTEGER_OPERATORS, operator)?.(a, b);
  return result === undefined ? undefined : wrap(result);
}

/** The global functions that enum values are commonly worked out with. */
export function foldCall(name: string, values: (Constant | undefined)[]): Constant | undefined {
  const [first] = values;
  if (typeof first === "string") {
    const characters = Array.from(first);
    if (name === "ord") return toInteger(first.codePointAt(0));
    return name === "len" ? BigInt(characters.length) : undefined;
  }
  if (!isNumeric(first) || !values.every(isNumeric)) return undefined;
  const rounded = (round: (value: number) => number): Constant =>
    typeof first === "bigint" ? first : round(first);
  const functions: Record<string, () => Constant | undefined> = {
    abs: () => (first < 0 ? foldUnary("-", first) : first),
    min: () => values.reduce((a, b) => (b < a ? b : a)),
    max: () => values.reduce((a, b) => (b > a ? b : a)),
    pow: () => Number(first) ** Number(values[1]),
    floor: () => rounded(Math.floor),
    ceil: () => rounded(Math.ceil),
    round: () => rounded((value) => Math.sign(value) * Math.round(Math.abs(value))),
  };
  return (own(functions, name) ?? own(functions, name.replace(/[if]$/, "")))?.();
}
