import type { Translation } from "../shapes";

export default {
  titles: {
    terms: "Términos del servicio",
    dpa: "Acuerdo de tratamiento de datos",
  },
  version: "Versión {version}, del <date></date>",
  unreviewed: "Esto es una plantilla. Debe revisarla un abogado antes de que nadie se base en ella.",
} satisfies Translation<"legal">;
