import { localPathSchema } from "@/lib/core/text/schema";

const resolve = (path: string): string => new URL(path, "http://site").href.slice("http://site".length);

/** It is checked again as a browser would read it, since "/.//example.com" resolves to a path with two slashes. */
const nextPathSchema = localPathSchema.transform(resolve).pipe(localPathSchema).catch("/");

/** Where to go after signing in. Anyone can make the link, so all but a path on this site gives the home page. */
export const readNextPath = (next: unknown): string => nextPathSchema.parse(next);
