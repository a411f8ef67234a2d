import type { ApiDocument } from "./document";
import { SUBJECT_GROUPS } from "./list-subjects";
import { dedent } from "./subject";

/** A subject is a tag. One whose operations are all hidden on this site is hidden too. */
export function describeSubjects(routes: Set<string>): Pick<ApiDocument, "tags" | "x-tagGroups"> {
  const groups = Object.entries(SUBJECT_GROUPS).map(([name, subjects]) => ({
    name,
    shown: Object.entries(subjects).filter(([, { operations }]) => {
      const own = Object.keys(operations);
      return own.length === 0 || own.some((route) => routes.has(route));
    }),
  }));
  return {
    tags: groups
      .flatMap(({ shown }) => shown)
      .map(([name, { title, summary, description }]) => ({
        name,
        description: description && dedent(description),
        "x-displayName": title,
        "x-summary": summary,
      })),
    "x-tagGroups": groups
      .filter(({ shown }) => shown.length > 0)
      .map(({ name, shown }) => ({ name, tags: shown.map(([tag]) => tag) })),
  };
}
