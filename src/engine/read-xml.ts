import { parseXml, XmlElement } from "@rgrove/parse-xml";
import type { EngineClass, EngineMemberKind } from "./api.ts";

function children(parent: XmlElement | undefined, name: string): XmlElement[] {
  return (parent?.children ?? []).filter(
    (child): child is XmlElement => child instanceof XmlElement && child.name === name,
  );
}

function typeOf(element: XmlElement | undefined): string {
  const { type = "void", enum: enumName } = element?.attributes ?? {};
  return enumName ? `#${enumName}` : type;
}

function describeConstant(
  className: string,
  { value = "", enum: enumName }: Record<string, string>,
): string {
  if (/^-?\d+$/.test(value)) {
    const owner = className.startsWith("@") ? "" : `${className}.`;
    return `${enumName ? `#${owner}${enumName}` : "int"}=${value}`;
  }
  return /^(\w+)\(/.exec(value)?.[1] ?? (value.startsWith('"') ? "String" : "float");
}

/** Reads one file written by `godot --doctool`, keeping names and types and no prose. */
export function readClassXml(xml: string): [name: string, entry: EngineClass] | undefined {
  const { root } = parseXml(xml);
  const className = root?.attributes.name;
  if (root?.name !== "class" || !className) return undefined;
  const entry: EngineClass = root.attributes.inherits ? { parent: root.attributes.inherits } : {};
  const all = (kind: string): XmlElement[] => children(children(root, `${kind}s`)[0], kind);
  const put = (kind: EngineMemberKind, name: string | undefined, value: string): void => {
    if (name) Object.assign((entry[kind] ??= {}), { [name]: value });
  };

  for (const method of all("method"))
    put("method", method.attributes.name, typeOf(children(method, "return")[0]));
  for (const member of all("member")) {
    // One that only changes a default is documented where it is declared.
    if (!member.attributes.overrides) put("member", member.attributes.name, typeOf(member));
  }
  for (const { attributes } of all("signal")) put("signal", attributes.name, "");
  for (const { attributes } of all("annotation")) put("annotation", attributes.name, "");
  for (const { attributes } of all("theme_item"))
    put("theme_item", attributes.name, attributes.data_type ?? "");
  for (const { attributes } of all("constant")) {
    put("constant", attributes.name, describeConstant(className, attributes));
    put("enum", attributes.enum, "");
  }
  for (const operator of all("operator")) {
    const symbol = (operator.attributes.name ?? "").replace("operator ", "");
    const overloads = ((entry.operator ??= {})[symbol] ??= {});
    overloads[children(operator, "param")[0]?.attributes.type ?? ""] = typeOf(
      children(operator, "return")[0],
    );
  }
  if (all("constructor").length > 0) entry.isConstructible = true;
  return [className, entry];
}
