import { checkbox } from "../markdown";
import { childrenOf, textOf, type XmlElement } from "../office/xml";

/** What a control of a form shows. `form:current-value` has the answer, and `form:value` the default. */
export function readControl(control: XmlElement | undefined): string {
  const current = (element: XmlElement | undefined, name: string): string | undefined =>
    element?.attributes[`form:current-${name}`] ?? element?.attributes[`form:${name}`];
  const label = control?.attributes["form:label"] ?? "";
  switch (control?.name) {
    case "form:checkbox":
      return `${checkbox(current(control, "state") === "checked")} ${label}`.trim();
    case "form:radio":
      return `${checkbox(current(control, "selected") === "true")} ${label}`.trim();
    case "form:listbox": {
      const options = childrenOf(control, "form:option");
      const chosenBy = (name: string): XmlElement[] => options.filter(({ attributes }) => attributes[name] === "true");
      const chosen = [chosenBy("form:current-selected"), chosenBy("form:selected")].find(({ length }) => length > 0);
      return (chosen ?? []).map((option) => option.attributes["form:label"] ?? textOf(option)).join(", ");
    }
    case "form:password":
    case "form:hidden":
      return "";
    default:
      return label || (current(control, "value") ?? childrenOf(control, "text:p").map(textOf).join("\n"));
  }
}

/** What a `field:fieldmark` shows, which is how LibreOffice keeps Word's checkboxes and drop-downs. */
export function readFieldmark(field: XmlElement): string {
  const valuesOf = (name: string): string[] =>
    childrenOf(field).flatMap(({ attributes }) =>
      attributes["field:name"] === name ? (attributes["field:value"] ?? "") : [],
    );
  if (field.attributes["field:type"]?.endsWith("FORMCHECKBOX"))
    return checkbox(valuesOf("Checkbox_Checked")[0] === "true");
  return valuesOf("Dropdown_ListEntry")[Number(valuesOf("Dropdown_Selected")[0] ?? 0)] ?? "";
}
