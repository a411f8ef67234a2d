import type { JsonSchema, Schemas } from "@/lib/registry/openapi/document";
import { type Html, html } from "./html";
import { listLimits, listObjects, listValues, nameType } from "./read-schema";
import { renderMarkdown } from "./render-markdown";

/** A request marks the fields that are required, and an answer those that may be absent. */
export type Scope = { schemas: Schemas; isInput: boolean; ancestors?: JsonSchema[] };
type Field = { name: string; schema: JsonSchema; isRequired: boolean; description?: string };

function renderField({ name, schema, isRequired, description }: Field, scope: Scope): Html {
  const { schemas, isInput } = scope;
  const values = listValues(schema, schemas).map((value) => html`<code>${value === "" ? '""' : String(value)}</code> `);
  const facts = [nameType(schema, schemas), ...listLimits(schema, schemas)];
  if (!isInput && !isRequired) facts.push("may be absent");
  return html`<li>
    <p class="field"><code>${name}</code> <span>${facts.join(" · ")}</span> ${isInput && isRequired && html`<b>required</b>`}</p>
    ${renderMarkdown(description)}
    ${values.length > 0 && html`<p class="values">${values}</p>`}
    ${renderObjects(listObjects(schema, schemas), scope)}
  </li>`;
}

export const renderFields = (fields: Field[], scope: Scope): Html =>
  html`<ul class="fields">${fields.map((field) => renderField(field, scope))}</ul>`;

function renderProperties(object: JsonSchema, scope: Scope): Html {
  const fields = Object.entries(object.properties ?? {}).map(([name, schema]) => ({
    name,
    schema,
    isRequired: object.required?.includes(name) ?? false,
    description: schema.description,
  }));
  const ancestors = [...(scope.ancestors ?? []), object];
  const ordered = scope.isInput ? fields.toSorted((a, b) => Number(b.isRequired) - Number(a.isRequired)) : fields;
  return renderFields(ordered, { ...scope, ancestors });
}

/** One of several forms is known by a field that has a fixed value in it, or else by the fields that it needs. */
function nameForm({ properties = {}, required = [] }: JsonSchema): string {
  const fixed = ["role", "type", "source"].flatMap((name) => {
    const value = properties[name]?.const ?? properties[name]?.enum?.join(", ");
    return value === undefined ? [] : [`${name}: ${value}`];
  });
  return `With ${fixed[0] ?? (required.length > 0 ? required : Object.keys(properties)).slice(0, 4).join(", ")}`;
}

function renderObjects(objects: JsonSchema[], scope: Scope): Html[] {
  return objects.map((object) => {
    if (scope.ancestors?.includes(object)) return html`<p>It has the same fields as the object that holds it.</p>`;
    const count = Object.keys(object.properties ?? {}).length;
    const label = objects.length > 1 ? nameForm(object) : `${count} ${count === 1 ? "field" : "fields"}`;
    return html`<details><summary>${label}</summary>${renderProperties(object, scope)}</details>`;
  });
}

/** The fields of a body or an answer. Those further in are folded away. */
export function renderSchema(schema: JsonSchema, scope: Scope): Html {
  const objects = listObjects(schema, scope.schemas);
  const [first] = objects;
  if (!first) return renderMarkdown(schema.description);
  return objects.length === 1 ? renderProperties(first, scope) : html`${renderObjects(objects, scope)}`;
}
