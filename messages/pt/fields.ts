import type { Translation } from "../shapes";

export default {
  required: "Preencha este campo.",
  invalid: "Este valor não é válido.",
  unknown: "Este campo é desconhecido.",
  email: "Digite um endereço de e-mail válido.",
  url: "Digite um endereço da web válido.",
  date: "Digite uma data válida.",
  number: "Digite um número.",
  wholeNumber: "Digite um número inteiro.",
  choice: "Escolha um destes valores: {choices}.",
  tooLong: "Use no máximo {limit, plural, one {# caractere} other {# caracteres}}.",
  tooShort: "Use pelo menos {limit, plural, one {# caractere} other {# caracteres}}.",
  tooMany: "Informe no máximo {limit, plural, one {# item} other {# itens}}.",
  tooFew: "Informe pelo menos {limit, plural, one {# item} other {# itens}}.",
  atMost: "O valor deve ser no máximo {limit, number}.",
  atLeast: "O valor deve ser no mínimo {limit, number}.",
  below: "O valor deve ser menor que {limit, number}.",
  above: "O valor deve ser maior que {limit, number}.",
} satisfies Translation<"fields">;
