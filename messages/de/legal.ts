import type { Translation } from "../shapes";

export default {
  titles: {
    terms: "Nutzungsbedingungen",
    dpa: "Auftragsverarbeitungsvertrag",
  },
  version: "Version {version} vom <date></date>",
  unreviewed: "Dies ist eine Vorlage. Sie muss anwaltlich geprüft werden, bevor sich jemand darauf verlässt.",
} satisfies Translation<"legal">;
