import { stringValue } from "../gdscript/strings.ts";
import type { AnnotationSyntax, VariableSyntax, Written } from "../gdscript/syntax.ts";
import type { VariableDoc } from "./schema.ts";

type Placement = Pick<VariableDoc, "category" | "group" | "subgroup">;

export function isExported({ annotations }: { annotations: { name: string }[] }): boolean {
  return annotations.some(({ name }) => name.startsWith("export") && name !== "export_storage");
}

/** Follows a class's export groups in source order, as the Inspector does. */
export class ExportGroups {
  private category = "";
  private group = { name: "", prefix: "" };
  private subgroup = { name: "", prefix: "" };

  constructor(private readonly constantText: (argument: Written) => string | undefined) {}

  open(annotation: AnnotationSyntax): void {
    const [name = "", prefix = ""] = annotation.arguments.map(
      (argument) => this.constantText(argument) ?? stringValue(argument.text),
    );
    const isCategory = annotation.name === "export_category";
    const isSubgroup = annotation.name === "export_subgroup";
    const none = { name: "", prefix: "" };
    if (isCategory) this.category = name;
    if (!isSubgroup) this.group = isCategory ? none : { name, prefix };
    this.subgroup = isSubgroup ? { name, prefix } : none;
  }

  place(variable: VariableSyntax): Placement {
    if (!isExported(variable)) return {};
    // The first property that lacks a group's prefix ends the group.
    const fits = (prefix: string): boolean =>
      variable.name.startsWith(prefix) || prefix.startsWith(variable.name);
    if (!fits(this.subgroup.prefix)) this.subgroup = { name: "", prefix: "" };
    if (!this.subgroup.name && !fits(this.group.prefix)) this.group = { name: "", prefix: "" };
    return {
      ...(this.category && { category: this.category }),
      ...(this.group.name && { group: this.group.name }),
      ...(this.subgroup.name && { subgroup: this.subgroup.name }),
    };
  }
}
