import { escapeHtml } from "@/lib/core/text/escape-html";

/** Markup that is safe to send. Anything else that is put into a template is escaped. */
export type Html = { markup: string };
type Value = Html | string | number | false | undefined | Value[];

function write(value: Value): string {
  if (Array.isArray(value)) return value.map(write).join("");
  if (typeof value === "object") return value.markup;
  return value === false || value === undefined ? "" : escapeHtml(String(value));
}

export function html(strings: TemplateStringsArray, ...values: Value[]): Html {
  return { markup: strings.map((text, index) => text + write(values[index])).join("") };
}

/** It can scroll sideways, so the keyboard must be able to reach it. */
export const renderCode = (code: string): Html => html`<pre tabindex="0"><code>${code}</code></pre>`;
