// Word keeps each property in an element of its own, as in `<w:pPr><w:pStyle w:val="Title"/></w:pPr>`.
import { childOf, isOn, type XmlElement } from "../office/xml";

export const valueAt = (element: XmlElement | undefined, ...path: string[]): string | undefined =>
  childOf(element, ...path)?.attributes["w:val"];

export function numberAt(element: XmlElement | undefined, ...path: string[]): number | undefined {
  const value = Number.parseInt(valueAt(element, ...path) ?? "", 10);
  return Number.isSafeInteger(value) ? value : undefined;
}

/** A switch that is there without a value is on. One that is not there leaves the matter to a style. */
export function switchAt(element: XmlElement | undefined, ...path: string[]): boolean | undefined {
  const found = childOf(element, ...path);
  return found && isOn(found.attributes["w:val"] ?? "on");
}
