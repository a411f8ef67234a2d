import type { Translation } from "../shapes";

export default {
  page: {
    title: "Personen",
    description: "Wer sich anmelden kann und was die Personen dürfen. Niemand hier kann die Chats anderer lesen.",
    descriptionForManager: "Wer sich bei {workspace} anmelden kann. Niemand hier kann die Chats anderer lesen.",
  },
  searchAmong: "{noun} durchsuchen ({count})",
  roleHints: {
    member: "Chattet in den eigenen Arbeitsbereichen.",
    manager: "Betreut außerdem die Personen eines Kunden und sieht dessen Monatsabrechnung.",
    admin: "Verwaltet außerdem Schlüssel, Marke und Personen.",
    owner: "Darf alles und verwaltet andere Inhaber.",
  },
  invite: {
    title: "Einladen",
    byMail: "Jede Person erhält eine E-Mail mit einem Link, um ein Passwort festzulegen.",
    withoutMail:
      "Diese Website kann keine E-Mails senden. Sie erhalten deshalb für jede Person einen Link zum Weitergeben.",
    addresses: "E-Mail-Adressen",
    addressesHint:
      "Geben Sie eine Adresse ein oder fügen Sie eine Liste mit bis zu {max} ein. Namen darin werden übergangen.",
    role: "Rolle",
    workspace: "Arbeitsbereich",
    send: "Einladungen senden",
    createLinks: "Einladungslinks erstellen",
  },
  results: {
    label: "Ergebnisse",
    allInvited: "{invited} eingeladen",
    someRefused: "{invited} eingeladen, {refused} nicht eingeladen",
    mailed: "Die Einladung ist unterwegs.",
    mailFailed: "Die E-Mail konnte nicht gesendet werden. Senden Sie sie unten erneut.",
    link: "Link für {email}",
    copyLink: "Link für {email} kopieren",
    allLinks: "Alle Links",
    copyAllLinks: "Alle Links kopieren",
    passOn:
      "Für die hier gezeigten Links wurde keine E-Mail gesendet. Geben Sie jeden an die jeweilige Person weiter. Er gilt sieben Tage lang und nur einmal.",
  },
  waiting: {
    title: "Offene Einladungen",
    noun: "Einladungen",
  },
  invitation: {
    expired: "Abgelaufen",
    roleIn: "{role} in {workspace}",
    until: "gültig bis <date></date>",
    ended: "abgelaufen am <date></date>",
    resend: "Erneut senden",
    resent: "Eine neue Einladung an {email} ist unterwegs.",
    mailFailed: "Die E-Mail konnte nicht gesendet werden. Versuchen Sie es erneut.",
    newLink: "Neuer Link",
    newLinkTitle: "Senden Sie diesen Link an {email}",
    newLinkDescription: "Er gilt sieben Tage lang und nur einmal. Der bisherige Link funktioniert nicht mehr.",
    revoke: "Widerrufen",
    revokeLabel: "Einladung für {email} widerrufen",
    revokeTitle: "Diese Einladung widerrufen?",
    revokeDescription: "Der Link für {email} funktioniert dann nicht mehr.",
  },
  members: {
    title: "Mitglieder",
    empty: "Bisher ist niemand beigetreten.",
    noun: "Personen",
  },
  member: {
    you: "Sie",
    noWorkspace: "In keinem Arbeitsbereich",
    roleLabel: "Rolle von {email}",
    roleChanged: "{name} ist jetzt {role, select, owner {Inhaber} admin {Admin} manager {Manager} other {Mitglied}}.",
    changeRole: "Rolle ändern",
    giveUpTitle: "Ihre Rolle als {role, select, owner {Inhaber} other {Admin}} aufgeben?",
    giveUpDescription: "Sie können sich die Rolle danach nicht selbst wieder zuweisen.",
    makeOwnerTitle: "{name} zum Inhaber machen?",
    makeOwnerDescription: "Ein Inhaber darf hier alles, auch Sie entfernen.",
    removeLabel: "{email} entfernen",
    removeTitle: "{name} entfernen?",
    removeAsAdmin:
      "{email} wird sofort abgemeldet. Das Konto, alle Chats und die eigenen Anbieterschlüssel dieser Person werden endgültig gelöscht, und von ihr gesendete Einladungen werden ungültig.{canReturn, select, yes { Die E-Mail-Domain der Person ist für die Registrierung freigegeben, sie könnte also ein neues Konto erstellen.} other {}}",
    removeAsManager:
      "{email} wird sofort abgemeldet und verliert hier den Zugang und die eigenen Chats. Das lässt sich nicht rückgängig machen.",
    removed: "{name} wurde entfernt.",
  },
  signupDomains: {
    title: "Selbstregistrierung",
    description:
      "Wer eine Adresse unter einer dieser Domains bestätigt, tritt {workspace} bei und sieht, was dort geteilt wird.",
    descriptionAtHome:
      "Wer eine Adresse unter einer dieser Domains bestätigt, tritt {workspace} bei und sieht, was dort geteilt wird. Die Domains eines Kunden tragen Sie auf dessen Seite ein.",
    withoutMail:
      "Diese Website kann keine E-Mails senden, daher kann niemand seine Adresse bestätigen. So lange bleibt die Selbstregistrierung ausgeschaltet.",
    label: "E-Mail-Domains",
    hint: "Trennen Sie die Domains mit Kommas. Lassen Sie das Feld leer, um Personen nur auf Einladung zuzulassen.",
    save: "Domains speichern",
    saved: "Die Domains wurden gespeichert.",
    turnedOff: "Die Selbstregistrierung ist ausgeschaltet.",
    page: "Registrierungsseite",
  },
  errors: {
    notAnAddress:
      "Das ist keine E-Mail-Adresse. Eine Adresse sieht aus wie name@example.com, ohne Leerzeichen oder Komma.",
    noAddress: "Geben Sie mindestens eine E-Mail-Adresse an.",
    listTooLong: "Diese Liste enthält {count} Adressen. Laden Sie höchstens {max} auf einmal ein.",
    tooManyMails:
      "Es wurden zu viele Einladungen gesendet. Das Limit liegt bei 300 pro Tag, 100 pro Manager und 5 pro Adresse.",
    tooManyWaiting: "Es sind bereits 2.000 Einladungen offen. Widerrufen Sie zuerst einige.",
    hasAccount: "{email} hat hier bereits ein Konto.",
    notFromHere: "{email} kann von hier aus nicht eingeladen werden. Bitten Sie den Support, die Person hinzuzufügen.",
    invitedAsOwner: "{email} ist als Inhaber eingeladen. Nur ein Inhaber kann das ändern.",
    lastOwner: "Es muss immer einen Inhaber geben. Machen Sie zuerst eine andere Person zum Inhaber.",
    onlyOwner: "Nur ein Inhaber kann einen Inhaber ändern oder entfernen.",
    whichWorkspace: "Geben Sie an, welchen ihrer Arbeitsbereiche die Person betreuen soll.",
    renamedTooOften: "Sie haben Ihren Namen zu oft geändert.",
    notADomain: "„{text}“ ist keine E-Mail-Domain. Geben Sie den Teil nach dem @ an, etwa example.com.",
    publicDomain:
      "Eine Adresse bei {domain} kann jeder bekommen, also könnte jeder beitreten und Ihre Schlüssel nutzen. Laden Sie diese Personen stattdessen ein.",
    domainsChanged: "Jemand hat die Domains geändert in: {domains}. Prüfen Sie Ihre Eingabe und speichern Sie erneut.",
    noDomains: "keine",
    domainTaken:
      "Personen mit einer Adresse bei {domain} treten bereits {workspace} bei. Entfernen Sie die Domain zuerst dort.",
    twinAddress: "Dieses Postfach hat hier bereits ein Konto, unter einer anderen Schreibweise. Verwenden Sie dieses.",
  },
  mail: {
    invitation: {
      subject: "Sie sind zu {site} eingeladen",
      fromSite:
        "Sie sind eingeladen, {site}{role, select, owner { als Inhaber} admin { als Admin} manager { als Manager} other {}} beizutreten.",
      fromPerson:
        "{name} ({email}) hat Sie eingeladen, {site}{role, select, owner { als Inhaber} admin { als Admin} manager { als Manager} other {}} beizutreten.",
      action: "Einladung annehmen",
      note: "Der Link gilt sieben Tage lang und nur einmal. Falls Sie keine Einladung erwartet haben, können Sie diese E-Mail ignorieren.",
    },
  },
} satisfies Translation<"people">;
