/** A query string without the values that are empty. */
export const toQuery = (values: Record<string, string | undefined>): string =>
  String(new URLSearchParams(Object.entries(values).flatMap(([name, value]) => (value ? [[name, value]] : []))));
