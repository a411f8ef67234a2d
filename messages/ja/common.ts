import type { Translation } from "../shapes";

export default { onlyInEnglish: "このページは英語のみです。" } satisfies Translation<"common">;
