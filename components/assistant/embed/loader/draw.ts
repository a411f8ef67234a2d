// Nothing here is parsed from HTML or styled by an attribute, so Trusted Types and a strict style-src allow all of it.
import STYLES from "./styles.css";

type Attributes = Record<string, string>;

function fill<Made extends Element>(element: Made, attributes: Attributes, children: (Node | string)[]): Made {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export function draw<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function drawSvg(tag: string, attributes: Attributes, ...children: Node[]): SVGElement {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** An element that the page's CSS cannot reach into. */
export function drawHost(layout: "bubble" | "inline", content: HTMLElement): HTMLElement {
  const host = draw("site-chat" as "div", { "data-layout": layout });
  const root = host.attachShadow({ mode: "open" });
  if (root.adoptedStyleSheets) {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLES);
    root.adoptedStyleSheets = [sheet];
  } else {
    // Safari before 16.4.
    root.append(draw("style", {}, STYLES));
  }
  root.append(content);
  return host;
}
