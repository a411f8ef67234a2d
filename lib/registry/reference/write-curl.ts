import type { ApiDocument, JsonSchema, Operation, Schemas } from "@/lib/registry/openapi/document";
import { listForms } from "./read-schema";

const CREDENTIALS: Record<string, string> = {
  session: '-H "Authorization: Bearer $ACCESS_TOKEN"',
  apiToken: '-H "Authorization: Bearer $API_TOKEN"',
  visitorToken: '-H "Authorization: Bearer $VISITOR_TOKEN"',
  cronSecret: '-H "Authorization: Bearer $CRON_SECRET"',
  sessionCookie: "-b cookies.txt",
};

/** An object gets its required fields, or its first if it needs none. A text is a placeholder that names its field. */
function makeExample(schema: JsonSchema, name: string, schemas: Schemas): unknown {
  const [form = {}] = listForms(schema, schemas);
  const { type, properties = {}, required = Object.keys(properties).slice(0, 1), items } = form;
  const given = form.const ?? form.enum?.[0];
  if (given !== undefined) return given;
  if (items) return [makeExample(items, name, schemas)];
  if (type === "object")
    return Object.fromEntries(required.map((key) => [key, makeExample(properties[key] ?? {}, key, schemas)]));
  if (type === "number" || type === "integer") return Math.max(form.minimum ?? 1, 1);
  return type === "boolean" ? true : `<${name}>`;
}

const quote = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

export function writeCurl(method: string, path: string, operation: Operation, document: ApiDocument): string {
  const { parameters = [], security, requestBody, responses } = operation;
  const query = parameters
    .filter((each) => each.in === "query" && each.required)
    .map(({ name }) => `${name}=<${name}>`);
  const url = document.servers[0].url + path.replace(/\{(\w+)\}/g, "<$1>") + (query[0] ? `?${query.join("&")}` : "");
  const isStream = Object.keys(responses[200]?.content ?? {})[0] === "text/event-stream";
  const lines = [`curl ${isStream ? "-N " : ""}${method === "GET" ? "" : `-X ${method} `}${quote(url)}`];
  const credential = CREDENTIALS[Object.keys(security[0] ?? {})[0] ?? ""];
  if (credential) lines.push(credential);
  const json = requestBody?.content["application/json"];
  if (json) {
    const example = json.example ?? makeExample(json.schema ?? {}, "", document.components.schemas);
    const body = JSON.stringify(example, null, 2).replaceAll("\n", "\n  ");
    lines.push('-H "Content-Type: application/json"', `-d ${quote(body)}`);
  } else if (requestBody) lines.push('-H "Content-Type: application/octet-stream"', "--data-binary @file");
  return lines.join(" \\\n  ");
}
