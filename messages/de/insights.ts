import type { Translation } from "../shapes";

export default {
  screen: {
    title: "Auswertungen",
    description:
      "Wie viel die Assistenten genutzt werden und was sie nicht beantworten konnten. Tage werden nach UTC gezählt.",
    period: "Zeitraum",
    lastDays: "Letzte {days, number} Tage",
    lastYear: "Letzte 12 Monate",
  },
  scope: {
    client: "Kunde",
    allClients: "Alle Kunden",
    assistant: "Assistent",
    allAssistants: "Alle Assistenten",
  },
  names: {
    ofClient: "{name} für {workspace}",
    noAssistant: "Kein Assistent",
    deletedAssistant: "Gelöschter Assistent",
    deletedWorkspace: "Gelöschter Arbeitsbereich",
  },
  measures: {
    conversations: "Chats",
    visitors: "Besucher",
    members: "Mitglieder",
    leads: "Kontakte",
    handoffs: "Übergaben",
    ratedGood: "Gut bewertet",
    good: "Gut",
    bad: "Schlecht",
    share: "{good, number} von {all, number}",
    cost: "Kosten",
    unknownCost: "Unbekannt",
    providerCost: "Anbieterkosten",
  },
  trend: {
    empty: "In diesem Zeitraum gibt es nichts darzustellen.",
    chart: "{measure} im Zeitverlauf. Die Zahlen stehen in der Tabelle darunter.",
    showTable: "Das Diagramm als Tabelle",
    table: "{measure} im Zeitverlauf",
    date: "Datum",
  },
  breakdown: {
    client: {
      title: "Nach Kunde",
      table: "Zahlen nach Kunde",
      column: "Kunde",
    },
    assistant: {
      title: "Nach Assistent",
      table: "Zahlen nach Assistent",
      column: "Assistent",
    },
    showFewer: "Weniger anzeigen",
    showAll: "Alle {count, number} anzeigen",
  },
  questions: {
    title: "Unbeantwortete Fragen",
    description:
      "Die häufigsten stehen oben, unabhängig vom Zeitraum. Fragen von Mitgliedern erscheinen nur, wenn diese sie teilen.",
    noun: "Fragen",
    status: "Status",
    open: {
      name: "Offen",
      empty: "Keine offenen Fragen",
      emptyHint:
        "Die Frage eines Besuchers erscheint hier, wenn die Antwort keine Quelle nennt, schlecht bewertet wird oder zu einer Übergabe führt.",
    },
    answered: {
      name: "Beantwortet",
      empty: "Keine beantworteten Fragen",
      emptyHint: "Eine Frage landet hier, sobald Sie ihre Antwort hinzufügen.",
    },
    dismissed: {
      name: "Verworfen",
      empty: "Keine verworfenen Fragen",
      emptyHint: "Eine verworfene Frage landet hier und lässt sich wieder öffnen.",
    },
  },
  question: {
    notShared: "Feedback eines Mitglieds, ohne die Frage",
    asked: "{count, number}-mal gefragt",
    causes: {
      uncited: "Ohne Quelle",
      thumbsDown: "Schlecht bewertet",
      handoff: "Übergabe",
    },
    answer: "Beantworten",
    read: "Lesen",
    dismiss: "Verwerfen",
    reopen: "Wieder öffnen",
  },
  exchanges: {
    title: "Was gesagt wurde",
    question: "Frage",
    reply: "Antwort",
    reason: "Grund",
    openChat: "Chat öffnen",
    fromMember: "Von einem Mitglied",
  },
  answer: {
    title: "Diese Frage beantworten",
    description:
      "{name} antwortet damit künftig allen. Lassen Sie persönliche Angaben also weg. Außerdem entsteht daraus ein Testfall.",
    verb: "Antwort hinzufügen",
    question: "Frage",
    answer: "Antwort",
    fromStaff: "So hat das Team im Posteingang geantwortet.",
    base: "Wissensbasis",
    newBase: "Eine neue: {name}",
    forAllClients: "Alle Kunden dürfen diese Frage und Antwort sehen",
    forAllClientsHint: "Sie wurde bei {workspace} gestellt, und diese Wissensbasis gehört der ganzen Agentur.",
    added: "Die Antwort und ihr Testfall wurden hinzugefügt.",
    addedWithoutCase: "Die Antwort wurde hinzugefügt. Der Assistent hat keinen Platz für einen weiteren Testfall.",
    readOnlyTitle: "Unbeantwortete Frage",
    noBase: "Hier gibt es keine Wissensbasis, der Sie eine Antwort hinzufügen können.",
  },
  errors: {
    noBase: "Zu dieser Frage gibt es keinen Assistenten mit einer Wissensbasis, die Sie ergänzen können.",
    basesFull: "Dieser Assistent hat 20 Wissensbasen und keinen Platz für eine eigene.",
  },
} satisfies Translation<"insights">;
