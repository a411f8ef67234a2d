import type { Translation } from "../shapes";

export default {
  retryIn: "{refusal} Vuelva a intentarlo en {seconds, plural, one {# segundo} other {# segundos}}.",
} satisfies Translation<"errors">;
