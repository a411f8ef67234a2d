import type { Translation } from "../shapes";

export default {
  required: "Füllen Sie dieses Feld aus.",
  invalid: "Diese Angabe ist ungültig.",
  unknown: "Dieses Feld ist unbekannt.",
  email: "Geben Sie eine gültige E-Mail-Adresse ein.",
  url: "Geben Sie eine gültige Webadresse ein.",
  date: "Geben Sie ein gültiges Datum ein.",
  number: "Geben Sie eine Zahl ein.",
  wholeNumber: "Geben Sie eine ganze Zahl ein.",
  choice: "Wählen Sie einen dieser Werte: {choices}.",
  tooLong: "Verwenden Sie höchstens {limit, number} Zeichen.",
  tooShort: "Verwenden Sie mindestens {limit, number} Zeichen.",
  tooMany: "Geben Sie höchstens {limit, plural, one {# Eintrag} other {# Einträge}} an.",
  tooFew: "Geben Sie mindestens {limit, plural, one {# Eintrag} other {# Einträge}} an.",
  atMost: "Der Wert darf höchstens {limit, number} betragen.",
  atLeast: "Der Wert muss mindestens {limit, number} betragen.",
  below: "Der Wert muss kleiner als {limit, number} sein.",
  above: "Der Wert muss größer als {limit, number} sein.",
} satisfies Translation<"fields">;
