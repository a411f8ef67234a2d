import type { Json } from "@/tests/support/client";

/** Callers name their arguments through the Data API and may rely on their order in SQL, so new ones go last. */
export function compareFunctions(released: Json[], today: Json[]): string[] {
  return released.flatMap((old) => {
    const found = today.filter(({ name }) => name === old.name);
    // The Data API cannot always choose between two functions of one name.
    if (found.length !== 1) return [`${old.name} exists ${found.length} times`];
    const [now] = found;
    const problems = old.roles
      .filter((role: string) => !now.roles.includes(role))
      .map((role: string) => `is closed to ${role}`);
    if (now.result !== old.result) problems.push(`gave ${old.result}, and gives ${now.result}`);
    old.args.forEach((arg: Json, index: number) => {
      const kept = now.args[index];
      if (kept?.name !== arg.name || kept.type !== arg.type || (arg.default !== null && kept.default !== arg.default))
        problems.push(`took ${JSON.stringify(arg)}, and takes ${JSON.stringify(kept)}`);
    });
    for (const arg of now.args.slice(old.args.length)) if (arg.default === null) problems.push(`now needs ${arg.name}`);
    return problems.map((problem: string) => `${old.name} ${problem}`);
  });
}
