import { RULES, type RuleLevels, type RuleName, type Severity } from "./rules.ts";

/** Lines and columns count from 1. */
export interface Position {
  line: number;
  column: number;
}

export interface Location extends Position {
  path: string;
}

/** What a stage found wrong. Its path is relative to `res://`. */
export interface Finding extends Location {
  rule: RuleName;
  message: string;
}

/** A finding with the severity that the configuration gives it. */
export interface Diagnostic extends Finding {
  severity: Severity;
}

export type Report = (rule: RuleName, at: Location, message: string) => void;

export function reportInto(findings: Finding[]): Report {
  return (rule, { path, line, column }, message) => {
    findings.push({ path, line, column, rule, message });
  };
}

export const ignoreReports: Report = () => undefined;

export function startOf(path: string): Location {
  return { path, line: 1, column: 1 };
}

/** Drops repeats and rules that are off, and sorts by place. */
export function applyLevels(
  findings: Finding[],
  levels: RuleLevels,
  defaultLevel: (rule: RuleName) => Severity | "off" = (rule) => RULES[rule],
): Diagnostic[] {
  const unique = new Map<string, Diagnostic>();
  for (const finding of findings) {
    const severity = levels[finding.rule] ?? defaultLevel(finding.rule);
    const { path, line, column, rule, message } = finding;
    if (severity === "off") continue;
    unique.set([path, line, column, rule, message].join("\0"), { ...finding, severity });
  }
  return [...unique.values()].sort(
    (a, b) => compareText(a.path, b.path) || a.line - b.line || a.column - b.column,
  );
}

/** Orders by code unit, which is the same on every machine. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
