import type { XmlElement } from "../office/xml";

/** The declarations that change what text means or whether it shows, once their spaces are gone. */
const MEANINGFUL =
  /line-through|vertical-align:(?:super|sub)|white-space:pre(?:-wrap|-line)?|list-style-type:[\w-]+|display:(?:none|(?:inline-)?(?:flex|grid))/g;

/** How many of them are kept for one class or id, the latest first. */
const MAX_DECLARATIONS = 10;

const squeeze = (css: string): string => css.toLowerCase().replace(/\s+/g, "");

/**
 * The little of a page's style sheets that can be followed without a browser: rules for one class or id, outside any @media.
 * Google Docs raises text with such rules, and shops strike out old prices.
 */
export class Styles {
  readonly #bySelector = new Map<string, string[]>();
  /** The classes and ids that some rule displays, as on a wide screen or once a tab is chosen. */
  readonly #displayed = new Set<string>();

  read(sheet: string): void {
    const selectors: string[] = [];
    const bare = sheet.replace(/\/\*[\s\S]*?(?:\*\/|$)|<!--|-->/g, "");
    for (const [, text = "", brace] of bare.matchAll(/([^{}]*)([{}]|$)/g)) {
      if (brace === "{") selectors.push(text.slice(text.lastIndexOf(";") + 1));
      else this.#addRule(selectors.pop() ?? "", squeeze(text), selectors.length === 0);
    }
  }

  /** Leaves in the element's `style` all that applies to it, in small letters and without spaces. */
  applyTo({ attributes }: XmlElement): void {
    const own = squeeze(attributes.style ?? "");
    const selectors = attributes.class?.split(/\s+/).map((name) => `.${name}`) ?? [];
    if (attributes.id) selectors.push(`#${attributes.id}`);
    const given = [...new Set(selectors.flatMap((name) => this.#bySelector.get(name) ?? []))]
      .map((declaration) => `${declaration};`)
      .join("");
    const isDisplayed = own.includes("display:") || selectors.some((name) => this.#displayed.has(name));
    if (own || given) attributes.style = (isDisplayed ? given.replaceAll("display:none", "") : given) + own;
  }

  #addRule(selectors: string, declarations: string, isUnconditional: boolean): void {
    if (/display:(?!none)/.test(declarations))
      for (const [name] of selectors.matchAll(/[.#](?:[\w-]|\\.)+/g)) this.#displayed.add(name.replaceAll("\\", ""));
    const meaningful = [...new Set(declarations.match(MEANINGFUL))].slice(0, MAX_DECLARATIONS);
    if (meaningful.length === 0 || !isUnconditional) return;
    for (const selector of selectors.split(",")) {
      const name = /^\w*([.#][\w-]+)$/.exec(selector.trim())?.[1];
      if (!name) continue;
      const all = new Set([...meaningful, ...(this.#bySelector.get(name) ?? [])]);
      this.#bySelector.set(name, [...all].slice(0, MAX_DECLARATIONS));
    }
  }
}
