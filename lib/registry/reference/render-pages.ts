import type { ApiDocument, Tag } from "@/lib/registry/openapi/document";
import { findText } from "@/lib/registry/openapi/list-subjects";
import { type Html, html } from "./html";
import { listHeadings, renderMarkdown } from "./render-markdown";
import { type Entry, EVENT, renderMethod, renderOperation } from "./render-operation";

export const HOME = "/api/docs";

/** The document alone decides what is shown. Its paths have no order, so that comes from the subject. */
function listEntries({ paths, webhooks }: ApiDocument, { name }: Tag): Entry[] {
  const placeOf = ({ method, path }: Entry): number => findText(`${method} ${path}`).place;
  const operations = Object.entries(paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, operation]) => ({
      anchor: operation.operationId,
      method: method.toUpperCase(),
      path,
      operation,
    })),
  );
  const events = Object.entries(webhooks).map(([type, { post }]) => ({
    anchor: type,
    method: EVENT,
    path: type,
    operation: post,
  }));
  const isOwn = ({ operation }: Entry): boolean => operation.tags.at(-1) === name;
  return [...events.filter(isOwn), ...operations.filter(isOwn).sort((a, b) => placeOf(a) - placeOf(b))];
}

function listGroups({ tags, "x-tagGroups": groups }: ApiDocument): { name: string; subjects: Tag[] }[] {
  return groups.map((group) => ({ name: group.name, subjects: tags.filter(({ name }) => group.tags.includes(name)) }));
}

export function renderContents(document: ApiDocument, current: Tag | undefined): Html {
  const link = (href: string, title: string, isCurrent: boolean): Html =>
    html`<li><a href="${href}" ${isCurrent && html`aria-current="page"`}>${title}</a></li>`;
  const groups = listGroups(document).map(({ name, subjects }, index) => {
    const links = subjects.map((tag) => link(`${HOME}/${tag.name}`, tag["x-displayName"], tag === current));
    return html`<p>${name}</p><ul>${index === 0 && link(HOME, "Overview", !current)}${links}</ul>`;
  });
  return html`${groups}`;
}

export function renderOverview(document: ApiDocument): Html {
  const card = (tag: Tag): Html =>
    html`<li><a href="${HOME}/${tag.name}"><b>${tag["x-displayName"]}</b> ${tag["x-summary"]}</a></li>`;
  return html`<div class="prose">
      <h1>${document.info.title}</h1>
      <p class="lead">Every request goes to <code>${document.servers[0].url}</code>.</p>
      ${renderMarkdown(document.info.description)}
    </div>
    ${listGroups(document).map(({ name, subjects }) => html`<h2>${name}</h2><ul class="cards">${subjects.map(card)}</ul>`)}`;
}

export function renderSubject(document: ApiDocument, tag: Tag): Html {
  const entries = listEntries(document, tag);
  const links = [
    ...listHeadings(tag.description).map(({ anchor, title }) => html`<li><a href="#${anchor}">${title}</a></li>`),
    ...entries.map(
      ({ anchor, method, operation }) =>
        html`<li><a href="#${anchor}">${renderMethod(method)} ${operation.summary}</a></li>`,
    ),
  ];
  return html`<div class="opening">
      <div class="about"><h1>${tag["x-displayName"]}</h1><p class="lead">${tag["x-summary"]}</p></div>
      <nav class="example" aria-label="On this page"><p>On this page</p><ul>${links}</ul></nav>
      <div class="shapes prose">${renderMarkdown(tag.description)}</div>
    </div>
    ${entries.map((entry) => renderOperation(entry, document))}`;
}
