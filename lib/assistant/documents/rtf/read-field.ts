import { checkbox } from "../markdown";
import { interpretField } from "../word/fields";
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
  return reader.readCode(choices[answer], format);
}

/** A field has an instruction, and the result that it gave when the file was saved. */
export function readField(field: Group, spot: Spot): void {
  const { reader, story, format } = spot;
  const [instruction] = field.groups("fldinst");
  const [result] = field.groups("fldrslt");
  const meaning = interpretField(reader.readCode(instruction, format), format.isInMargin ?? false);
  const { text = readAnswer(instruction?.find("formfield"), spot), address = format.address, leftOut } = meaning;
  if (leftOut) reader.draft.leaveOut(leftOut);
  if (text === undefined) reader.read(result, story, { ...format, address });
  else reader.addText(text, spot);
}
