import type { Translation } from "../shapes";

export default {
  titles: {
    terms: "Termos de serviço",
    dpa: "Acordo de tratamento de dados",
  },
  version: "Versão {version}, de <date></date>",
  unreviewed: "Este texto é um modelo. Ele precisa ser revisado por um advogado antes que alguém se baseie nele.",
} satisfies Translation<"legal">;
