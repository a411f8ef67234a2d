import type { Translation } from "../shapes";

export default {
  email: "E-Mail",
  signIn: "Anmelden",
  signOut: "Abmelden",
  backToSignIn: "Zurück zur Anmeldung",
  siteDescription: "Chatten Sie mit {name}.",
  links: {
    support: "Hilfe",
    terms: "Nutzungsbedingungen",
    privacy: "Datenschutz",
  },
  linkRequest: {
    submit: "Link anfordern",
    again: "Erneut anfordern",
  },
  spentLink: {
    title: "Dieser Link wurde bereits verwendet oder ist abgelaufen",
    description: "Ein Link gilt eine Stunde lang und nur einmal.",
    askAgain: "Neuen Link anfordern",
    invitation:
      "Wenn Sie Ihr Konto damit erstellt haben, melden Sie sich an. Andernfalls bitten Sie den Absender um einen neuen Link.",
  },
  forgotPassword: {
    pageTitle: "Passwort zurücksetzen",
    title: "Passwort vergessen?",
    byMail: {
      description: "Wir senden Ihnen per E-Mail einen Link, mit dem Sie ein neues festlegen können.",
      sent: "Falls es hier ein Konto mit dieser Adresse gibt, ist ein Link unterwegs. Er gilt eine Stunde lang.",
    },
    withoutMail: {
      description:
        "Diese Website kann keine E-Mails senden. Ihr Link geht deshalb an die Person, die den Server betreibt.",
      sent: "Falls es hier ein Konto mit dieser Adresse gibt, kann Ihnen die Person, die den Server betreibt, jetzt den Link geben. Er gilt eine Stunde lang.",
    },
  },
  join: {
    pageTitle: "Konto erstellen",
    title: "{site} beitreten",
    description: "Legen Sie ein Passwort fest, um loszulegen.",
    descriptionWithRole:
      "{role, select, owner {Sie sind als Inhaber eingeladen.} admin {Sie sind als Admin eingeladen.} other {Sie sind als Manager eingeladen.}} Legen Sie ein Passwort fest, um loszulegen.",
    operatorTitle: "Betreiberkonto erstellen",
    operatorDescription: "Sie werden diese Installation betreiben und ihre Agenturen anlegen.",
    name: "Ihr Name",
    password: "Passwort",
    submit: "Konto erstellen",
  },
  register: {
    pageTitle: "Konto erstellen",
    description: "Geben Sie Ihre geschäftliche E-Mail-Adresse ein. Wir senden Ihnen einen Link zur Bestätigung.",
    sent: "Eine E-Mail an diese Adresse ist unterwegs. Der Link darin gilt eine Stunde lang.",
    closedTitle: "Konten gibt es nur auf Einladung",
    closedDescription: "Bitten Sie einen Admin von {site} um eine Einladung.",
  },
  arrive: {
    pageTitle: "Willkommen",
    title: "Willkommen bei {site}",
    signingIn: "Sie werden angemeldet …",
  },
  suspended: {
    pageTitle: "Gesperrt",
    title: "{site} ist gesperrt",
    description: "Der Chat ist vorerst nicht verfügbar. Es wurde nichts gelöscht.",
    reason: "Der Grund, den nur Admins sehen: <text>{reason}</text>",
    signIn: "Anmelden und Daten abrufen",
    manageBilling: "Abrechnung verwalten",
  },
  mail: {
    stop: "Diese E-Mails abbestellen",
  },
} satisfies Translation<"entry">;
