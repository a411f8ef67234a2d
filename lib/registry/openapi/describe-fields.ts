import { type Content, type JsonSchema, nameOfReference, type Operation, type Schemas } from "./document";
import { dedent, type FieldTexts, type OperationText, type Subject } from "./subject";

/** These mean the same in every subject. */
const COMMON_FIELDS: FieldTexts = {
  createdAt: "When it was made.",
  updatedAt: "When it last changed.",
  expiresAt: "When it stops working.",
  nextCursor: "Send this as `cursor` to get the next page. It is null on the last page.",
  cursor: "The `nextCursor` of the page before.",
  limit: "The most that one page holds.",
  workspaceId: "The id of a workspace, which is a client or a team.",
  workspaceName: "The name of its workspace.",
  assistantId: "The id of an assistant.",
  v: "The picture's version, by which a browser tells a new one from the one that it has kept.",
};

type Describe = (path: string, own: string | undefined) => string | undefined;

/** "a.b.c" is looked for as that, then as "b.c", and then as "c". */
function findByEnding(texts: FieldTexts, path: string): string | undefined {
  return texts[path] ?? (path.includes(".") ? findByEnding(texts, path.slice(path.indexOf(".") + 1)) : undefined);
}

/** Gives a copy, since one schema can stand in several operations. What a reference names is replaced in `schemas`. */
function describeSchema(root: JsonSchema, schemas: Schemas, describe: Describe): JsonSchema {
  const seen = new Set<string>();
  function visit(schema: JsonSchema, prefix: string): JsonSchema {
    const copy = { ...schema };
    const name = schema.$ref && nameOfReference(schema.$ref);
    if (name && !seen.has(name)) {
      seen.add(name);
      schemas[name] = visit(schemas[name] ?? {}, prefix);
    }
    if (schema.items) copy.items = visit(schema.items, prefix);
    for (const keyword of ["anyOf", "oneOf", "allOf"] as const)
      if (schema[keyword]) copy[keyword] = schema[keyword].map((choice) => visit(choice, prefix));
    if (schema.properties) copy.properties = {};
    for (const [key, field] of Object.entries(schema.properties ?? {})) {
      const description = describe(prefix + key, field.description);
      Object.assign(copy.properties ?? {}, {
        [key]: { ...visit(field, `${prefix}${key}.`), ...(description && { description }) },
      });
    }
    return copy;
  }
  return visit(root, "");
}

/** Writes a subject's descriptions into the parameters, the body and the answer of one of its operations. */
export function describeFields(operation: Operation, schemas: Schemas, subject: Subject, text: OperationText): void {
  const shared = { ...COMMON_FIELDS, ...subject.fields };
  const describerOf =
    (texts: FieldTexts = {}): Describe =>
    (path, own) => {
      const found = texts[path] ?? own ?? findByEnding(shared, path);
      return found && dedent(found);
    };
  const describeContent = (content: Content = {}, texts?: FieldTexts): void => {
    for (const media of Object.values(content))
      if (media.schema) media.schema = describeSchema(media.schema, schemas, describerOf(texts));
  };
  for (const parameter of operation.parameters ?? [])
    parameter.description = describerOf(text.input)(parameter.name, parameter.description);
  describeContent(operation.requestBody?.content, text.input);
  for (const [status, { content }] of Object.entries(operation.responses))
    if (status.startsWith("2")) describeContent(content, text.output);
}
