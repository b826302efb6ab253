import * as z from "zod";

// The JSON model is a published format: within one schemaVersion, keys are only ever added.

const count = z.int().min(1);
const position = { line: count, column: count };

const docText = z
  .object({
    text: z.string().describe("BBCode, with the line breaks of the comment."),
    starts: z
      .array(z.tuple([count, count]))
      .describe("For each line of text, the line and column where it starts in the script."),
  })
  .meta({ id: "DocText" });

const docComment = z
  .object({
    brief: docText.optional().describe("Only classes have one."),
    description: docText,
    deprecated: docText.optional(),
    experimental: docText.optional(),
    tutorials: z.array(z.object({ title: z.string(), url: z.string(), ...position })).optional(),
    bannerLines: z.array(count).optional().describe("Source lines that start with ###."),
    isPlain: z.boolean().optional().describe("Read from # comments, which Godot ignores."),
  })
  .meta({ id: "DocComment" });

const type = z
  .object({
    kind: z
      .enum(["engine", "script", "enum", "unresolved"])
      .describe("Variant and void are engine types. An unresolved type is named as written."),
    name: z.string(),
    classId: z.string().optional().describe("The script class, or the one that declares the enum."),
    get arguments() {
      return z.array(type).optional().describe("The element types of an Array or a Dictionary.");
    },
  })
  .meta({ id: "Type" });

const annotation = z
  .object({ name: z.string(), arguments: z.array(z.string()).describe("As written.") })
  .meta({ id: "Annotation" });

const declared = {
  name: z.string(),
  ...position,
  annotations: z.array(annotation),
  doc: docComment.optional(),
};

const parameter = z
  .object({
    name: z.string(),
    type,
    default: z.string().optional().describe("As written."),
    isRest: z.boolean().optional(),
  })
  .meta({ id: "Parameter" });

const enumValue = z.object({
  kind: z.literal("enumValue"),
  ...declared,
  value: z
    .string()
    .optional()
    .describe("A 64-bit integer in decimal; absent if it cannot be known."),
  written: z.string().optional(),
});

const member = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("variable"),
    ...declared,
    type,
    default: z.string().optional().describe("As written."),
    isStatic: z.boolean(),
    setter: z.string().optional().describe('A method\'s name, or "" if written in place.'),
    getter: z.string().optional().describe('A method\'s name, or "" if written in place.'),
    category: z.string().optional(),
    group: z.string().optional(),
    subgroup: z.string().optional(),
  }),
  z.object({
    kind: z.literal("constant"),
    ...declared,
    type,
    value: z.string().describe("As written."),
    integer: z.string().optional().describe("Its value in decimal, if that is an integer."),
    aliasOf: type.optional().describe("The class or enum that it stands for."),
  }),
  z.object({ kind: z.literal("signal"), ...declared, parameters: z.array(parameter) }),
  z.object({
    kind: z.literal("method"),
    ...declared,
    parameters: z.array(parameter),
    returnType: type,
    isStatic: z.boolean(),
    isAbstract: z.boolean(),
  }),
  z.object({ kind: z.literal("enum"), ...declared, values: z.array(enumValue) }),
]);

const classDoc = z
  .object({
    id: z.string().describe("The script's path, then ::Inner.Name for an inner class."),
    ...declared,
    name: z
      .string()
      .describe("As in Godot: the class_name, else the autoload, else the quoted path."),
    path: z.string().describe("Relative to res://."),
    outerId: z.string().optional(),
    extends: type,
    autoloads: z.array(z.string()),
    icon: z.string().optional().describe("Relative to res://."),
    isTool: z.boolean(),
    isAbstract: z.boolean(),
    members: z.array(member).describe('In source order. An enum without a name is named "".'),
  })
  .meta({ id: "Class" });

export const modelSchema = z
  .object({
    schemaVersion: z.literal(1),
    project: z.object({
      title: z.string(),
      description: z.string().optional(),
      version: z.string().optional(),
      versionScheme: z.enum(["v2", "semver"]).optional(),
      godotVersion: z.string().optional().describe('Such as "4.6"; "3" for any Godot 3.'),
    }),
    classes: z.array(classDoc),
  })
  .meta({ title: "gdscribe model" });

export type Model = z.infer<typeof modelSchema>;
export type ClassDoc = z.infer<typeof classDoc>;
export type MemberDoc = z.infer<typeof member>;
export type EnumValueDoc = z.infer<typeof enumValue>;
export type VariableDoc = Extract<MemberDoc, { kind: "variable" }>;
export type MethodDoc = Extract<MemberDoc, { kind: "method" }>;
export type Parameter = z.infer<typeof parameter>;
export type Annotation = z.infer<typeof annotation>;
export type Type = z.infer<typeof type>;
