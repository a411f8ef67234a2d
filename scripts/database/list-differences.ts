import { diffArrays } from "diff";
import type { Description } from "./describe-database";

const splitLines = (definition?: string): string[] => definition?.split("\n") ?? [];

function showChangedLines(migrated?: string, declared?: string): string[] {
  return diffArrays(splitLines(migrated), splitLines(declared))
    .filter((change) => change.added || change.removed)
    .flatMap(({ added, value }) => value.map((line) => `  ${added ? "schemas:   " : "migrations:"} ${line}`));
}

/** One entry for each thing that is not the same in both: its name, and then the lines that differ. */
export function listDifferences(migrated: Description, declared: Description): string[] {
  return [...new Set([...declared.keys(), ...migrated.keys()])]
    .filter((name) => migrated.get(name) !== declared.get(name))
    .sort()
    .map((name) => {
      const verdict = !migrated.has(name)
        ? "is only in schemas/"
        : !declared.has(name)
          ? "is only in the migrations"
          : "differs";
      return [`${name} ${verdict}`, ...showChangedLines(migrated.get(name), declared.get(name))].join("\n");
    });
}
