import type { Translation } from "../shapes";

export default {
  email: "E-Mail",
  signIn: "Anmelden",
  signOut: "Abmelden",
  backToSignIn: "Zurück zur Anmeldung",
  siteDescription: "Chatten Sie mit {name}.",
  links: {
    support: "Support",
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
  },
  mail: {
    stop: "Diese E-Mails abbestellen",
    linkNote:
      "Der Link gilt eine Stunde lang und nur einmal. Falls Sie ihn nicht angefordert haben, ignorieren Sie diese E-Mail. Es wurde nichts geändert.",
    choosePassword: "Neues Passwort festlegen",
    confirm: {
      subject: "Bestätigen Sie Ihre Adresse für {site}",
      text: "Legen Sie ein Passwort fest, um Ihr Konto bei {site} fertig einzurichten.",
      action: "Konto erstellen",
    },
    reset: {
      subject: "Setzen Sie Ihr Passwort für {site} zurück",
      text: "Jemand möchte das Passwort von {email} bei {site} zurücksetzen.",
    },
    hasAccount: {
      subject: "Sie haben bereits ein Konto bei {site}",
      text: "Jemand hat versucht, sich mit {email} zu registrieren. Melden Sie sich wie gewohnt an oder legen Sie ein neues Passwort fest, falls Sie Ihres vergessen haben.",
    },
    refusal: {
      subject: "Sie können sich bei {site} nicht registrieren",
      text: "Jemand hat versucht, sich mit {email} zu registrieren. Mit dieser Adresse ist das nicht möglich. Falls Sie das waren, bitten Sie den Support, Sie hinzuzufügen.",
    },
  },
  workspaceSwitcher: {
    label: "Arbeitsbereich:",
  },
  errors: {
    emailNeeded: "Geben Sie die E-Mail-Adresse an, mit der Sie sich anmelden werden.",
    byInvitation: "Konten gibt es hier nur auf Einladung. Bitten Sie einen Admin darum.",
    domainNotAdmitted:
      "Mit Adressen dieser Domain ist hier keine Registrierung möglich. Verwenden Sie Ihre geschäftliche Adresse oder bitten Sie einen Admin um eine Einladung.",
    tooManyLinks: "Es wurden zu viele Links angefordert. Suchen Sie in Ihren E-Mails nach einem früheren.",
    alreadyInvited: "Sie haben eine Einladung erhalten. Verwenden Sie stattdessen den Link darin.",
  },
} satisfies Translation<"entry">;
