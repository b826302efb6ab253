import {
  findAnnotation,
  type EnumSyntax,
  type Slot,
  type VariableSyntax,
} from "../gdscript/syntax.ts";
import { convert, toInteger } from "./constants.ts";
import { Inference } from "./inference.ts";
import { Resolver, type ResolverParts } from "./resolver.ts";
import type { Type } from "./schema.ts";
import { scopeType, type ClassScope, type Declaration } from "./scopes.ts";
import { UNNAMED_ENUM, VARIANT } from "./types.ts";
import { storedType, UNKNOWN, valueOf, type Context, type Value } from "./value.ts";

/** Gives each declaration of the project its type and value. */
export class Declarations {
  readonly resolver: Resolver;
  readonly inference: Inference;
  private readonly enums = new Map<EnumSyntax, Map<string, Value>>();

  constructor(parts: Omit<ResolverParts, "declaredValue" | "enumValue">) {
    this.resolver = new Resolver({
      ...parts,
      declaredValue: (scope, declaration) => this.valueOf(scope, declaration),
      enumValue: (scope, declaration, name) =>
        declaration.kind === "enum" ? this.enumValue(scope, declaration, name) : undefined,
    });
    this.inference = new Inference(this.resolver);
  }

  valueOf(scope: ClassScope, declaration: Declaration): Value {
    switch (declaration.kind) {
      case "method":
        return valueOf("Callable");
      case "signal":
        return valueOf("Signal");
      case "enum":
        return { type: enumType(scope, declaration), isType: true };
      case "enumValue":
        return this.enumValue(scope, declaration.of, declaration.name) ?? UNKNOWN;
      case "class": {
        const inner = scope.inner.get(declaration);
        return inner ? { type: scopeType(inner), isType: true } : UNKNOWN;
      }
      case "variable":
        return this.resolver.once(declaration, scope, UNKNOWN, () => ({
          type: this.variableType(declaration, scope),
        }));
      case "constant":
        return this.resolver.once(declaration, scope, UNKNOWN, () =>
          this.constantValue(declaration, scope),
        );
    }
  }

  /** Without a type or `:=`, a slot holds anything, whatever its first value is. */
  slotType({ type, isInferred, value }: Slot, context: Context): Type {
    if (type) return this.resolver.resolveType(type, context.scope);
    return isInferred && value
      ? storedType(this.inference.infer(value.expression, context))
      : VARIANT;
  }

  enumValue(scope: ClassScope, declaration: EnumSyntax, name: string): Value | undefined {
    const earlier = this.enums.get(declaration)?.get(name);
    if (earlier) return earlier;
    const type = enumType(scope, declaration);
    this.resolver.once(declaration, scope, undefined, () => {
      const locals = new Map<string, Value>();
      this.enums.set(declaration, locals);
      let next: bigint | undefined = 0n;
      for (const { name: valueName, value } of declaration.values) {
        if (value)
          next = toInteger(this.inference.infer(value.expression, { scope, locals }).constant);
        locals.set(valueName, { type, constant: next });
        next = next === undefined ? undefined : BigInt.asIntN(64, next + 1n);
      }
    });
    return this.enums.get(declaration)?.get(name);
  }

  private constantValue({ type, value }: Slot, scope: ClassScope): Value {
    const inferred = value ? this.inference.infer(value.expression, { scope }) : UNKNOWN;
    if (!type || inferred.isType) return inferred;
    const declared = this.resolver.resolveType(type, scope);
    return { ...inferred, type: declared, constant: convert(inferred.constant, declared.name) };
  }

  private variableType(variable: VariableSyntax, scope: ClassScope): Type {
    // Godot 3 gives an export's type in its first argument.
    const [hint] = findAnnotation(variable, "export")?.arguments ?? [];
    const hinted =
      hint && !variable.type ? this.inference.infer(hint.expression, { scope }) : UNKNOWN;
    return hinted.isType ? hinted.type : this.slotType(variable, { scope });
  }
}

function enumType(scope: ClassScope, { name }: EnumSyntax): Type {
  return { kind: "enum", name: `${scope.name}.${name || UNNAMED_ENUM}`, classId: scope.id };
}
