// The parts of a finished document that our own code reads. A type of the whole standard would allow a reference anywhere.

export type JsonSchema = {
  $ref?: string;
  type?: string | string[];
  description?: string;
  format?: string;
  const?: unknown;
  enum?: unknown[];
  default?: unknown;
  properties?: Record<string, JsonSchema>;
  required?: string[];
  additionalProperties?: JsonSchema | boolean;
  propertyNames?: JsonSchema;
  items?: JsonSchema;
  not?: JsonSchema;
} & Partial<Record<"anyOf" | "oneOf" | "allOf", JsonSchema[]>> &
  Partial<Record<`${"min" | "max"}${"Length" | "Items" | "imum"}` | "exclusiveMinimum", number>>;

export type Content = Record<string, { schema?: JsonSchema; example?: unknown }>;
type Parameter = { name: string; in: string; required?: boolean; description?: string; schema: JsonSchema };
export type Answer = { description: string; content?: Content };

export type Operation = {
  operationId: string;
  summary: string;
  description?: string;
  /** The last is its subject. */
  tags: string[];
  security: Record<string, string[]>[];
  parameters?: Parameter[];
  requestBody?: { content: Content };
  responses: Record<string, Answer>;
};

export type Tag = { name: string; description?: string; "x-displayName": string; "x-summary": string };
export type Schemas = Record<string, JsonSchema>;

export type ApiDocument = {
  info: { title: string; description: string };
  servers: [{ url: string }];
  tags: Tag[];
  "x-tagGroups": { name: string; tags: string[] }[];
  paths: Record<string, Record<string, Operation>>;
  webhooks: Record<string, { post: Operation }>;
  components: { schemas: Schemas };
};

export const nameOfReference = (reference: string): string => reference.slice(reference.lastIndexOf("/") + 1);
