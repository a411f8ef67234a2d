import type { Translation } from "../shapes";

export default { onlyInEnglish: "هذه الصفحة متاحة بالإنجليزية فقط." } satisfies Translation<"common">;
