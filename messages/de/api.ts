import type { Translation } from "../shapes";

export default {
  page: {
    title: "API",
    description:
      "Nutzen Sie den Assistenten aus Ihrem eigenen Code oder aus jedem Tool, das eine OpenAI-kompatible Adresse akzeptiert. Aufrufe zählen zu Ihrer Nutzung und Ihren Budgets.",
  },
  tokens: {
    "new": "Neues Token",
    own: "Ihre Tokens",
    none: "Noch keine Tokens",
    noneHint: "Erstellen Sie für jedes Programm ein eigenes, damit Sie es einzeln widerrufen können.",
    others: "Tokens anderer Personen",
    othersHint: "Nur Admins sehen diese Tokens.",
    noun: "Tokens",
  },
  row: {
    expired: "Abgelaufen",
    forPrompts: "Für Prompts",
    lastUsed: "Zuletzt verwendet am <time></time>",
    neverUsed: "Nie verwendet",
    expires: "Läuft am <time></time> ab",
  },
  revoke: {
    verb: "Widerrufen",
    label: "{name} widerrufen",
    question: "„{name}“ widerrufen?",
    warning:
      "Alles, was dieses Token verwendet, wird ab der nächsten Anfrage abgewiesen. Das lässt sich nicht rückgängig machen.",
    done: "Token widerrufen.",
  },
  connect: {
    title: "Verbinden",
    description: "Geben Sie in Ihrem Tool diese Basis-URL und als API-Schlüssel ein Token an.",
    openApi: "API-Referenz lesen",
    baseUrl: "Basis-URL",
    copyExample: "Beispiel kopieren",
  },
  dialog: {
    forModels: "Es kann in Ihrem Namen Modelle aufrufen, sonst nichts.",
    forPrompts: "Es kann in Ihrem Namen alle Prompts lesen, testen und veröffentlichen, solange Sie Admin sind.",
    create: "Token erstellen",
    nameExample: "Support-Bot",
    purpose: "Zweck",
    callingModels: "Modelle aufrufen",
    keepingPrompts: "Prompts in Git verwalten",
    workspace: "Arbeitsbereich",
    workspaceHint: "Es gelten dessen Schlüssel und Budget.",
    expires: "Läuft ab",
    never: "Nie",
    inDays: "In {days, plural, one {# Tag} other {# Tagen}}",
    inMostDays: "In {days, plural, one {# Tag} other {# Tagen}} (Höchstdauer)",
  },
  created: {
    title: "Kopieren Sie Ihr Token",
    description: "Es wird nicht noch einmal angezeigt. Bewahren Sie es wie ein Passwort auf.",
    label: "Token",
  },
  errors: {
    turnedOff: "Ein Admin hat die API für Mitglieder deaktiviert.",
    lastsTooLong: "Ein Token kann hier höchstens {days, plural, one {# Tag} other {# Tage}} gültig sein.",
    tooMany: "Sie haben das Limit von 50 API-Tokens erreicht. Widerrufen Sie zuerst eines.",
  },
} satisfies Translation<"api">;
