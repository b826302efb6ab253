import { escapeMarkup } from "../common/text.ts";
import type { DocComment } from "../gdscript/doc-comment.ts";
import type {
  ClassDoc,
  EnumValueDoc,
  MemberDoc,
  MethodDoc,
  Model,
  Parameter,
  Type,
  VariableDoc,
} from "../model/schema.ts";
import { fileStem, UniqueNames } from "../common/file-names.ts";
import { godotText } from "./godot-text.ts";

type Attributes = Record<string, string | undefined>;

const SCHEMA: Attributes = {
  "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
  "xsi:noNamespaceSchemaLocation":
    "https://raw.githubusercontent.com/godotengine/godot/master/doc/class.xsd",
};

/** Godot's class reference XML, by file name. */
export function exportGodotXml({ classes }: Model): Map<string, string> {
  const names = new UniqueNames();
  return new Map(
    classes.map((doc) => [
      `${names.claim(fileStem(doc.name))}.xml`,
      ['<?xml version="1.0" encoding="UTF-8" ?>', ...classElement(doc), ""].join("\n"),
    ]),
  );
}

function opening(name: string, attributes: Attributes): string {
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${escapeMarkup(value).replaceAll("\n", "&#10;")}"`,
  );
  return `<${name}${pairs.join("")}`;
}

// Only the first line of a text is indented, as in Godot's files.
function element(name: string, attributes: Attributes, content: string[]): string[] {
  return [`${opening(name, attributes)}>`, ...content.map((line) => `\t${line}`), `</${name}>`];
}

function group(name: string, content: string[]): string[] {
  return content.length > 0 ? element(name, {}, content) : [];
}

function godotDoc({ doc }: { doc?: DocComment }): DocComment | undefined {
  return doc?.isPlain ? undefined : doc;
}

function prose(
  declared: { doc?: DocComment },
  part: "brief" | "description" = "description",
): string[] {
  const text = godotText(godotDoc(declared)?.[part]);
  return text ? [escapeMarkup(text)] : [];
}

function marks(declared: { doc?: DocComment }): Attributes {
  const { deprecated, experimental } = godotDoc(declared) ?? {};
  return { deprecated: deprecated?.text, experimental: experimental?.text };
}

function typeAttributes(type: Type): { type: string; enum?: string } {
  if (type.kind === "enum") return { type: "int", enum: type.name };
  const [first, second] = (type.arguments ?? []).map(typeAttributes);
  if (first && second) return { type: `Dictionary[${first.type}, ${second.type}]` };
  return first
    ? { type: `${first.type}[]`, enum: first.enum && `${first.enum}[]` }
    : { type: type.name };
}

function parameterElements(parameters: Parameter[]): string[] {
  return parameters
    .filter(({ isRest }) => !isRest)
    .map(({ name, type, default: value }, index) => {
      return `${opening("param", { index: String(index), name, ...typeAttributes(type), default: value })} />`;
    });
}

function methodElement(method: MethodDoc): string[] {
  const { name, parameters, isAbstract, isStatic } = method;
  const qualifiers = [
    parameters.some(({ isRest }) => isRest) && "vararg",
    isAbstract && "abstract",
    isStatic && "static",
  ];
  return element(
    "method",
    { name, qualifiers: qualifiers.filter(Boolean).join(" ") || undefined, ...marks(method) },
    [
      `${opening("return", typeAttributes(method.returnType))} />`,
      ...parameterElements(parameters),
      ...element("description", {}, prose(method)),
    ],
  );
}

function variableElement(variable: VariableDoc): string[] {
  const { name } = variable;
  const { type, enum: enumName } = typeAttributes(variable.type);
  const accessor = (role: "setter" | "getter"): string =>
    variable[role] === "" ? `@${name}_${role}` : (variable[role] ?? "");
  const attributes = {
    name,
    type,
    setter: accessor("setter"),
    getter: accessor("getter"),
    enum: enumName,
  };
  return element(
    "member",
    { ...attributes, default: variable.default, ...marks(variable) },
    prose(variable),
  );
}

function constantElements(member: MemberDoc | EnumValueDoc, enumName?: string): string[] {
  if (member.kind === "enum")
    return member.values.flatMap((value) =>
      constantElements(value, member.name || "@unnamed_enums"),
    );
  if (member.kind !== "constant" && member.kind !== "enumValue") return [];
  const ownEnum =
    member.kind === "constant" && member.type.kind === "enum" ? member.type.name : undefined;
  const value =
    (member.kind === "constant" && ownEnum ? member.integer : undefined) ??
    member.value ??
    "<unknown>";
  return element(
    "constant",
    { name: member.name, value, enum: enumName ?? ownEnum, ...marks(member) },
    prose(member),
  );
}

function classElement(doc: ClassDoc): string[] {
  const { members } = doc;
  const tutorials = (godotDoc(doc)?.tutorials ?? []).map(
    ({ title, url }) =>
      `${opening("link", { title: title || undefined })}>${escapeMarkup(url)}</link>`,
  );
  const signals = members.flatMap((member) =>
    member.kind === "signal"
      ? element("signal", { name: member.name, ...marks(member) }, [
          ...parameterElements(member.parameters),
          ...element("description", {}, prose(member)),
        ])
      : [],
  );
  return element(
    "class",
    { name: doc.name, inherits: doc.extends.name, ...marks(doc), ...SCHEMA },
    [
      ...element("brief_description", {}, prose(doc, "brief")),
      ...element("description", {}, prose(doc)),
      ...element("tutorials", {}, tutorials),
      ...group(
        "methods",
        members.filter((member) => member.kind === "method").flatMap(methodElement),
      ),
      ...group(
        "members",
        members.filter((member) => member.kind === "variable").flatMap(variableElement),
      ),
      ...group("signals", signals),
      ...group(
        "constants",
        members.flatMap((member) => constantElements(member)),
      ),
    ],
  );
}
