import type { Translation } from "../shapes";

export default {
  page: {
    title: "Anbieter",
    description: "Mit einem eigenen Schlüssel werden Ihre Chats bei diesem Anbieter Ihnen in Rechnung gestellt.",
    startChat: "Chat starten",
    turnedOff: "Ein Admin hat persönliche Schlüssel deaktiviert. Chats verwenden daher die bereitgestellten Schlüssel.",
    yourKeys: "Ihre Schlüssel",
    addProvider: "Anbieter hinzufügen",
    addFirst: "Fügen Sie Ihren ersten Schlüssel hinzu",
    choose: "Wählen Sie den Anbieter, bei dem Sie ein Konto haben.",
    more: "Weitere Anbieter",
    onlyStored:
      "Diese Schlüssel werden gespeichert und nach Möglichkeit geprüft. Für Chats werden sie nicht verwendet.",
  },
  tiles: {
    add: "{provider} hinzufügen",
  },
  card: {
    notForChat: "Nicht für Chats verwendet",
    add: "Hinzufügen",
    onlyYou: "Nur Sie",
    onlyYouButOff: "Nur Sie (persönliche Schlüssel sind deaktiviert)",
  },
  status: {
    unchecked: "Nicht geprüft",
    valid: "Funktioniert",
    invalid: "Abgelehnt",
    no_credit: "Kein Guthaben",
    restricted: "Eingeschränkt",
    unreachable: "Nicht erreichbar",
    unreadable: "Nicht lesbar",
    off: "Aus",
  },
  row: {
    added: "Hinzugefügt am <time></time>",
    used: "{count, plural, one {Einmal} other {#-mal}} verwendet, zuletzt am <time></time>",
    neverUsed: "Nie verwendet",
    isActive: "{name} ist aktiv",
    options: "Optionen für {name}",
    check: "Jetzt prüfen",
    works: "{name} funktioniert.",
    worksAndLists: "{name} funktioniert und bietet {count, plural, one {# Modell} other {# Modelle}} für Chats.",
  },
  delete: {
    question: "„{name}“ löschen?",
    warning:
      "Der Schlüssel wird hier endgültig gelöscht und ab sofort nicht mehr für Chats verwendet. Beim Anbieter bleibt er gültig, bis Sie ihn dort widerrufen.",
    verb: "Schlüssel löschen",
    done: "{name} wurde gelöscht.",
  },
  dialog: {
    title: "Schlüssel für {provider} hinzufügen",
    onlyStored: "Er wird für Sie gespeichert und nicht für Chats verwendet.",
    billed:
      "Chats mit diesem Schlüssel werden über das zugehörige Konto abgerechnet. Er wird mit einer winzigen Anfrage geprüft.",
    sentToServer:
      "Chats mit diesem Schlüssel werden an diesen Server gesendet. Er wird mit einer winzigen Anfrage geprüft.",
    saved:
      "{status, select, valid {Der Schlüssel funktioniert und ist gespeichert.} other {Der Schlüssel ist gespeichert.}}",
    savedFor: "{saved} Er wird nur an {address} gesendet.",
  },
  form: {
    provider: "Anbieter",
    key: "API-Schlüssel",
    getKey: "Schlüssel bei {provider} erstellen",
    noKeyNeeded: "Leer lassen, wenn der Server keinen Schlüssel verlangt.",
    nameExample: "Produktion",
    nameHint: "Optional. Hilft, Schlüssel zu unterscheiden.",
    promise:
      "Der Schlüssel wird verschlüsselt gespeichert und nur an seinen Anbieter gesendet. Danach sind nur noch seine letzten vier Zeichen zu sehen.",
    saveAnyway: "Trotzdem speichern",
    checking: "Wird geprüft …",
    submit: "Prüfen und speichern",
  },
  fields: {
    baseUrl: {
      label: "Basis-URL",
      hint: "Die Adresse, unter der Ollama, vLLM, SGLang oder ein Gateway das OpenAI-Protokoll anbietet.",
    },
    endpoint: {
      label: "Endpunkt",
      hint: "Der Endpunkt der Ressource oder nur ihr Name.",
    },
    deployments: {
      label: "Bereitstellungsnamen",
      hint: "Wie unter „Bereitstellungen“ aufgeführt. Sie können von den Modellnamen abweichen.",
    },
    region: {
      label: "Region",
      hint: "Die Region, in der der Schlüssel erstellt wurde.",
    },
    anthropicWorkspaceId: {
      label: "Anthropic-Workspace-ID",
      hint: "Zu finden in der Claude Console unter „Workspaces“.",
    },
  },
  problems: {
    missing: "Fügen Sie den Schlüssel ein.",
    cutOff:
      "Diese Kopie scheint gekürzt zu sein. Eine Konsole zeigt den ganzen Schlüssel nur einmal, beim Erstellen. Kopieren Sie diesen oder erstellen Sie einen neuen.",
    hasSpace:
      "Dieser Schlüssel enthält ein Leerzeichen oder einen Zeilenumbruch. Kopieren Sie nur den Schlüssel, in einem Stück.",
    strangeCharacter:
      "Dieser Schlüssel enthält ein Zeichen, das in Schlüsseln nicht vorkommt. Kopieren Sie ihn erneut aus der Quelle.",
    tooLong: "Ein Schlüssel darf höchstens {max} Zeichen lang sein.",
    tooShort: "Das ist zu kurz für einen Schlüssel. Kopieren Sie ihn vollständig.",
    openAiAdminKey:
      "Das ist ein Admin-Schlüssel von OpenAI. Er verwaltet eine Organisation und eignet sich nicht für Chats. Erstellen Sie einen Projektschlüssel.",
    anthropicAdminKey:
      "Das ist ein Admin-Schlüssel von Anthropic. Er verwaltet eine Organisation und eignet sich nicht für Chats. Erstellen Sie einen API-Schlüssel.",
    anthropicOAuthToken:
      "Das ist ein OAuth-Token von Anthropic aus einem Claude-Abo, kein API-Schlüssel. Erstellen Sie einen API-Schlüssel.",
    googleOAuthToken:
      "Das ist ein OAuth-Token von Google, das binnen einer Stunde abläuft. Erstellen Sie in AI Studio einen API-Schlüssel.",
    awsAccessKeyId: "Das ist eine AWS-Zugriffsschlüssel-ID. Erstellen Sie stattdessen einen API-Schlüssel für Bedrock.",
    otherProvider: "Das sieht nach einem Schlüssel für {owner} aus, nicht für {provider}.",
    wrongPrefix:
      "Schlüssel für {provider} beginnen mit {second, select, none {„{first}“} other {„{first}“ oder „{second}“}}, dieser aber nicht.{guess, select, yes { Er sieht nach einem Schlüssel für OpenAI oder DeepSeek aus.} other {}}",
  },
  link: {
    title: "Ihren Schlüssel hinzufügen",
    expired: "Dieser Link wurde bereits verwendet oder ist abgelaufen",
    askAgain: "Bitten Sie den Absender um einen neuen.",
    heading: "Schlüssel für {workspace} hinzufügen",
    description:
      "Chats in diesem Arbeitsbereich werden über Ihr Konto beim Anbieter abgerechnet. Die Betreiber von {brand} können den Schlüssel nicht sehen.",
    saved: "Ihr Schlüssel für {provider} mit der Endung {ending} ist gespeichert. Sie können diese Seite schließen.",
  },
  errors: {
    turnedOff: "Ein Admin hat persönliche Schlüssel deaktiviert.",
    tooMany: "Das Limit von 200 Schlüsseln ist erreicht. Löschen Sie zuerst einen.",
    tooManyChecks: "Zu viele Schlüsselprüfungen.",
    endpointIsForAdmins: "Nur ein Admin kann einen OpenAI-kompatiblen Endpunkt hinzufügen.",
    badEndpoint:
      "Geben Sie den Namen oder Endpunkt der Azure-Ressource an, zum Beispiel https://my-resource.openai.azure.com.",
    badDeployments:
      "Nennen Sie mindestens eine Bereitstellung. Erlaubt sind Buchstaben, Ziffern, Punkte, Binde- und Unterstriche.",
    badRegion: "Geben Sie die AWS-Region des Schlüssels an, zum Beispiel us-east-1.",
    badWorkspaceId: "Eine Anthropic-Workspace-ID beginnt mit „wrkspc_“.",
    keyInClear:
      "Dieses Feld enthält den Schlüssel selbst und würde im Klartext angezeigt. Entfernen Sie den Schlüssel daraus.",
    checkFailed: "Der Schlüssel hat die Prüfung nicht bestanden.",
    notEncrypted:
      "Der Schlüssel konnte nicht verschlüsselt werden und wurde daher nicht gespeichert. Versuchen Sie es gleich noch einmal.",
    maybeOtherRegion: "{cause} Bei einem Schlüssel für eine andere Region passiert dasselbe.",
    noChatModels: "{provider} bietet keine Chat-Modelle an. Prüfen Sie die Adresse.",
    noSuchDeployment:
      "Diese Ressource hat keine Bereitstellung namens „{name}“. Verwenden Sie den Namen der Bereitstellung; er kann vom Modellnamen abweichen.",
    cannotBeChecked: "{provider} bietet keine kostenlose Möglichkeit, einen Schlüssel zu prüfen.",
  },
  mail: {
    stopped: "Der Schlüssel „{name}“ funktioniert nicht mehr",
    invalid: "Der Anbieter lehnt ihn ab. Ersetzen Sie ihn durch einen neuen Schlüssel.",
    no_credit:
      "Das zugehörige Konto hat kein Guthaben mehr. Laden Sie beim Anbieter Guthaben auf und prüfen Sie dann den Schlüssel.",
    unreadable: "Er lässt sich nicht mehr entschlüsseln. Geben Sie ihn erneut ein.",
    open: "Anbieter öffnen",
  },
} satisfies Translation<"keys">;
