import type { Translation } from "../shapes";

export default { retryIn: "{refusal}{seconds, number}秒後にもう一度お試しください。" } satisfies Translation<"errors">;
