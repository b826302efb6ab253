// npm run accuracy -- PATH GODOT_XML_FOLDER
// Counts how much of what Godot wrote about a project our XML export agrees with.
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseXml, XmlElement } from "@rgrove/parse-xml";
import { groupBy } from "../src/common/collections.ts";
import { exportGodotXml } from "../src/exports/godot-xml.ts";
import { extractModel } from "../src/index.ts";

interface Statement {
  aspect: string;
  subject: string;
  value: string;
}

const DECLARATIONS = new Set(["class", "method", "signal", "member", "constant"]);

function* statementsOf(element: XmlElement, outer = ""): Generator<Statement> {
  const { name: tag, attributes } = element;
  const { name = "", type, enum: enumName, value = "" } = attributes;
  const children = element.children.filter((child) => child instanceof XmlElement);
  const label = tag === "constant" && enumName ? `${enumName}.${name}` : name || tag;
  const subject = tag.endsWith("s") && tag !== "class" ? outer : `${outer} ${label}`.trim();
  const words =
    children.length === 0
      ? element.text.replaceAll("[br]", " ").split(/\s+/).filter(Boolean).join(" ")
      : "";

  if (DECLARATIONS.has(tag))
    yield { aspect: "declarations", subject, value: attributes.inherits ?? tag };
  if (words)
    yield {
      aspect: "texts",
      subject: tag === "link" ? `${subject} ${words}` : subject,
      value: words + (attributes.title ?? ""),
    };
  for (const mark of ["deprecated", "experimental"].filter((key) => key in attributes)) {
    yield { aspect: "texts", subject: `${subject} @${mark}`, value: attributes[mark] ?? "" };
  }
  if (type) yield { aspect: "types", subject, value: enumName ?? type };
  if (tag === "constant" && enumName) yield { aspect: "enum values", subject, value };
  if (tag === "method" || tag === "signal") {
    const parameters = children
      .filter((child) => child.name === "param")
      .map((child) => [child.attributes.name, "default" in child.attributes]);
    yield {
      aspect: "signatures",
      subject,
      value: JSON.stringify([attributes.qualifiers, parameters]),
    };
  }
  for (const child of children) yield* statementsOf(child, subject);
}

function read(xml: string | undefined): Map<string, Statement> {
  const root = xml === undefined ? null : parseXml(xml).root;
  return new Map(
    [...(root ? statementsOf(root) : [])].map((statement) => [
      `${statement.aspect}: ${statement.subject}`,
      statement,
    ]),
  );
}

const [path, folder] = process.argv
  .slice(2)
  .map((argument) => resolve(process.env.INIT_CWD ?? ".", argument));
if (!path || !folder) {
  console.error("usage: npm run accuracy -- PATH GODOT_XML_FOLDER");
  process.exit(2);
}

const ours = exportGodotXml(await extractModel({ path }));
const verdicts = readdirSync(folder)
  .filter((file) => file.endsWith(".xml"))
  .flatMap((file) => {
    const [expected, actual] = [
      read(readFileSync(join(folder, file), "utf8")),
      read(ours.get(file)),
    ];
    return [...new Map([...actual, ...expected])].map(([key, { aspect }]) => {
      const [godots, mine] = [expected.get(key)?.value, actual.get(key)?.value];
      if (godots !== mine)
        console.log(`${key}: Godot ${godots ?? "nothing"}, gdscribe ${mine ?? "nothing"}`);
      return { aspect, agrees: godots === mine };
    });
  });
const totals = [...groupBy(verdicts, ({ aspect }) => aspect)].map(
  ([aspect, all]) => `${aspect} ${all.filter(({ agrees }) => agrees).length}/${all.length}`,
);
console.log(totals.sort().join(", "));
