import type { Translation } from "../shapes";

export default { onlyInEnglish: "Cette page n’existe qu’en anglais." } satisfies Translation<"common">;
