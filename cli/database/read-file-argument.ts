import { resolve } from "node:path";

/** A command's one argument, as a path. npm runs a script in the package's folder, and keeps the caller's in INIT_CWD. */
export function readFileArgument([file, ...rest]: string[]): string | undefined {
  return file && !file.startsWith("-") && rest.length === 0 ? resolve(process.env.INIT_CWD ?? ".", file) : undefined;
}
