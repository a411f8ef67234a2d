import type { Translation } from "../shapes";

export default {
  page: {
    title: "Chat mit {brand}",
    needsScript: "Dieser Chat benötigt JavaScript.",
  },
  launcher: {
    open: "Chat öffnen",
    close: "Chat schließen",
    loading: "Wird geladen …",
    failed: "Der Chat konnte nicht geladen werden. Bitte versuchen Sie es später noch einmal.",
  },
  standard: {
    greeting: "Hallo! Wie kann ich Ihnen helfen?",
    consent:
      "Ich bin damit einverstanden, dass {brand} diese Angaben speichert und verwendet, um sich bei mir zu melden.",
  },
  optOut: {
    title: "Keine Antworten mehr per E-Mail?",
    text: "Antworten im Chat dieser Website werden dann nicht mehr an Ihre Adresse gesendet.",
    button: "E-Mails abbestellen",
    doneTitle: "Erledigt",
    doneText: "Sie erhalten aus dem Chat dieser Website keine Antworten mehr per E-Mail.",
    expiredTitle: "Nicht gefunden",
    expiredText: "Dieser Link ist abgelaufen. Verwenden Sie den Link aus einer neueren E-Mail.",
  },
  mail: {
    subject: "{brand} hat auf Ihre Nachricht geantwortet",
    action: "Chat fortsetzen",
    noteWithLink:
      "Die Schaltfläche funktioniert einmal und ist 7 Tage gültig. Wer darauf klickt, kann Ihren Chat lesen. Diese Adresse wurde in einem Chat mit {brand} angegeben. Falls Sie das nicht waren, ignorieren Sie diese E-Mail.",
    noteWithoutLink:
      "Um zu antworten, öffnen Sie den Chat auf der Website. Diese Adresse wurde in einem Chat mit {brand} angegeben. Falls Sie das nicht waren, ignorieren Sie diese E-Mail.",
  },
  errors: {
    cannotAnswer: "Der Assistent kann gerade nicht antworten. Sie können dem Team eine Nachricht hinterlassen.",
    noFiles: "In diesem Chat können keine Dateien gesendet werden.",
    tooLong: "Eine Nachricht darf höchstens {most, number} Zeichen lang sein.",
    formTooOften: "Das wurde zu oft gesendet.",
    tooManyChats: "Aus Ihrem Netzwerk wurden zu viele Chats gestartet.",
    openedTooOften: "Sie haben diesen Chat zu oft geöffnet.",
    ended: "Dieser Chat ist beendet. Starten Sie einen neuen.",
    detailsFirst: "Bitte geben Sie zuerst Ihre Kontaktdaten an.",
    signInFirst: "Melden Sie sich auf der Website an, um diesen Chat zu nutzen.",
    noContactForm: "Dieser Chat hat kein Kontaktformular.",
    personHasJoined:
      "Jemand aus dem Team hat diesen Chat übernommen. Starten Sie einen neuen, um den Assistenten zu fragen.",
    linkSpent: "Dieser Link wurde bereits verwendet oder ist abgelaufen.",
  },
} satisfies Translation<"visitors">;
