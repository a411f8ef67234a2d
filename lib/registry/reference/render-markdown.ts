import { Marked, Renderer } from "marked";
import { type Html, html, renderCode } from "./html";

const toAnchor = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");

const marked = new Marked({
  renderer: {
    html: ({ text }) => html`${text}`.markup,
    code: ({ text }) => renderCode(text).markup,
    heading: ({ text }) => html`<h2 id="${toAnchor(text)}"><a href="#${toAnchor(text)}">${text}</a></h2>`.markup,
    table(token) {
      return `<div class="table" tabindex="0">${Renderer.prototype.table.call(this, token)}</div>`;
    },
  },
});

/** For the document's own descriptions. What a tenant wrote never passes through here. */
export const renderMarkdown = (text = ""): Html => ({ markup: marked.parse(text, { async: false }) });

export const listHeadings = (text = ""): { anchor: string; title: string }[] =>
  Array.from(text.matchAll(/^## (.+)/gm), ([, title = ""]) => ({ anchor: toAnchor(title), title }));
