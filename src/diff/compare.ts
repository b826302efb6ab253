import {
  Api,
  CONSTRUCTOR,
  isUnnamed,
  type ApiClass,
  type ApiItem,
  type ApiMember,
} from "../api/api.ts";
import { isPublic } from "../api/visibility.ts";
import { compareText } from "../common/diagnostic.ts";
import type { Engine } from "../engine/engine.ts";
import type { Model, Parameter, Type } from "../model/schema.ts";
import { writableType } from "../model/types.ts";
import { breaking, compatible, qualifiedName, type Change, type Difference } from "./change.ts";
import { compareDeclarations, compareParameters } from "./members.ts";

/** Both sides see only their model, so a stored model compares as its sources would. */
export function comparableApi(model: Model, engine: Engine): Api {
  const versioned = model.project.godotVersion === "3" ? engine.forGodot3() : engine;
  return new Api({ model, engine: versioned, globals: new Map(), findOutside: () => undefined });
}

export function compareApis(oldApi: Api, newApi: Api): Change[] {
  return new Comparison(oldApi, newApi).changes.sort((a, b) =>
    compareText(qualifiedName(a.item), qualifiedName(b.item)),
  );
}

class Comparison {
  readonly changes: Change[] = [];
  private readonly successors = new Map<ApiClass | undefined, ApiClass>();

  constructor(
    private readonly oldApi: Api,
    private readonly newApi: Api,
  ) {
    const byName = new Map(
      newApi.classes
        .toReversed()
        .flatMap((owner) =>
          [owner.name, ...owner.doc.autoloads].map((name) => [name, owner] as const),
        ),
    );
    for (const old of oldApi.classes) {
      const atSamePath = newApi.find(old.doc.id);
      // A script that gains a name can still be used by its path.
      const successor =
        atSamePath?.name === old.name
          ? atSamePath
          : (byName.get(old.name) ?? (isUnnamed(old) ? atSamePath : undefined));
      if (successor) this.successors.set(old, successor);
    }
    for (const old of oldApi.classes) {
      const successor = this.successors.get(old);
      const isCoveredByOuter = old.outer && !this.successors.has(old.outer);
      if (!isCoveredByOuter && this.isOnBothSides(old, successor))
        this.compareClass(old, successor);
    }
    const continued = new Set(this.successors.values());
    for (const owner of newApi.classes) {
      if (!continued.has(owner) && (!owner.outer || continued.has(owner.outer)))
        this.noteAdded(owner);
    }
  }

  private readonly sameType = (before: Type, after: Type): boolean => {
    const [old, current] = [writableType(before), writableType(after)];
    const owner = this.oldApi.find(old.classId);
    const successor = this.successors.get(owner);
    const name = owner && successor ? successor.name + old.name.slice(owner.name.length) : old.name;
    const [oldArguments = [], newArguments = []] = [old.arguments, current.arguments];
    return (
      name === current.name &&
      oldArguments.length === newArguments.length &&
      oldArguments.every((argument, index) =>
        this.sameType(argument, newArguments[index] ?? argument),
      )
    );
  };

  private note(item: ApiItem, differences: Difference[]): void {
    for (const difference of differences)
      this.changes.push({ kind: "changed", item, ...difference });
  }

  private noteAdded(item: ApiItem): void {
    if (!isPublic(item)) return;
    const isAbstract = item.kind !== "class" && item.doc.kind === "method" && item.doc.isAbstract;
    this.changes.push({
      kind: "added",
      item,
      isBreaking: isAbstract,
      ...(isAbstract && { detail: "subclasses have to implement it" }),
    });
  }

  /** Notes an item that enters or leaves the public API. True if it is left to be compared. */
  private isOnBothSides<T extends ApiItem>(old: T, current: T | undefined): current is T {
    if (!current) {
      if (isPublic(old)) this.changes.push({ kind: "removed", item: old, isBreaking: true });
      return false;
    }
    // Whether a hook counts as public depends on who overrides it, which is no change to the hook.
    const isHook = old.kind === "method" && old.name.startsWith("_");
    if (isHook || isPublic(old) === isPublic(current)) {
      const isCompared = isPublic(old) || (isPublic(current) && old.isShown);
      if (isCompared && current.notes.deprecated && !old.notes.deprecated) {
        const detail = current.notes.deprecated[0]?.text;
        this.changes.push({ kind: "deprecated", item: current, isBreaking: false, detail });
      }
      return isCompared;
    }
    // A script that only gained a comment is not new.
    const isNew = isPublic(current) && (current.kind !== "class" || current.name !== old.name);
    if (isNew) this.noteAdded(current);
    else
      this.note(current, [
        compatible(`is ${isPublic(current) ? "now" : "no longer"} part of the public API`),
      ]);
    return false;
  }

