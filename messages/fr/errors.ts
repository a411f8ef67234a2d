import type { Translation } from "../shapes";

export default {
  retryIn: "{refusal} Réessayez dans {seconds, plural, one {# seconde} other {# secondes}}.",
} satisfies Translation<"errors">;
