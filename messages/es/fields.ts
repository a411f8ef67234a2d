import type { Translation } from "../shapes";

export default {
  required: "Complete este campo.",
  invalid: "Este valor no es válido.",
  unknown: "Este campo es desconocido.",
  email: "Introduzca una dirección de correo electrónico válida.",
  url: "Introduzca una dirección web válida.",
  date: "Introduzca una fecha válida.",
  number: "Introduzca un número.",
  wholeNumber: "Introduzca un número entero.",
  choice: "Elija uno de estos valores: {choices}.",
  tooLong: "Use como máximo {limit, plural, one {# carácter} other {# caracteres}}.",
  tooShort: "Use al menos {limit, plural, one {# carácter} other {# caracteres}}.",
  tooMany: "Indique como máximo {limit, plural, one {# elemento} other {# elementos}}.",
  tooFew: "Indique al menos {limit, plural, one {# elemento} other {# elementos}}.",
  atMost: "El valor debe ser como máximo {limit, number}.",
  atLeast: "El valor debe ser como mínimo {limit, number}.",
  below: "El valor debe ser menor que {limit, number}.",
  above: "El valor debe ser mayor que {limit, number}.",
} satisfies Translation<"fields">;
