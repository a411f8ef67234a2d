import type { Answer, ApiDocument, Content, Operation } from "@/lib/registry/openapi/document";
import { type Html, html, renderCode } from "./html";
import { listForms, nameType } from "./read-schema";
import { renderFields, renderSchema, type Scope } from "./render-fields";
import { renderMarkdown } from "./render-markdown";
import { writeCurl } from "./write-curl";

/** An operation or a webhook's event. An event's `path` is its type. */
export type Entry = { anchor: string; method: string; path: string; operation: Operation };

export const EVENT = "EVENT";

const PLACES = { path: "Path", query: "Query", header: "Headers" };

export const renderMethod = (method: string): Html =>
  html`<span class="method ${method.toLowerCase()}">${method}</span>`;

function renderParameters({ parameters = [] }: Operation, scope: Scope): Html[] {
  return Object.entries(PLACES).flatMap(([place, title]) => {
    const fields = parameters
      .filter((parameter) => parameter.in === place)
      .map((parameter) => ({ ...parameter, isRequired: parameter.required ?? false }));
    return fields.length > 0 ? [html`<h3>${title}</h3>${renderFields(fields, scope)}`] : [];
  });
}

function renderContent(title: string, content: Content, scope: Scope): Html[] {
  return Object.entries(content).map(([type, { schema }]) => {
    const isList = schema && listForms(schema, scope.schemas)[0]?.items;
    const kind = isList ? nameType(schema, scope.schemas) : type;
    const inside = schema ? renderSchema(schema, scope) : html`<p>The bytes themselves, and not a form.</p>`;
    return html`<h3>${title} <span>${kind}</span></h3>${inside}`;
  });
}

function renderAnswer([status, { description, content }]: [string, Answer], scope: Scope): Html | Html[] {
  if (content) return renderContent(`Answer ${status}`, content, scope);
  return html`<h3>Answer ${status}</h3>${renderMarkdown(description)}`;
}

function renderErrors(answers: [string, Answer][]): Html | false {
  const rows = answers.map(
    ([status, { description }]) => html`<dt>${status}</dt><dd>${renderMarkdown(description)}</dd>`,
  );
  const statuses = answers.map(([status]) => status).join(", ");
  return (
    rows.length > 0 &&
    html`<details class="errors"><summary>Errors <span>${statuses}</span></summary><dl>${rows}</dl></details>`
  );
}

export function renderOperation({ anchor, method, path, operation }: Entry, document: ApiDocument): Html {
  const { summary, description, requestBody, responses } = operation;
  const { schemas } = document.components;
  const isEvent = method === EVENT;
  const answers = Object.entries(responses);
  const example = isEvent
    ? JSON.stringify(requestBody?.content["application/json"]?.example, null, 2)
    : writeCurl(method, path, operation, document);
  return html`<article id="${anchor}">
    <div class="about ${!isEvent && "with-callers"}">
      <h2><a href="#${anchor}">${summary}</a></h2>
      <p class="route">${renderMethod(method)} <code>${path}</code></p>
      ${renderMarkdown(description)}
    </div>
    <div class="example">
      <figure><figcaption>${isEvent ? "Example event" : "Example request"}</figcaption>${renderCode(example)}</figure>
      ${renderErrors(answers.filter(([status]) => /^[45]/.test(status)))}
    </div>
    <div class="shapes">
      ${renderParameters(operation, { schemas, isInput: !isEvent })}
      ${requestBody && renderContent("Body", requestBody.content, { schemas, isInput: !isEvent })}
      ${answers.filter(([status]) => /^[23]/.test(status)).map((answer) => renderAnswer(answer, { schemas, isInput: false }))}
    </div>
  </article>`;
}
