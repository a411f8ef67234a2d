import type { Translation } from "../shapes";

export default {
  retryIn: "{refusal} Tente novamente em {seconds, plural, one {# segundo} other {# segundos}}.",
} satisfies Translation<"errors">;
