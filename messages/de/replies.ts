import type { Translation } from "../shapes";

export default {
  errors: {
    tooFast: "Nachrichten werden zu schnell gesendet.",
    searchingTooFast: "Sie suchen zu schnell hintereinander.",
    emptyMessage: "Schreiben Sie eine Nachricht oder hängen Sie eine Datei an.",
    tooManyFiles: "Eine Nachricht darf höchstens {limit, number} Dateien enthalten.",
    noImages: "Dieses Modell kann keine Bilder lesen. Wählen Sie ein anderes Modell oder entfernen Sie das Bild.",
    notStopped: "Die Antwort wurde noch nicht gestoppt. Versuchen Sie es gleich noch einmal.",
    notWaiting: "Dieser Chat wartet nicht auf diese Zustimmung. Laden Sie ihn neu.",
    otherVersion: "Es wird eine andere Version dieser Antwort angezeigt. Laden Sie den Chat neu.",
    alreadyDeclined: "Das wurde bereits abgelehnt.",
    alreadyAllowed: "Das wurde bereits erlaubt.",
    otherAssistant: "Dieser Chat wurde nicht mit diesem Assistenten begonnen. Starten Sie einen neuen Chat mit ihm.",
    assistantGone:
      "Der Assistent dieses Chats ist nicht mehr verfügbar. Sie können den Chat lesen oder einen neuen starten.",
    assistantElsewhere: "Dieser Assistent gehört zu einem anderen Arbeitsbereich.",
    withPerson: "Diesen Chat hat jetzt eine Person übernommen.",
    tooManyPinned: "Sie haben 50 Chats angeheftet, mehr geht nicht. Lösen Sie zuerst einen.",
    withSupport: "{refusal} Hilfe erhalten Sie unter {support}.",
    needsAdmin: "Der Assistent ist erst wieder verfügbar, wenn sich ein Admin darum gekümmert hat.",
    noDefaultModel: "Es gibt noch kein Standardmodell. Wählen Sie ein Modell.",
    unpaid:
      "{code, select, allowance_exhausted {Die enthaltene Nutzung dieses Monats ist aufgebraucht.} other {Für dieses Modell gibt es keinen Anbieterschlüssel.}} {role, select, member {Bitten Sie einen Admin, unter Einstellungen → Anbieter einen Schlüssel hinzuzufügen.} other {Fügen Sie unter Einstellungen → Anbieter einen Schlüssel hinzu.}}",
    modelNotOffered:
      "Dieses Modell wird hier nicht angeboten. {hasPicker, select, true {Wählen Sie ein anderes.} other {Laden Sie die Seite neu.}}",
    notWithOwnKey:
      "Dieser Assistent kann Ihren persönlichen Schlüssel nicht verwenden. Wählen Sie ein anderes Modell oder bitten Sie einen Admin, einen Schlüssel hinzuzufügen.",
    toolGone: "Der Assistent hat dieses Tool nicht mehr.",
    toolOff: "Ein Admin hat dieses Tool ausgeschaltet.",
    toolChanged: "Dieses Tool wurde seit dem Aufruf geändert.",
    toolNeedsApproval: "Dieses Tool braucht jetzt zuerst eine Zustimmung.",
    toolTakesNoSignIn:
      "Für diesen Tool-Server ist keine Anmeldung eingerichtet. Zuerst muss festgelegt werden, wer sich dort anmeldet.",
    toolSignInChanged: "Diese Anmeldung wurde gerade geändert. Versuchen Sie es erneut.",
  },
  endings: {
    interrupted: "Die Antwort wurde unterbrochen. Versuchen Sie es erneut.",
    noAnswer: "Der Assistent konnte gerade nicht antworten. Versuchen Sie es gleich noch einmal.",
    notSaved:
      "Diese Antwort konnte nicht gespeichert werden. Kopieren Sie sie bei Bedarf und versuchen Sie es dann erneut.",
    onlyThought:
      "Das Modell hat sein Längenlimit erreicht, während es noch nachdachte. Versuchen Sie es erneut oder bitten Sie um eine kürzere Antwort.",
    atCeiling: "Die Antwort wurde bei der Höchstlänge für eine Antwort abgeschnitten. Fragen Sie nach dem Rest.",
    bad_request:
      "Das Modell konnte diese Anfrage nicht verarbeiten. Versuchen Sie eine kürzere oder informieren Sie einen Admin.",
    empty: "Die Antwort war leer. Versuchen Sie es erneut.",
    too_long: "Dieser Chat ist zu lang für das Modell. Starten Sie einen neuen oder senden Sie weniger.",
    refused: "Das Modell hat die Antwort darauf abgelehnt.",
    planAccess:
      "Der in Ihrem Tarif enthaltene Zugang zu {provider} funktioniert nicht. Fügen Sie unter Einstellungen → Anbieter einen eigenen Schlüssel hinzu.",
    aboutKey: "{cause} Siehe Einstellungen → Anbieter.",
  },
  causes: {
    invalid_key: "{provider} hat den Schlüssel abgelehnt: Er ist falsch, widerrufen oder abgelaufen.",
    needs_workspace: "{provider} benötigt die ID des Workspace, den dieser Schlüssel verwenden soll.",
    no_credit: "Das Konto bei {provider} hat kein Guthaben mehr oder sein Ausgabenlimit erreicht.",
    restricted:
      "{provider} kennt den Schlüssel, erlaubt ihm das aber nicht. Prüfen Sie seine Berechtigungen, Region und IP-Regeln.",
    key_unreadable:
      "Der gespeicherte Schlüssel für {provider} ließ sich nicht öffnen, daher wurde nichts gesendet. Fragen Sie den Betreiber oder fügen Sie den Schlüssel erneut hinzu.",
    key_service_down: "Der Dienst, der gespeicherte Schlüssel öffnet, hat nicht geantwortet.",
    blocked_address:
      "Die Adresse von {provider} ist nicht öffentlich, daher wurde nichts gesendet. Der Betreiber kann sie freigeben.",
    redirected: "{provider} hat mit einer Weiterleitung geantwortet, der nicht gefolgt wird. Prüfen Sie die Adresse.",
    unreachable: "{provider} war nicht erreichbar.",
    timeout: "{provider} hat nicht rechtzeitig geantwortet.",
    rate_limited: "{provider} drosselt die Nutzung dieses Schlüssels.",
    overloaded: "{provider} ist überlastet oder hatte selbst einen Fehler.",
    cut_off: "{provider} hat die Antwort abgebrochen.",
    bad_response: "{provider} hat eine unlesbare oder zu große Antwort gesendet.",
    model_not_found: "{provider} hat dieses Modell nicht, oder dieser Schlüssel darf es nicht verwenden.",
    bad_request: "{provider} hat die Anfrage als ungültig abgelehnt.",
    unsendable: "Dieses Modell bei {provider} kann die Anfrage nicht verarbeiten, daher wurde nichts gesendet.",
    empty: "{provider} hat eine leere Antwort gesendet.",
    too_long: "Dieser Chat ist zu lang für das Modell bei {provider}. Starten Sie einen neuen oder senden Sie weniger.",
    refused: "{provider} hat die Antwort darauf abgelehnt.",
  },
  limits: {
    subject:
      "{limit, select, allowance {Das enthaltene Kontingent dieses Monats} cap {Das monatliche Token-Kontingent des Tarifs} widget {Das Tagesbudget dieses Chats} workspace {Das Monatsbudget des Arbeitsbereichs „{workspace}“} member {Ihr Monatsbudget} other {Das Monatsbudget dieser Website}}",
    object:
      "{limit, select, allowance {das enthaltene Kontingent dieses Monats} cap {das monatliche Token-Kontingent des Tarifs} widget {das Tagesbudget dieses Chats} workspace {das Monatsbudget des Arbeitsbereichs „{workspace}“} member {Ihr Monatsbudget} other {das Monatsbudget dieser Website}}",
    spent: "{subject} ist aufgebraucht.",
    tooLittle: "{subject} reicht für eine Anfrage dieser Länge nicht mehr aus.",
    busy: "Was {object} noch hergibt, ist für laufende Antworten reserviert. Versuchen Sie es gleich noch einmal.",
    cut: "Die Antwort wurde gekürzt, um {object} einzuhalten.",
    notApplicable: "{subject} lässt sich erst anwenden, wenn sich ein Admin darum gekümmert hat.",
    unpriced:
      "{subject} ist ein Geldbetrag, und für dieses Modell ist kein Preis bekannt. {role, select, admin {Wählen Sie ein anderes Modell oder legen Sie den Preis unter Einstellungen → Preise fest.} other {Wählen Sie ein anderes Modell oder bitten Sie einen Admin, den Preis festzulegen.}}",
    raise:
      "{role, select, admin {Erhöhen Sie es unter Einstellungen → Budgets.} other {Bitten Sie einen Admin, es zu erhöhen.}}",
    addKey:
      "{role, select, admin {Fügen Sie unter Einstellungen → Anbieter einen Schlüssel hinzu.} other {Bitten Sie einen Admin, unter Einstellungen → Anbieter einen Schlüssel hinzuzufügen.}}",
    largerPlan:
      "{role, select, admin {Mit einem größeren Tarif steigt das Kontingent.} other {Fragen Sie einen Admin nach einem größeren Tarif.}}",
  },
  notices: {
    atLength: "Die Antwort hat das Längenlimit des Modells erreicht.",
    notSearched:
      "Die Quellen des Assistenten ließen sich nicht durchsuchen, daher entstand diese Antwort ohne sie. Versuchen Sie es erneut.",
    messagesLeftOut:
      "Dieser Chat ist länger, als das Modell lesen kann. Die ältesten Nachrichten blieben bei dieser Antwort unberücksichtigt.",
    imagesLeftOut:
      "Das Modell konnte nicht alle Bilder aufnehmen. {count, plural, one {Das älteste blieb} other {Die # ältesten blieben}} bei dieser Antwort unberücksichtigt.",
    viewsLeftOut:
      "Das Modell hatte nicht genug Kapazität, um einige gescannte Seiten oder Teile eines langen Bildes anzusehen.",
    noTools: "Dieses Modell konnte die Tools des Assistenten nicht nutzen und hat ohne sie geantwortet.",
    someTools: "Der Assistent hat mehr Tools, als dieses Modell aufnehmen kann, daher wurden einige weggelassen.",
    toolLimit: "Der Assistent hat das Tool-Limit für eine Antwort erreicht und mit dem bisherigen Stand geantwortet.",
  },
  tools: {
    searchTitle: "Wissensbasis durchsuchen",
    found:
      "{count, plural, =0 {Keine Textstelle gefunden.} one {# Textstelle gefunden.} other {# Textstellen gefunden.}}",
    foundIn: "{count, plural, one {# Textstelle} other {# Textstellen}} gefunden in:\n{titles}",
    failedWith: "Das Tool ist fehlgeschlagen. Es folgt die Meldung im Original.\n\n{report}",
    unknownWith: "Ob das Tool ausgeführt wurde, ist nicht bekannt. Es folgt die Meldung im Original.\n\n{report}",
    brokeOff: "Die Antwort brach ab, während dies lief. Ob es ausgeführt wurde, ist daher nicht bekannt.",
    unanswered: "Der Chat ging ohne Entscheidung weiter, daher wurde dies nicht ausgeführt.",
    changed: "Dieses Tool wurde seit der Anfrage geändert oder ausgeschaltet und daher nicht ausgeführt.",
    replyStopped: "Die Antwort wurde vorher gestoppt, daher wurde dies nicht ausgeführt.",
    notAgain:
      "Dies wurde nicht erneut ausgeführt, weil derselbe Aufruf schon begonnen wurde und sein Ausgang unbekannt ist.",
    stopped: "Dies wurde gestoppt.",
    brokeDown: "Das war gerade nicht möglich.",
    noSuchTool: "Es gibt kein Tool mit diesem Namen.",
    badValues:
      "Der Assistent hat Werte angegeben, die dieses Tool nicht verarbeiten kann. Es wurde daher nicht ausgeführt.",
    notRun: "Das Tool wurde nicht ausgeführt.",
    stoppedBefore: "Das Tool wurde vor der Ausführung gestoppt.",
    signIn: "Das Tool wurde nicht ausgeführt. Melden Sie sich zuerst bei {server} an.",
    adminSignIn: "Das Tool wurde nicht ausgeführt. Zuerst muss sich ein Admin bei {server} anmelden.",
    credentialsRefused:
      "Das Tool wurde nicht ausgeführt. {server} hat die Zugangsdaten abgelehnt; ein Admin muss sie erneuern.",
    unreadable: "Die Antwort des Tools war nicht lesbar. Ob es ausgeführt wurde, ist daher unklar.",
  },
  untitled: "Neuer Chat",
  export: {
    you: "Sie",
    attached: "Angehängt: {name}",
    status:
      "({status, select, streaming {wird geschrieben} stopped {gestoppt} interrupted {unterbrochen} other {fehlgeschlagen}})",
    tool: "Tool:",
    declined: "Abgelehnt.",
    unfinished: "Nicht abgeschlossen.",
  },
} satisfies Translation<"replies">;
