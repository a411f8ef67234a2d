import type { Translation } from "../shapes";

export default {
  image: "Image",
  namedImage: "Image : {name}",
  code: "Code",
  copyCode: "Copier le code",
  table: "Tableau",
  copyTable: "Copier le tableau",
  saveTable: "Enregistrer le tableau au format CSV",
  formula: "Formule",
  diagram: "Diagramme",
  showSource: "Afficher le code du diagramme",
} satisfies Translation<"markdown">;
