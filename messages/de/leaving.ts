import type { Translation } from "../shapes";

export default {
  page: {
    title: "Ihre Daten",
    description:
      "Laden Sie eine Kopie Ihrer gespeicherten Daten herunter oder löschen Sie sie. Admins können Ihre Chats nicht lesen.",
    keysKept: "Ihre gespeicherten Schlüssel sind noch vorhanden, werden aber nicht verwendet.",
    seeKeys: "Ansehen",
  },
  retention: {
    title: "Aufbewahrung von Chats",
    kept: "Ein Chat bleibt erhalten, bis die Person, die ihn begonnen hat, ihn löscht.",
    deleted: "Ein Chat wird nach {days, plural, one {# Tag} other {# Tagen}} ohne neue Nachricht gelöscht.",
  },
  account: {
    title: "Ihr Konto",
  },
  download: {
    title: "Ihre Daten herunterladen",
    description:
      "Eine ZIP-Datei mit Ihrem Profil, Ihrer Nutzung und allen Nachrichten Ihrer Chats, einschließlich früherer Versuche.",
    button: "Herunterladen",
  },
  delete: {
    title: "Ihr Konto löschen",
    description: "Ihre Chats werden mitgelöscht. Im Audit-Protokoll bleibt Ihre Adresse neben Ihren Änderungen stehen.",
    button: "Konto löschen",
    question: "Ihr Konto löschen?",
    warning:
      "Ihre Chats und alles andere, was nur Ihnen gehört, werden sofort gelöscht. Das lässt sich nicht rückgängig machen. Laden Sie Ihre Daten vorher herunter, wenn Sie sie behalten möchten.",
    confirm: "Mein Konto löschen",
  },
  eraseDialog: {
    typeToConfirm: "Geben Sie zur Bestätigung {slug} ein",
    password: "Ihr Passwort",
  },
  errors: {
    tooManyExports: "Zu viele Exporte.",
    onlyOwner: "Sie sind der einzige Inhaber. Machen Sie zuerst jemand anderen zum Inhaber.",
  },
} satisfies Translation<"leaving">;
