import { checkbox } from "../markdown";
import { readSymbols } from "../office/read-symbols";
import type { Group } from "./group";
import type { Spot } from "./reader";

/** `\ffres` has this value until somebody changes the answer. */
const UNCHANGED = 25;

/** The answer of a checkbox or a drop-down list, which is not in the field's result. */
function readAnswer(form: Group | undefined, { reader, format }: Spot): string | undefined {
  const settings = new Map([form, ...(form?.groups() ?? [])].flatMap((group) => [...(group?.settings() ?? [])]));
  const given = settings.get("ffres") ?? UNCHANGED;
  const answer = given === UNCHANGED ? (settings.get("ffdefres") ?? 0) : given;
  if (settings.get("fftype") === 1) return checkbox(answer === 1);
  if (settings.get("fftype") !== 2) return undefined;
  const choices = [form, ...(form?.groups() ?? [])].flatMap((group) => [...(group?.groups("ffl") ?? [])]);
  return reader.readApart(choices[answer], format);
}

/** A link to a place in the document itself has only the `\l` switch, and no address. */
function findAddress(instruction: string): string | undefined {
  const [, quoted, bare] = /^HYPERLINK\s+(?:"([^"]+)"|([^\s"\\]\S*))/i.exec(instruction) ?? [];
  const address = (quoted ?? bare)?.replaceAll("\\\\", "\\");
  const fragment = /\s\\l\s+"([^"]+)"/.exec(instruction)?.[1];
  if (!address || address.startsWith("#")) return undefined;
  return fragment ? `${address}#${fragment}` : address;
}

function findSymbol(instruction: string): string | undefined {
  const code = /^SYMBOL\s+(\w+)/i.exec(instruction)?.[1];
  const font = /\\f\s+"([^"]+)"/.exec(instruction)?.[1] ?? "";
  return code && readSymbols(String.fromCharCode(Number(code)), font);
}

/** A field has an instruction, and the result that it gave when the file was saved. */
export function readField(field: Group, spot: Spot): void {
  const { reader, story, format } = spot;
  const [instructionGroup] = field.groups("fldinst");
  const [result] = field.groups("fldrslt");
  const instruction = reader.readApart(instructionGroup, format);
  const shown = /^FORM/i.test(instruction)
    ? readAnswer(instructionGroup?.find("formfield"), spot)
    : findSymbol(instruction);
  if (shown === undefined)
    reader.read(result, story, { ...format, address: findAddress(instruction) ?? format.address });
  else reader.addText(shown, spot);
}
