import { expect, test, vi } from "vitest";
import * as z from "zod";
import { parseInput } from "@/lib/core/http/parse-input";
import { AppError, type ErrorCode, fieldError, STATUS_BY_CODE } from "@/lib/core/infra/errors";
import { phrase } from "@/lib/core/infra/phrase";
import { localizeError } from "@/lib/core/language/localize-error";
import { emailSchema, filledParagraphsSchema, lineSchema } from "@/lib/core/text/schema";

const inGerman = (error: AppError) => localizeError(error, "de")?.message;

function refusalOf(schema: z.ZodType, value: unknown): AppError {
  const parse = vi.fn(() => parseInput(z.strictObject({ value: schema }), { value }));
  expect(parse).toThrow(AppError);
  return parse.mock.results[0].value;
}

test("an error without a phrase gets its code's sentence, and keeps its English only where that names the cause", () => {
  const codes = Object.keys(STATUS_BY_CODE) as ErrorCode[];
  const said = (code: ErrorCode) => localizeError(new AppError(code, "Because."), "ja")?.message ?? "";
  expect(codes.filter((code) => /[a-z]/.test(said(code)))).toEqual([
    "invalid_request",
    "conflict",
    "eval_required",
    "eval_failed",
  ]);
  expect(inGerman(new AppError("conflict", "It is taken."))).toBe("Das ist derzeit nicht möglich. (It is taken.)");
  expect(localizeError(new AppError("conflict", "It is taken."), "en")).toBeUndefined();
});

test("a rate limit always says how long to wait", () => {
  const error = new AppError("rate_limited", phrase("errors.retryIn", { refusal: "Too fast.", seconds: 3 }));
  expect(inGerman(error)).toBe("Es gab zu viele Anfragen. Versuchen Sie es in 3 Sekunden erneut.");
});

test.each([
  { key: "errors.gone" },
  { key: "errors.codes" },
  { key: "constructor.name" },
  { key: "errors.twoSentences", values: { first: { key: "errors.gone" }, second: "" } },
])("the phrase of another release gives way to the general sentence: %j", (phrase) => {
  expect(inGerman(new AppError("forbidden", "No.", { phrase }))).toBe("Dazu fehlt Ihnen die Berechtigung.");
});

test.each([
  [lineSchema(5), undefined, "Füllen Sie dieses Feld aus."],
  [lineSchema(5), "  ", "Füllen Sie dieses Feld aus."],
  [filledParagraphsSchema(5), "\n", "Füllen Sie dieses Feld aus."],
  [lineSchema(5), 7, "Diese Angabe ist ungültig. (must be text)"],
  [lineSchema(1000), "x".repeat(1001), "Verwenden Sie höchstens 1.000 Zeichen."],
  [z.string().min(8), "secret", "Verwenden Sie mindestens 8 Zeichen."],
  [emailSchema, "nobody", "Geben Sie eine gültige E-Mail-Adresse ein."],
  [z.number().max(2.5), 3, "Der Wert darf höchstens 2,5 betragen."],
  [z.number().positive(), 0, "Der Wert muss größer als 0 sein."],
  [z.int(), 1.5, "Geben Sie eine ganze Zahl ein."],
  [z.array(z.string()).min(1), [], "Geben Sie mindestens 1 Eintrag an."],
  [z.enum(["md", "json"]), "secret", "Wählen Sie einen dieser Werte: md, json."],
  [z.string().regex(/^\d$/), "secret", "Diese Angabe ist ungültig."],
  [
    z.union([z.strictObject({ a: z.string() }), z.strictObject({ b: z.int() })]),
    { b: "1" },
    "Geben Sie eine Zahl ein.",
  ],
])("a problem with a field is a whole sentence that does not quote the value (%#)", (schema, value, message) => {
  expect(localizeError(refusalOf(schema, value), "de")).toMatchObject({ message, details: [{ message }] });
});

test("a field's English stays beside its translation, without the phrase", () => {
  const error = fieldError("name", phrase("fields.required"));
  expect(error.details).toEqual([{ field: "name", message: "Fill this in." }]);
  expect(localizeError(error, "fr")?.details).toEqual([{ field: "name", message: "Renseignez ce champ." }]);
});
