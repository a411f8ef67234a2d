import type { Translation } from "../shapes";

export default {
  language: {
    label: "Sprache",
    automatic: "Automatisch",
  },
  password: {
    label: "Passwort",
    "new": "Neues Passwort",
    hint: "Mindestens {min, number} Zeichen.",
    show: "Passwort anzeigen",
    hide: "Passwort verbergen",
    revokeTokens: "Auch meine API-Tokens widerrufen",
    revokeTokensHint:
      "Wer das alte Passwort kannte, könnte eines erstellt haben. Programme, die sie nutzen, brauchen dann neue.",
  },
  signIn: {
    title: "Anmelden",
    welcome: "Willkommen zurück",
    description: "Melden Sie sich bei {brand} an.",
    forgot: "Passwort vergessen?",
    register: "Konto erstellen",
    agencies: "Sie führen eine Agentur? <find>Website finden</find> oder <signUp>registrieren</signUp>.",
  },
  code: {
    title: "Zwei-Faktor-Authentifizierung",
    description: "Sie melden sich als {email} an.",
    label: "Bestätigungscode",
    hint: "Die sechs Ziffern aus Ihrer Authenticator-App.",
    recoveryLabel: "Wiederherstellungscode",
    recoveryHint:
      "Jeder gilt nur einmal. Wenn Sie keinen mehr haben, kann der Support Ihre Zwei-Faktor-Authentifizierung zurücksetzen.",
    useRecovery: "Wiederherstellungscode verwenden",
    useApp: "Authenticator-App verwenden",
    verify: "Bestätigen",
  },
  setup: {
    title: "Zwei-Faktor-Authentifizierung einrichten",
    required:
      "{brand} verlangt bei jeder Anmeldung einen Code aus einer Authenticator-App. Die Einrichtung dauert eine Minute.",
    continue: "Weiter",
    scan: "Scannen Sie dies mit einer Authenticator-App, etwa Google Authenticator, Microsoft Authenticator oder Ihrem Passwortmanager.",
    qrCode: "QR-Code für Ihre Authenticator-App",
    orType: "Oder <open>öffnen Sie die App auf diesem Gerät</open> oder geben Sie diesen Schlüssel ein:",
    copyKey: "Schlüssel kopieren",
    turnOn: "Einschalten",
  },
  recovery: {
    explanation:
      "Bewahren Sie diese Wiederherstellungscodes sicher auf. Wenn Sie Ihr Telefon verlieren, können Sie sich mit jedem einmal anmelden. Sie werden nicht erneut angezeigt.",
    list: "Wiederherstellungscodes",
    copy: "Codes kopieren",
    download: "Herunterladen",
    saved: "Ich habe sie gesichert",
  },
  reset: {
    title: "Neues Passwort wählen",
    description: "Dadurch werden Sie auf allen anderen Geräten abgemeldet.",
    save: "Speichern und anmelden",
  },
  confirmEmail: {
    title: "Neue Adresse bestätigen",
    signInFirst: "Melden Sie sich zuerst mit Ihrer bisherigen Adresse an.",
    description: "Sie melden sich künftig mit {email} an und nicht mehr mit {old}.",
    confirm: "Adresse ändern",
  },
  errors: {
    noMatch: "E-Mail-Adresse und Passwort passen zu keinem Konto hier.",
    tooManySignIns: "Zu viele Anmeldeversuche.",
    busy: "Gerade melden sich zu viele Personen an.",
    unavailable: "Die Anmeldung ist gerade nicht möglich. Versuchen Sie es gleich noch einmal.",
    signInNeeded:
      "{done, select, account {Ihr Konto ist bereit} other {Ihr Passwort ist geändert}}, aber Sie konnten gerade nicht angemeldet werden. Melden Sie sich {seconds, plural, =0 {gleich} one {in # Sekunde} other {in # Sekunden}} mit Ihrem neuen Passwort an.",
    wrongPassword: "Das ist nicht Ihr Passwort.",
    tooManyPasswords: "Zu viele falsche Passwörter.",
    weakPassword: "Dieses Passwort ist zu schwach. Wählen Sie ein anderes.",
    passwordTooLong: "Dieses Passwort ist zu lang. Es darf höchstens 72 Bytes haben.",
    passwordControls: "Ein Passwort darf keine Steuerzeichen enthalten.",
    codeRequired: "Geben Sie den Code aus Ihrer Authenticator-App oder einen Wiederherstellungscode ein.",
    ssoRequired: "Melden Sie sich mit Ihrem Arbeitskonto an, um fortzufahren.",
    secondFactorRequired: "Richten Sie die Zwei-Faktor-Authentifizierung ein, um fortzufahren.",
    wrongCode: "Dieser Code ist falsch oder wurde schon verwendet.",
    wrongSetupCode:
      "Dieser Code ist falsch. Prüfen Sie, ob Ihr Telefon die Uhrzeit automatisch stellt, und geben Sie den aktuellen Code aus der App ein.",
    tooManyCodes: "Zu viele falsche Codes.",
    tooManyChanges: "Sie haben das zu oft angefordert.",
    factorUnreadable:
      "Codes aus Ihrer App lassen sich nicht prüfen. Verwenden Sie einen Wiederherstellungscode und richten Sie die App danach neu ein.",
    noSetup: "Es läuft keine Einrichtung. Beginnen Sie von vorn.",
    isOff: "Die Zwei-Faktor-Authentifizierung ist ausgeschaltet.",
    mustStayOn: "Die Zwei-Faktor-Authentifizierung ist hier Pflicht und lässt sich nicht ausschalten.",
    notYourOwn: "Ihre eigene ändern Sie unter Einstellungen → Sicherheit.",
    addressFromSso: "Ihre Adresse stammt aus Ihrem Arbeitskonto und lässt sich hier nicht ändern.",
    addressJustFreed:
      "Ein Konto mit dieser Adresse wurde in diesem Monat gelöscht. Sie können sie ab nächstem Monat verwenden.",
    addressTaken: "Zu dieser Adresse gibt es hier schon ein Konto.",
    sameAddress: "Das ist bereits Ihre Adresse.",
    noMail: "Diese Website kann keine E-Mails senden, daher lässt sich eine neue Adresse nicht bestätigen.",
  },
  mail: {
    ifNotYou: "Wenn Sie das nicht erwartet haben, ändern Sie jetzt Ihr Passwort und informieren Sie den Support.",
    password: {
      subject: "Ihr Passwort für {brand} wurde geändert",
      text: "Das Passwort von {email} wurde geändert, und andere Geräte wurden abgemeldet. Wenn Sie das nicht waren, setzen Sie es jetzt zurück.",
      tokensRevoked: "Alle API-Tokens dieses Kontos wurden widerrufen.",
      reset: "Passwort zurücksetzen",
    },
    factor: {
      subject: "Zwei-Faktor-Authentifizierung Ihres Kontos bei {brand}",
      added: "Für Ihr Konto wurde eine Authenticator-App eingerichtet. Zur Anmeldung ist jetzt ein Code daraus nötig.",
      removed: "Die Zwei-Faktor-Authentifizierung wurde für Ihr Konto ausgeschaltet.",
      reset:
        "Der Support hat Ihre Zwei-Faktor-Authentifizierung zurückgesetzt, und Sie wurden überall abgemeldet. Melden Sie sich an und richten Sie sie neu ein.",
      newCodes: "Für Ihr Konto wurden neue Wiederherstellungscodes erstellt. Die alten gelten nicht mehr.",
      recoveryCodeUsed:
        "Einer Ihrer Wiederherstellungscodes wurde gerade verwendet. {left, plural, =0 {Es ist keiner mehr übrig.} one {# ist noch übrig.} other {# sind noch übrig.}}",
    },
    address: {
      confirmSubject: "Bestätigen Sie Ihre neue Adresse für {brand}",
      confirmText: "Sie möchten sich bei {brand} künftig mit {email} anmelden.",
      confirm: "Diese Adresse bestätigen",
      note: "Der Link gilt einmal und eine Stunde lang. Wenn Sie ihn nicht angefordert haben, ignorieren Sie diese E-Mail: Es hat sich nichts geändert.",
      taken:
        "Jemand wollte ein Konto bei {brand} auf diese Adresse umstellen, zu der es dort schon ein Konto gibt. Es hat sich nichts geändert.",
      changedSubject: "Ihre Adresse für {brand} wurde geändert",
      changedText:
        "Das Konto von {old} hat jetzt die Adresse {email}. Wenn Sie das nicht waren, informieren Sie sofort den Support.",
    },
  },
} satisfies Translation<"auth">;
