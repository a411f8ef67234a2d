import type { Translation } from "../shapes";

export default {
  screen: {
    title: "Posteingang",
    waiting: "{count, plural, one {# wartet} other {# warten}}",
    searchLabel: "Chats durchsuchen",
    views: {
      open: "Offen",
      "handed-off": "Übergeben",
      all: "Alle Chats",
    },
    choose: "Wählen Sie einen Chat",
    chooseHint: "Lesen Sie, was ein Besucher gefragt hat, übernehmen Sie vom Assistenten und antworten Sie.",
  },
  list: {
    label: "Chats",
    pages: "Seiten der Chatliste",
    newer: "Neuere",
    older: "Ältere",
    empty: {
      open: {
        title: "Niemand wartet",
        hint: "Ein Chat erscheint hier, wenn ein Besucher nach einer Person fragt oder eine Nachricht hinterlässt.",
      },
      "handed-off": {
        title: "Noch keine Übergaben",
        hint: "Hier steht jeder Chat, in dem ein Besucher nach einer Person gefragt hat.",
      },
      all: {
        title: "Noch keine Chats",
        hint: "Hier steht, was Besucher den Assistenten auf der Website fragen.",
      },
      search: {
        title: "Keine passenden Chats",
        hint: "Versuchen Sie andere Wörter oder suchen Sie in allen Chats.",
      },
    },
  },
  status: {
    waiting: "Wartet",
    withStaff: "Bei {name}",
    withSomeone: "Bei einer Person",
  },
  clients: {
    label: "Kunde",
    all: "Alle Kunden",
  },
  facts: {
    visitor: "Besucher {code}",
    verified: "(bestätigt)",
    notVerified: "(nicht bestätigt)",
    page: "Seite",
    phone: "Telefon",
    signedIn: "Auf der Website angemeldet",
    customer: "Kunde {id}",
    client: "Kunde",
    widget: "Widget",
  },
  chat: {
    label: "Chat",
    back: "Zurück zum Posteingang",
    handBack: "Zurückgeben",
    takeOver: "Übernehmen",
    more: "Mehr zu diesem Chat",
    close: "Ohne Antwort schließen",
    delete: "Chat löschen",
    deleteTitle: "Diesen Chat löschen?",
    deleteWarning: "Er wird endgültig gelöscht, auch für den Besucher. Dessen Kontakt und andere Chats bleiben.",
    missing: "Diesen Chat gibt es hier nicht",
    missingHint: "Vielleicht wurde er gelöscht, oder die Daten des Besuchers wurden entfernt.",
  },
  transcript: {
    label: "Nachrichten",
    assistant: "Assistent",
    formerColleague: "Ehemaliges Teammitglied",
    asking: "Er wartet darauf, dass der Besucher dies erlaubt.",
    endings: {
      stopped: "Die Antwort wurde gestoppt.",
      interrupted: "Die Antwort wurde unterbrochen.",
      failed: "Der Assistent konnte nicht antworten.",
    },
    ratedUp: "Als hilfreich bewertet",
    ratedDown: "Als nicht hilfreich bewertet",
  },
  reply: {
    label: "Ihre Antwort",
    write: "Antwort schreiben",
    writeAndTakeOver: "Antworten und Chat übernehmen",
    send: "Senden",
    reach: {
      live: "Der Besucher hat den Chat geöffnet.",
      mail: "Der Besucher ist gegangen und erhält Ihre Antwort per E-Mail.",
      none: "Der Besucher ist gegangen und sieht Ihre Antwort nur, wenn er zurückkommt.",
    },
  },
  leads: {
    title: "Kontakte",
    noun: "Kontakte",
    description: "Besucher, die im Chat ihre Daten hinterlassen haben, die neuesten zuerst.",
    export: "CSV exportieren",
    empty: "Noch keine Kontakte",
    emptyHint:
      "Ein Besucher erscheint hier, sobald er das Formular im Chat ausfüllt oder eine Adresse für eine Antwort hinterlässt.",
    onlyForReply: "Hat diese Adresse nur für eine Antwort hinterlassen.",
    gaveConsent: "Hat eingewilligt",
    phone: "Telefon",
    client: "Kunde",
    more: "Mehr zu {name}",
    openChat: "Chat öffnen",
    delete: "Kontakt löschen",
    deleteTitle: "Diesen Kontakt löschen?",
    deleteWarning:
      "Der Kontakt {name} wird endgültig gelöscht, die Chats bleiben. Um alles zu einer Person zu löschen, öffnen Sie „Besucherdaten“.",
  },
  visitorData: {
    title: "Besucherdaten",
    description: "Was über die Personen gespeichert wird, die den Chat auf einer Website nutzen, und wie lange.",
  },
  person: {
    title: "Person suchen",
    description: "Wenn jemand eine Kopie seiner Daten oder deren Löschung verlangt.",
    field: "E-Mail-Adresse oder Kunden-ID",
    find: "Suchen",
    nothingKept: "Zu {person} ist nichts gespeichert.",
  },
  finding: {
    atClient: "{person} bei {workspace}",
    amount: "{chats, plural, one {# Chat} other {# Chats}} und {leads, plural, one {# Kontakt} other {# Kontakte}}",
    lastActive: "Zuletzt aktiv am <time></time>",
    export: "Exportieren",
    erase: "Löschen",
    notVerified:
      "Diese Adresse wurde im Chat eingegeben und nicht bestätigt. Jemand anderes könnte sie also benutzt haben. Lesen Sie die Chats, bevor Sie sie herausgeben.",
    untitledChat: "Chat",
    eraseTitle: "Daten dieser Person löschen?",
    eraseWarning: "Die Daten von {name} werden gelöscht ({amount}). Sie lassen sich nicht wiederherstellen.",
    erased: "Die Daten wurden gelöscht.",
  },
  retention: {
    title: "Speicherdauer",
    description: "Kommt ein Besucher so lange nicht wieder, werden seine Daten samt Chats und Kontakt gelöscht.",
    field: "Besucher löschen nach (Tagen)",
    unit: "Tage",
    saved: "Besucherdaten werden jetzt {days, plural, one {# Tag} other {# Tage}} lang gespeichert.",
    confirmTitle: "Besucher nach {days, plural, one {# Tag} other {# Tagen}} löschen?",
    confirmWarning:
      "{visitors, plural, one {# Besucher würde} other {# Besucher würden}} binnen eines Tages samt Chats und Kontakten gelöscht. Das lässt sich nicht rückgängig machen.",
    confirmVerb: "Inaktive Besucher löschen",
  },
  errors: {
    tooFast: "Antworten werden zu schnell gesendet.",
    nothingKept: "Zu dieser Adresse oder Kunden-ID ist nichts gespeichert.",
  },
  mail: {
    waiting: {
      subject: "{count, plural, one {Ein Besucher wartet} other {# Besucher warten}} auf eine Antwort",
      chats:
        "Im Posteingang von {workspace} {count, plural, one {wartet ein Chat} other {warten # Chats}} auf eine Person.",
      byMail: "Wer schon gegangen ist und eine Adresse angegeben hat, erhält Ihre Antwort per E-Mail.",
      openChat: "Chat öffnen",
      openInbox: "Posteingang öffnen",
    },
  },
} satisfies Translation<"inbox">;
