import type { LeftOut } from "../draft";
import { ANY_PAGE } from "../flow/flow";
import { checkbox } from "../markdown";
import { readSymbols } from "../office/read-symbols";
import { childOf, childrenOf, type XmlElement } from "../office/xml";
import { numberAt, switchAt, valueAt } from "./properties";

/** What a field's code says about how the field is shown. */
export type Meaning = {
  /** Shown in place of the stored result. Word stores none for some fields. */
  text?: string;
  address?: string;
  /** What the field shows, if that cannot be worked out. */
  leftOut?: LeftOut;
};

type Field = { code: string; form: XmlElement | undefined; hasResult: boolean; isSilent: boolean; address?: string };

function readForm(form: XmlElement | undefined): string | undefined {
  const [box, list] = [childOf(form, "w:checkBox"), childOf(form, "w:ddList")];
  if (box) return checkbox(switchAt(box, "w:checked") ?? switchAt(box, "w:default") ?? false);
  return valueAt(childrenOf(list, "w:listEntry")[numberAt(list, "w:result") ?? numberAt(list, "w:default") ?? 0]);
}

/** `form` is the `w:ffData` of a form field. */
export function interpretField(code: string, isInMargin: boolean, form?: XmlElement): Meaning {
  const [name = "", ...words] = Array.from(code.matchAll(/"([^"]*)"|[^\s"]+/g), ([word, quoted]) => quoted ?? word);
  const after = (option: string): string | undefined => words.find((_, at) => words[at - 1] === option);
  switch (name.toUpperCase()) {
    case "HYPERLINK": {
      const address = words.find((word, at) => !/^\\[a-z]$/.test(word) && !/^\\[lot]$/.test(words[at - 1] ?? ""));
      return { address: address && [address, after("\\l")].filter(Boolean).join("#") };
    }
    case "SYMBOL":
      return { text: readSymbols(String.fromCharCode(Number(words[0]) || 32), after("\\f")) };
    case "MACROBUTTON":
      return { text: words.slice(1).join(" ") };
    case "PAGE":
      return isInMargin ? { text: ANY_PAGE } : {};
    case "EQ":
      return { leftOut: "equations" };
    case "AUTONUM":
    case "AUTONUMLGL":
    case "AUTONUMOUT":
    case "LISTNUM":
      return { leftOut: "paragraphNumbers" };
    default:
      return { text: readForm(form) };
  }
}

/** The fields that are open. A field is a code and then a result, may hold other fields, and may span paragraphs. */
export class Fields {
  readonly #open: Field[] = [];
  readonly #isInMargin: boolean;

  constructor(isInMargin: boolean) {
    this.#isInMargin = isInMargin;
  }

  /** Whether text here is left out: it lies in another field's code, or the field shows something else in its place. */
  get isSilent(): boolean {
    return this.#open.at(-1)?.isSilent ?? false;
  }

  get address(): string | undefined {
    return this.#open.at(-1)?.address;
  }

  addCode(code: string): void {
    const field = this.#open.at(-1);
    if (field && !field.hasResult) field.code += code;
  }

  /** Takes a `w:fldChar`, which begins, divides or ends a field. At the end of a visible field's code, gives its meaning. */
  pass(character: XmlElement): Meaning {
    const type = character.attributes["w:fldCharType"];
    const field = this.#open.at(-1);
    if (type === "begin") {
      const isSilent = field ? field.isSilent || !field.hasResult : false;
      this.#open.push({
        code: "",
        form: childOf(character, "w:ffData"),
        hasResult: false,
        isSilent,
        address: this.address,
      });
      return {};
    }
    if (type === "end") this.#open.pop();
    if (!field || field.hasResult) return {};
    const meaning = field.isSilent ? {} : interpretField(field.code, this.#isInMargin, field.form);
    field.hasResult = true;
    field.isSilent ||= meaning.text !== undefined;
    field.address = meaning.address ?? field.address;
    return meaning;
  }
}
