import type { Translation } from "../shapes";

export default { onlyInEnglish: "Esta página só está disponível em inglês." } satisfies Translation<"common">;
