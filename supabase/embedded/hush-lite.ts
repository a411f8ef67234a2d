/**
 * Lite prints every database error, refusals and the failing row included, and has no setting against it. The caller
 * gets the same error and logs what is safe of it.
 */
export function hushLite(): void {
  const print = console.error;
  console.error = (...values: unknown[]): void => {
    const [first] = values;
    const isDatabaseError = first instanceof Error && ["PostgresError", "RelationNotFoundError"].includes(first.name);
    if (!isDatabaseError) print(...values);
  };
}
