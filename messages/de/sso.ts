import type { Translation } from "../shapes";

export default {
  title: "Single Sign-on",
  signIn: {
    button: "Weiter mit Single Sign-on",
    or: "oder",
    workEmail: "Geschäftliche E-Mail-Adresse",
    continue: "Weiter",
    usePassword: "Stattdessen Passwort verwenden",
  },
  step: {
    description:
      "Ihre Organisation verlangt hier Ihr Arbeitskonto. Melden Sie sich dort als {email} an, um fortzufahren.",
  },
  link: {
    description: "Melden Sie sich hier mit dem Konto an, das Sie bei der Arbeit verwenden.",
    account: "Arbeitskonto",
    connected: "Verbunden",
    notConnected: "Nicht verbunden",
    onlyWay: "Sie melden sich nur mit diesem Konto an.",
    connect: "Verbinden",
    disconnect: "Trennen",
    disconnectTitle: "Arbeitskonto trennen?",
    disconnectHint:
      "Sie melden sich dann mit Ihrem Passwort an. Andere Geräte, die mit Ihrem Arbeitskonto angemeldet sind, werden abgemeldet.",
  },
  confirm: {
    explanation: "Melden Sie sich zur Bestätigung erneut bei Ihrem Arbeitskonto an. Danach kehren Sie hierher zurück.",
    button: "Identität bestätigen",
    done: "Ihr Arbeitskonto hat Ihre Identität bestätigt.",
  },
  password: {
    addressFixed: "Diese Adresse stammt aus Ihrem Arbeitskonto.",
    unused: "Sie melden sich mit Ihrem Arbeitskonto an und verwenden hier kein Passwort.",
    choose: "Passwort hinzufügen",
    linkSent: "Ein Link zum Festlegen eines Passworts ist unterwegs an {email}.",
  },
  ending: {
    adminTitle: "{name} zum Admin machen?",
    warning:
      "Diese Person hat sich über das Single Sign-on eines Kunden angemeldet, das ihr Konto danach nicht mehr öffnen kann. Sie wird abgemeldet und verliert die seitdem hinzugefügten API-Tokens, persönlichen Schlüssel und die Zwei-Faktor-Authentifizierung. Sie erhält eine E-Mail und muss eventuell ein neues Passwort festlegen.",
  },
  test: {
    title: "Single Sign-on testen",
    description:
      "Damit wird die Einrichtung mit Ihrem Arbeitskonto geprüft, ohne jemanden hier anzumelden. Die Admins dieser Website sehen das Ergebnis und die Angaben, die Ihr Anbieter sendet.",
    expired: "Dieser Link ist abgelaufen oder wurde ersetzt. Bitten Sie um einen neuen.",
    start: "Test starten",
    again: "Erneut testen",
    passed: "Der Test mit {email} war erfolgreich.",
    failed: "Der Test ist fehlgeschlagen.",
    claims: "Empfangene Claims",
    toSettings: "Zurück zu den Einstellungen",
  },
  failed: {
    title: "Single Sign-on hat nicht funktioniert",
    back: "Zurück",
  },
  problems: {
    expired: "Diese Anmeldung ist abgelaufen oder wurde in einem anderen Browser begonnen. Beginnen Sie von vorn.",
    denied: "Die Anmeldung wurde abgebrochen, oder Ihre Organisation hat sie nicht erlaubt.",
    unreachable: "Der Anmeldedienst Ihrer Organisation hat nicht geantwortet. Versuchen Sie es gleich noch einmal.",
    misconfigured:
      "Single Sign-on ist nicht richtig eingerichtet, oder das Secret ist abgelaufen. Informieren Sie Ihre IT.",
    invalid:
      "Die Antwort des Anmeldedienstes Ihrer Organisation ließ sich nicht überprüfen. Informieren Sie Ihre IT, wenn das erneut passiert.",
    unverified: "Ihr Arbeitskonto hat keine bestätigte E-Mail-Adresse. Bitten Sie Ihre IT, sie zu bestätigen.",
    wrong_domain: "Dieses Konto gehört nicht zu Ihrer Organisation. Versuchen Sie es mit Ihrem Arbeitskonto.",
    has_account:
      "Zu dieser Adresse gibt es hier schon ein Konto, das nicht mit Ihrem Arbeitskonto verbunden ist. Melden Sie sich mit Ihrem Passwort an oder setzen Sie es zurück. Danach können Sie beide unter Einstellungen → Sicherheit verbinden.",
    invited: "Sie haben eine Einladung erhalten. Treten Sie über den Link darin bei.",
    removed: "Ihr Konto hier wurde entfernt. Bitten Sie um eine Einladung, um wieder beizutreten.",
    seats_full:
      "Auf dieser Website ist kein Platz mehr frei. Bitten Sie einen Admin, Platz zu schaffen, und versuchen Sie es dann erneut.",
    suspended: "Diese Website ist gesperrt, daher kann derzeit niemand beitreten.",
    other_account:
      "Sie haben sich beim Arbeitskonto einer anderen Person oder mit einer anderen Adresse angemeldet. Versuchen Sie es mit Ihrem eigenen.",
    not_fresh:
      "Ihr Arbeitskonto hat keine erneute Anmeldung verlangt. Melden Sie sich dort ab und versuchen Sie es noch einmal.",
    busy: "Die Anmeldung ist gerade nicht möglich. Versuchen Sie es in einer Minute erneut.",
  },
  errors: {
    noProvider:
      "Für diese Adresse ist kein Single Sign-on eingerichtet. Prüfen Sie sie oder verwenden Sie Ihr Passwort.",
    notHere:
      "Ihr Arbeitskonto lässt sich auf dieser Website nicht verwenden. Fragen Sie den Support, wo Sie sich anmelden können.",
    mustStayLinked: "Sie brauchen Ihr Arbeitskonto für die Anmeldung, daher lässt es sich nicht trennen.",
    passwordNeeded: "Geben Sie Ihr Passwort ein.",
    confirmFirst: "Bestätigen Sie zuerst Ihre Identität, indem Sie sich erneut bei Ihrem Arbeitskonto anmelden.",
  },
  mail: {
    subject: "Ihre Anmeldung bei {brand} hat sich geändert",
    text: "Nach einer Änderung durch einen Admin können Sie sich nicht mehr mit Ihrem Arbeitskonto als {email} anmelden. Ihr Konto und Ihre Chats bleiben erhalten. Wenn Sie kein Passwort haben oder Ihres nicht funktioniert, legen Sie ein neues fest.",
    cleared:
      "Zu Ihrer Sicherheit wurden Zwei-Faktor-Authentifizierung, API-Tokens und persönliche Schlüssel entfernt, soweit sie seit der ersten Nutzung Ihres Arbeitskontos hier hinzugefügt wurden.",
  },
} satisfies Translation<"sso">;
