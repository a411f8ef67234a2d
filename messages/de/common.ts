import type { Translation } from "../shapes";

export default { onlyInEnglish: "Diese Seite gibt es nur auf Englisch." } satisfies Translation<"common">;
