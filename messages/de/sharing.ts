import type { Translation } from "../shapes";

export default {
  share: "Teilen",
  shared: "Geteilt",
  stop: "Nicht mehr teilen",
  stopped: "Der Link funktioniert nicht mehr.",
  dialog: {
    title: "Diesen Chat teilen",
    description:
      "Der Link zeigt Ihren Namen, den Titel des Chats sowie die bisherigen Nachrichten und Dateien. Was Sie später ergänzen oder ändern, bleibt privat, bis Sie ihn aktualisieren.",
    readers:
      "Nur Personen in „{workspace}“ und Admins können den Chat lesen. Sie brauchen dafür den Link und müssen angemeldet sein.",
    create: "Link erstellen",
    update: "Link aktualisieren",
    view: "Leseansicht öffnen",
    asOf: "Er zeigt den Chat mit Stand vom <time></time>.",
    behind: "Der Chat hat sich seitdem geändert.",
    agencyLink: "Link auf dieser Website",
    agencyLinkHint:
      "Dieser Link führt zur eigenen Website des Arbeitsbereichs. Für Personen, die sich hier anmelden, etwa Admins, gilt dieser:",
  },
  list: {
    title: "Geteilte Chats",
    description: "Die Chats, für die Sie einen Link erstellt haben. Nur Sie sehen diese Liste.",
    noun: "Chats",
    emptyTitle: "Nichts geteilt",
    empty: "Damit andere einen Chat lesen können, öffnen Sie ihn und wählen Sie „Teilen“.",
    manage: "Verwalten",
    manageLabel: "Link zu {title} verwalten",
  },
  open: {
    title: "Link öffnen",
    description:
      "Wenn Sie einen Chat auf der Website eines Kunden erhalten haben, fügen Sie den Link ein, um ihn hier zu lesen.",
    verb: "Öffnen",
    invalid: "Das ist kein Link zu einem geteilten Chat. Prüfen Sie, ob Sie ihn vollständig kopiert haben.",
  },
  page: {
    sharedBy: "Geteilt von {name}",
    sharedWithYou: "Mit Ihnen geteilt",
    toChats: "Ihre Chats",
    question: "Nachricht",
    showMore: "Spätere Nachrichten anzeigen ({count, number})",
    noReply: "Es gab keine Antwort.",
    end: "Hier endet der geteilte Chat. Er kann nur gelesen werden.",
  },
  errors: {
    tooMany: "Sie haben 1.000 Chats geteilt, mehr geht nicht. Beenden Sie zuerst das Teilen eines Chats.",
    ended: "Dieser Link gilt nicht mehr oder gehört zu einem anderen Arbeitsbereich.",
    updated: "Dieser Link wurde aktualisiert. Laden Sie die Seite neu.",
  },
} satisfies Translation<"sharing">;
