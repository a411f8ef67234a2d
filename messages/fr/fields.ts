import type { Translation } from "../shapes";

export default {
  required: "Renseignez ce champ.",
  invalid: "Cette valeur n’est pas valide.",
  unknown: "Ce champ est inconnu.",
  email: "Saisissez une adresse e-mail valide.",
  url: "Saisissez une adresse web valide.",
  date: "Saisissez une date valide.",
  number: "Saisissez un nombre.",
  wholeNumber: "Saisissez un nombre entier.",
  choice: "Choisissez l’une de ces valeurs : {choices}.",
  tooLong: "Utilisez au maximum {limit, plural, one {# caractère} other {# caractères}}.",
  tooShort: "Utilisez au moins {limit, plural, one {# caractère} other {# caractères}}.",
  tooMany: "Indiquez au maximum {limit, plural, one {# élément} other {# éléments}}.",
  tooFew: "Indiquez au moins {limit, plural, one {# élément} other {# éléments}}.",
  atMost: "La valeur ne doit pas dépasser {limit, number}.",
  atLeast: "La valeur doit être d’au moins {limit, number}.",
  below: "La valeur doit être inférieure à {limit, number}.",
  above: "La valeur doit être supérieure à {limit, number}.",
} satisfies Translation<"fields">;
