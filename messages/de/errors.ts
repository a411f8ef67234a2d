import type { Translation } from "../shapes";

export default {
  retryIn: "{refusal} Versuchen Sie es in {seconds, plural, one {# Sekunde} other {# Sekunden}} erneut.",
} satisfies Translation<"errors">;
