export default {
  retryIn: "{refusal} Try again in {seconds, plural, one {# second} other {{seconds} seconds}}.",
} as const;
