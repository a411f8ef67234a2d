import * as z from "zod";

export { foldForSearch, matchSearch } from "./fold-for-search";

/** Postgres text holds neither NUL nor half a surrogate pair. */
export function toStorableText(text: string): string {
  return text.toWellFormed().replaceAll("\0", "");
}

export const toOneLine = (text: string): string => text.replace(/[\p{Cc}\s]+/gu, " ").trim();

export const capitalize = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** One line of text that a person names something with. */
export function lineSchema(max: number, min = 1): z.ZodType<string, string> {
  return z
    .string()
    .transform((text) => toOneLine(text.toWellFormed()))
    .pipe(z.string().min(min, "must not be empty").max(max, `must be at most ${max} characters`));
}

/** Text that keeps its line breaks, and may be empty. */
export function paragraphsSchema(max: number): z.ZodType<string, string> {
  return z
    .string()
    .max(max, `must be at most ${max.toLocaleString("en")} characters`)
    .transform((text) => toStorableText(text).trim());
}

export function filledParagraphsSchema(max: number): z.ZodType<string, string> {
  return paragraphsSchema(max).refine(Boolean, { error: "must not be empty", params: { phrase: "fields.required" } });
}

/** Chinese and Japanese keyboards type ＠, ， and 。 for @, the comma and the dot. */
export const toNarrowForms = (text: string): string =>
  text.replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC")).replaceAll("。", ".");

/** Takes what browsers take, so also an address at a host with no dot, as on a private network. */
export const emailSchema = z
  .string()
  .transform((text) =>
    toNarrowForms(text)
      .replace(/\p{Cf}/gu, "")
      .trim()
      .toLowerCase(),
  )
  .pipe(z.email({ pattern: z.regexes.html5Email, error: "must be an email address" }).max(254));

export const emailOnlySchema = z.strictObject({ email: emailSchema });

export const idSchema = z.guid("must be a UUID").transform((id) => id.toLowerCase());

/** Where to send a browser afterwards. It reads a backslash as a slash, and drops tabs and line breaks. */
export const localPathSchema = z
  .string()
  .max(2000)
  .regex(/^\/(?!\/)[^\\\p{Cc}\p{Cs}]*$/u, "must be a path on this site, such as /settings");

export const timeSchema = z.iso.datetime({ offset: true });

/** An object or a list, in JSON whose shape is someone else's. */
export const isNested = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;

/** An object whose shape is someone else's, such as a tool's input. */
export const jsonObjectSchema = z.record(
  z.string(),
  z.unknown().meta({ type: ["string", "number", "boolean", "object", "array", "null"] }),
);

/** An answer that is only an address for the browser to open. */
export const urlAnswerSchema = z.object({ url: z.string() });

export function slugify(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "-")
    .slice(0, 40)
    .replace(/^-|-$/g, "");
}

export const idParamsSchema = z.object({ id: idSchema });

/** For comparing texts in any case. Normalising sorts a run of marks in quadratic time, so a long run is cut first. */
export function foldText(text: string): string {
  return text
    .replace(/([\p{M}\uff9e\uff9f]{30})[\p{M}\uff9e\uff9f]+/gu, "$1")
    .normalize("NFC")
    .toLowerCase();
}

export const workspaceQuerySchema = z.object({ workspaceId: idSchema.optional() });
