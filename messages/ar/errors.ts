import type { Translation } from "../shapes";

export default {
  retryIn:
    "{refusal} حاول مرة أخرى بعد {seconds, plural, one {ثانية واحدة} two {ثانيتين} few {# ثوانٍ} other {# ثانية}}.",
} satisfies Translation<"errors">;
