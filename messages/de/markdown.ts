import type { Translation } from "../shapes";

export default {
  image: "Bild",
  namedImage: "Bild: {name}",
  code: "Code",
  copyCode: "Code kopieren",
  table: "Tabelle",
  copyTable: "Tabelle kopieren",
  saveTable: "Tabelle als CSV speichern",
  formula: "Formel",
  diagram: "Diagramm",
  showSource: "Code des Diagramms anzeigen",
} satisfies Translation<"markdown">;
