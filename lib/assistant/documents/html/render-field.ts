import { checkbox } from "../markdown";
import { findAll, textOf, type XmlElement } from "../office/xml";

function renderInput({ attributes }: XmlElement): string {
  const type = attributes.type?.toLowerCase();
  if (type === "checkbox" || type === "radio") return checkbox("checked" in attributes);
  if (type === "hidden" || type === "password") return "";
  return (type === "image" ? attributes.alt : attributes.value) ?? "";
}

function renderSelect(element: XmlElement): string {
  const options = findAll(element, "option");
  const chosen = options.filter(({ attributes }) => "selected" in attributes);
  const shown = chosen.length > 0 || "multiple" in element.attributes ? chosen : options.slice(0, 1);
  return shown.map((option) => option.attributes.label ?? textOf(option).replace(/\s+/g, " ").trim()).join(", ");
}

/** What a form's field shows, or undefined if the element is no field. */
export function renderField(element: XmlElement): string | undefined {
  if (element.name === "input") return renderInput(element);
  if (element.name === "select") return renderSelect(element);
  return element.name === "textarea" ? textOf(element) : undefined;
}
