import type { Translation } from "../shapes";

export default { onlyInEnglish: "Esta página solo está disponible en inglés." } satisfies Translation<"common">;
