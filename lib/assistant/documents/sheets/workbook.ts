import type { Archive } from "../office/archive";
import { childOf, childrenOf, isOn } from "../office/xml";
import { openSharedStrings, type RichText } from "./read-strings";
import { readStyles, type Style } from "./read-styles";

type Sheet = { name: string; part: string; isHidden: boolean };

/** What the sheets of a workbook have in common. */
export type Workbook = {
  archive: Archive;
  sheets: Sheet[];
  findString: (index: number) => RichText | undefined;
  findStyle: (index: number) => Style;
  /** The names of those who wrote comments, by id. */
  people: Map<string | undefined, string | undefined>;
  is1904: boolean;
  /** Whether the program that made the file left it to Excel to work out the formulas. */
  awaitsCalculation: boolean;
};

export function openWorkbook(archive: Archive): Workbook {
  const main = archive.findRelated("", "officeDocument") ?? "xl/workbook.xml";
  const root = archive.readXml(main);
  if (root?.name !== "workbook") throw new Error("The file has no workbook.");
  const relations = archive.relationsOf(main);
  // If the list of parts is lost, the sheets are looked for under the names that nearly every program gives them.
  const usualPart = (at: number): string => (relations.size === 0 ? `xl/worksheets/sheet${at + 1}.xml` : "");
  const is1904 = isOn(childOf(root, "workbookPr")?.attributes.date1904);
  const people = childrenOf(archive.readXml(archive.findRelated(main, "person")));
  return {
    archive,
    sheets: childrenOf(childOf(root, "sheets")).map(({ attributes }, at) => ({
      name: attributes.name ?? "",
      part: relations.get(attributes["r:id"] ?? "")?.target ?? usualPart(at),
      isHidden: (attributes.state ?? "visible") !== "visible",
    })),
    findString: openSharedStrings(
      archive.bytesOf(archive.findRelated(main, "sharedStrings") ?? "xl/sharedStrings.xml"),
    ),
    findStyle: readStyles(archive.readXml(archive.findRelated(main, "styles") ?? "xl/styles.xml"), is1904),
    people: new Map(people.map(({ attributes }) => [attributes.id, attributes.displayName])),
    is1904,
    awaitsCalculation: isOn(childOf(root, "calcPr")?.attributes.fullCalcOnLoad),
  };
}
