import type { XmlElement } from "../office/xml";

/** Of an element and all that is in it. `linked` counts the characters in links to the same site. */
export type Measure = {
  characters: number;
  linked: number;
  mains: number;
  titles: number;
  buttons: number;
  passwords: number;
};

export const isMain = ({ name, attributes }: XmlElement): boolean => name === "main" || attributes.role === "main";
export const isLocalLink = ({ name, attributes }: XmlElement): boolean => name === "a" && !attributes.href;
const isButton = ({ name, attributes }: XmlElement): boolean => name === "button" || attributes.role === "button";
export const isPassword = ({ attributes }: XmlElement): boolean => attributes.type?.toLowerCase() === "password";

/** Also takes the address from each link within the site, since in the text it would only be noise to search. */
export function measure(element: XmlElement, base: URL, measures: Map<XmlElement, Measure>): Measure {
  const { name, attributes, children } = element;
  if (name === "a" && (URL.parse(attributes.href ?? "", base)?.host ?? base.host) === base.host) delete attributes.href;
  const sum: Measure = {
    characters: 0,
    linked: 0,
    mains: Number(isMain(element)),
    titles: Number(name === "h1"),
    buttons: Number(isButton(element)),
    passwords: Number(isPassword(element)),
  };
  for (const child of children) {
    if (typeof child === "string") sum.characters += child.trim().length;
    else if (child.name !== "title") {
      const inner = measure(child, base, measures);
      for (const key of Object.keys(sum) as (keyof Measure)[]) sum[key] += inner[key];
    }
  }
  if (isLocalLink(element)) sum.linked = sum.characters;
  measures.set(element, sum);
  return sum;
}
