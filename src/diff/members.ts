import { shorten } from "../common/text.ts";
import { isExported } from "../model/export-groups.ts";
import type { EnumValueDoc, MemberDoc, Parameter, Type } from "../model/schema.ts";
import { typeText } from "../model/types.ts";
import { breaking, compatible, type Difference } from "./change.ts";

type Doc = MemberDoc | EnumValueDoc;
export type SameType = (old: Type, current: Type) => boolean;

const brief = (code: string | undefined): string =>
  shorten(code?.replace(/\s+/g, " ") ?? "none", 40);
const isOptional = (parameter: Parameter): boolean =>
  parameter.default !== undefined || parameter.isRest === true;

function valueChange(
  what: string,
  old: string | undefined,
  current: string | undefined,
): Difference[] {
  const squeezed = (code = ""): string =>
    code.replace(/("(?:[^"\\]|\\.)*")|,\s*(?=[)\]}])|\s+/g, "$1");
  return squeezed(old) === squeezed(current)
    ? []
    : [compatible(`${what} changed from ${brief(old)} to ${brief(current)}`)];
}

function typeChange(what: string, old: Type, current: Type, sameType: SameType): Difference[] {
  return sameType(old, current)
    ? []
    : [breaking(`${what} changed from ${typeText(old)} to ${typeText(current)}`)];
}

function parameterChanges(old: Parameter, current: Parameter, sameType: SameType): Difference[] {
  const subject = `parameter "${current.name}"`;
  const differences = typeChange(`the type of ${subject}`, old.type, current.type, sameType);
  // Arguments are passed by position, so a name alone breaks nobody.
  if (old.name !== current.name)
    differences.push(compatible(`parameter "${old.name}" is now "${current.name}"`));
  if (old.isRest && !current.isRest)
    differences.push(breaking(`${subject} no longer takes any number of arguments`));
  else if (isOptional(old) && !isOptional(current))
    differences.push(breaking(`${subject} is now required`));
  else if (!isOptional(old) && isOptional(current))
    differences.push(compatible(`${subject} is now optional`));
  else differences.push(...valueChange(`the default of ${subject}`, old.default, current.default));
  return differences;
}

export function compareParameters(
  old: Parameter[],
  current: Parameter[],
  sameType: SameType,
): Difference[] {
  const [oldNames, names] = [old.map(({ name }) => name), current.map(({ name }) => name)];
  const added = (parameter: Parameter): Difference =>
    isOptional(parameter)
      ? compatible(`new optional parameter "${parameter.name}"`)
      : breaking(`new required parameter "${parameter.name}"`);
  const hasMoved = oldNames.some((name, index) => names.includes(name) && names[index] !== name);
  if (hasMoved)
    return [breaking(`parameters changed from (${oldNames.join(", ")}) to (${names.join(", ")})`)];
  return [
    ...current.flatMap((parameter, index) => {
      const before = old[index];
      return before ? parameterChanges(before, parameter, sameType) : added(parameter);
    }),
    ...old.slice(current.length).map(({ name }) => breaking(`parameter "${name}" was removed`)),
  ];
}

export function compareDeclarations(old: Doc, current: Doc, sameType: SameType): Difference[] {
  const differences: Difference[] = [];
  const numberOf = (doc: Doc): string | undefined =>
    doc.kind === "enumValue"
      ? (doc.value ?? doc.written)
      : doc.kind === "constant"
        ? doc.integer
        : undefined;
  const isSameNumber = numberOf(old) !== undefined && numberOf(old) === numberOf(current);
  if (old.kind !== current.kind && !isSameNumber)
    return [breaking(`was a ${old.kind} and is now a ${current.kind}`)];

  if ("isStatic" in old && "isStatic" in current && old.isStatic !== current.isStatic) {
    differences.push(breaking(current.isStatic ? "is now static" : "is no longer static"));
  }
  if ("type" in old && "type" in current)
    differences.push(...typeChange("its type", old.type, current.type, sameType));
  if ("parameters" in old && "parameters" in current) {
    differences.push(...compareParameters(old.parameters, current.parameters, sameType));
  }
  if (old.kind === "method" && current.kind === "method") {
    differences.push(...typeChange("its result", old.returnType, current.returnType, sameType));
    if (old.isAbstract !== current.isAbstract) {
      differences.push(
        current.isAbstract ? breaking("is now abstract") : compatible("is no longer abstract"),
      );
    }
  } else if (old.kind === "variable" && current.kind === "variable") {
    differences.push(...valueChange("its default", old.default, current.default));
    if (isExported(old) !== isExported(current)) {
      differences.push(
        compatible(isExported(current) ? "is now exported" : "is no longer exported"),
      );
    }
  } else if (old.kind === "constant" && current.kind === "constant" && !isSameNumber) {
    differences.push(...valueChange("its value", old.value, current.value));
  } else if (old.kind === "enumValue" && numberOf(old) !== numberOf(current)) {
    differences.push(
      breaking(`renumbered from ${brief(numberOf(old))} to ${brief(numberOf(current))}`),
    );
  }
  return differences;
}
