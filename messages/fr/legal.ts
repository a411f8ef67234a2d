import type { Translation } from "../shapes";

export default {
  titles: {
    terms: "Conditions d’utilisation",
    dpa: "Accord de traitement des données",
  },
  version: "Version {version} du <date></date>",
  unreviewed: "Ce texte est un modèle. Un juriste doit le relire avant que quiconque s’y fie.",
} satisfies Translation<"legal">;
