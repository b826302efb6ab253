import type { Type } from "./schema.ts";

export function engineType(name: string, typeArguments: Type[] = []): Type {
  const isTyped = typeArguments.some((argument) => argument.name !== "Variant");
  return isTyped ? { kind: "engine", name, arguments: typeArguments } : { kind: "engine", name };
}

export const VARIANT = engineType("Variant");
export const VOID = engineType("void");

/** What Godot calls the type of a value of an enum that has no name. */
export const UNNAMED_ENUM = "<anonymous enum>";

/** The type as a script can write it. */
export function writableType(type: Type): Type {
  return type.name.endsWith(UNNAMED_ENUM) ? engineType("int") : type;
}

/** Reads a type as the engine index writes it. */
export function typeFromIndex(entry: string): Type {
  const [written = ""] = entry.split("=");
  if (written.startsWith("#")) return { kind: "enum", name: written.slice(1) };
  if (written.endsWith("[]")) return engineType("Array", [typeFromIndex(written.slice(0, -2))]);
  const [, key, value] = /^Dictionary\[(\w+), (\w+)\]$/.exec(written) ?? [];
  if (key && value) return engineType("Dictionary", [engineType(key), engineType(value)]);
  return written.includes("*") ? VARIANT : engineType(written);
}

/** As GDScript writes it. */
export function typeText(type: Type): string {
  return type.arguments
    ? `${type.name}[${type.arguments.map(typeText).join(", ")}]`
    : writableType(type).name;
}

/** The type and all its arguments. */
export function typesWithin(type: Type): Type[] {
  return [type, ...(type.arguments ?? []).flatMap(typesWithin)];
}
