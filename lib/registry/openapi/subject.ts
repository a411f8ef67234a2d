import type { ErrorCode } from "@/lib/core/infra/errors";

/** A description for each field. A nested one is named by its path, such as "message.parts". */
export type FieldTexts = Record<string, string>;

export type OperationText = {
  summary: string;
  description?: string;
  /** For its parameters and its body. These replace a schema's own descriptions. */
  input?: FieldTexts;
  /** The same for its answer. */
  output?: FieldTexts;
  /** The error codes that it can answer with, besides those that follow from its access and its input. */
  errors?: ErrorCode[];
  /** An example of its body, for when the required fields alone would teach little. */
  example?: object;
};

/** What the document says in words, as Markdown. It is kept apart from routes and schemas, which every request loads. */
export type Subject = {
  title: string;
  /** One sentence, for the table of contents. */
  summary: string;
  description?: string;
  /** For any field of its operations that has no description yet, and whose path ends like this. */
  fields?: FieldTexts;
  /** By route, such as "POST /api/chat", in the order in which they are shown. */
  operations: Record<string, OperationText>;
};

/** Takes off the indentation that a text has only because it stands in code. */
export function dedent(text: string): string {
  const [, indent = ""] = /^\n( +)/.exec(text) ?? [];
  return text.replaceAll(`\n${indent}`, "\n").trim();
}
