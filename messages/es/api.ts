import type { Translation } from "../shapes";

export default {
  page: {
    title: "API",
    description:
      "Use el asistente desde su propio código o desde cualquier herramienta que admita una dirección compatible con OpenAI. Las llamadas cuentan para su uso y sus presupuestos.",
  },
  tokens: {
    "new": "Nuevo token",
    own: "Sus tokens",
    none: "Aún no hay tokens",
    noneHint: "Cree uno para cada programa, para poder revocarlos por separado.",
    others: "Tokens de otras personas",
    othersHint: "Solo los administradores los ven.",
    noun: "tokens",
  },
  row: {
    expired: "Caducado",
    forPrompts: "Para prompts",
    lastUsed: "Último uso: <time></time>",
    neverUsed: "Nunca usado",
    expires: "Caduca el <time></time>",
  },
  revoke: {
    verb: "Revocar",
    label: "Revocar {name}",
    question: "¿Revocar «{name}»?",
    warning: "Todo lo que use este token se rechazará a partir de su próxima solicitud. No se puede deshacer.",
    done: "Token revocado.",
  },
  connect: {
    title: "Conectar",
    description: "Indique a su herramienta esta URL base y un token como clave de API.",
    openApi: "Consultar la referencia de la API",
    baseUrl: "URL base",
    copyExample: "Copiar ejemplo",
  },
  dialog: {
    forModels: "Puede llamar a modelos en su nombre, y nada más.",
    forPrompts: "Puede leer, probar y publicar todos los prompts en su nombre mientras usted sea administrador.",
    create: "Crear token",
    nameExample: "Bot de soporte",
    purpose: "Finalidad",
    callingModels: "Llamar a modelos",
    keepingPrompts: "Mantener los prompts en Git",
    workspace: "Espacio de trabajo",
    workspaceHint: "Se aplican sus claves y su presupuesto.",
    expires: "Caduca",
    never: "Nunca",
    inDays: "En {days, plural, one {# día} other {# días}}",
    inMostDays: "En {days, plural, one {# día} other {# días}}, el máximo permitido",
  },
  created: {
    title: "Copie su token",
    description: "No se volverá a mostrar. Guárdelo como si fuera una contraseña.",
    label: "Token",
  },
  errors: {
    turnedOff: "Un administrador ha desactivado la API para los miembros.",
    lastsTooLong: "Aquí un token puede durar como máximo {days, plural, one {# día} other {# días}}.",
    tooMany: "Ha alcanzado el límite de 50 tokens de API. Revoque uno primero.",
  },
} satisfies Translation<"api">;
