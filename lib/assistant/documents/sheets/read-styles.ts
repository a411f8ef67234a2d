import { format, getFormatFromId, isDateFormat, isValidFormat } from "numfmt";
import { type ShowNumber, showNumbersAs } from "../office/show-number";
import { childOf, childrenOf, type XmlElement } from "../office/xml";
import { type Font, readFont } from "./read-strings";

export type Style = { showNumber: ShowNumber; showText: (text: string) => string; isDate: boolean; font: Font };

/** These built-in formats show the currency of whoever opens the file, so the file does not say which was meant. */
const IN_LOCAL_CURRENCY = new Set([5, 6, 7, 8, 42, 44, 63, 64, 65, 66]);

function findBuiltInCode(id: number): string {
  const code = getFormatFromId(id) ?? "General";
  return IN_LOCAL_CURRENCY.has(id) ? code.replaceAll("$", "") : code;
}

/** A format can put words around a text, or hide it. */
function showTextAs(code: string): Style["showText"] {
  const hasTextSection = code !== "@" && (code.includes("@") || code.split(";").length > 3) && isValidFormat(code);
  return hasTextSection ? (text) => format(code, text) : (text) => text;
}

/** Finds a cell's style by its number. Old workbooks have many thousands, so each is made when it is first used. */
export function readStyles(sheet: XmlElement | undefined, is1904: boolean): (index: number) => Style {
  const codes = new Map(
    childrenOf(childOf(sheet, "numFmts")).map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]),
  );
  const fonts = childrenOf(childOf(sheet, "fonts"));
  const entries = childrenOf(childOf(sheet, "cellXfs"));
  const styles = new Map<number, Style>();
  const makeStyle = (index: number): Style => {
    const { numFmtId = "0", fontId } = entries[index]?.attributes ?? {};
    const code = codes.get(numFmtId) ?? findBuiltInCode(Number(numFmtId));
    const font = readFont(fonts[Number(fontId)]);
    return { showNumber: showNumbersAs(code, is1904), showText: showTextAs(code), isDate: isDateFormat(code), font };
  };
  return (index) => {
    const style = styles.get(index) ?? makeStyle(index);
    styles.set(index, style);
    return style;
  };
}