  private compareClass(old: ApiClass, current: ApiClass): void {
    const lostAutoloads = old.doc.autoloads.filter((name) => !current.doc.autoloads.includes(name));
    const newAutoloads = current.doc.autoloads.filter((name) => !old.doc.autoloads.includes(name));
    this.note(current, [
      ...(old.name !== current.name && !old.outer ? [compatible(`was known as ${old.name}`)] : []),
      ...lostAutoloads.map((name) => breaking(`is no longer the autoload ${name}`)),
      ...newAutoloads.map((name) => compatible(`is now the autoload ${name}`)),
      ...(current.doc.isAbstract && !old.doc.isAbstract ? [breaking("is now abstract")] : []),
      ...this.compareAncestors(old, current),
    ]);
    this.compareConstructors(old, current);
    for (const name of new Set([...old.byName.keys(), ...current.byName.keys()])) {
      if (name !== CONSTRUCTOR) this.compareMember(old, current, name);
    }
  }

  private compareAncestors(old: ApiClass, current: ApiClass): Difference[] {
    if (this.sameType(old.doc.extends, current.doc.extends)) return [];
    const ancestors = (api: Api, owner: ApiClass): Type[] => [
      ...api.lineage(owner).map(({ doc }) => doc.extends),
      ...api.engine
        .lineage(api.baseOf(owner).name)
        .slice(1)
        .map((name): Type => ({ kind: "engine", name })),
    ];
    const kept = ancestors(this.newApi, current);
    const isFullyKnown = this.newApi.baseOf(current).kind === "engine";
    const lost = ancestors(this.oldApi, old)
      .filter((type) => isFullyKnown || type.kind !== "engine")
      .filter((type) => !kept.some((other) => this.sameType(type, other)));
    const now = `now extends ${current.doc.extends.name}`;
    return [
      lost.length > 0
        ? breaking(`${now}, and is no longer a ${lost.map(({ name }) => name).join(", ")}`)
        : compatible(now),
    ];
  }

  private compareConstructors(old: ApiClass, current: ApiClass): void {
    if (!old.byName.has(CONSTRUCTOR) && !current.byName.has(CONSTRUCTOR)) return;
    const [before, after] = [
      this.oldApi.findInherited(old, CONSTRUCTOR),
      this.newApi.findInherited(current, CONSTRUCTOR),
    ];
    if (![before, after].some((constructor) => constructor && isPublic(constructor))) return;
    const parametersOf = (member: ApiMember | undefined): Parameter[] =>
      member?.doc.kind === "method" ? member.doc.parameters : [];
    const item = current.byName.get(CONSTRUCTOR) ?? before ?? current;
    this.note(item, compareParameters(parametersOf(before), parametersOf(after), this.sameType));
  }

  private compareMember(oldOwner: ApiClass, owner: ApiClass, name: string): void {
    const [old, current] = [
      this.oldApi.findInherited(oldOwner, name),
      this.newApi.findInherited(owner, name),
    ];
    const engineOwner = (api: Api, of: ApiClass): string | undefined =>
      api.engine.findMember(api.baseOf(of).name, name, ["method", "member", "signal", "constant"])
        ?.owner;
    if (!old) {
      if (current && !engineOwner(this.oldApi, oldOwner)) this.noteAdded(current);
      return;
    }
    const heir = current ? current.owner.name : engineOwner(this.newApi, owner);
    const hasMoved = heir !== undefined && current?.owner !== owner;
    if (hasMoved && isPublic(old) && !old.overrides)
      this.note(old, [compatible(`moved to its ancestor ${heir}`)]);
    if ((hasMoved && !current) || !this.isOnBothSides(old, current)) return;
    this.note(hasMoved ? old : current, compareDeclarations(old.doc, current.doc, this.sameType));
    if (old.kind === "enum" && current.kind === "enum") this.compareValues(old, current);
  }

  private compareValues(old: ApiMember, current: ApiMember): void {
    const unmatched = new Map(current.values.map((value) => [value.name, value]));
    for (const value of old.values) {
      const successor = unmatched.get(value.name);
      unmatched.delete(value.name);
      if (this.isOnBothSides(value, successor))
        this.note(successor, compareDeclarations(value.doc, successor.doc, this.sameType));
    }
    for (const value of unmatched.values()) this.noteAdded(value);
  }
}
