import type { Translation } from "../shapes";

export default {
  screen: {
    title: "Wissen",
    forAdmins:
      "Woraus Assistenten ihre Antworten schöpfen. Das Wissen eines Kunden wird nie für einen anderen verwendet.",
    forManagers: "Die Dateien, Seiten und Antworten, auf die sich Ihre Assistenten stützen.",
    room: "Speicherplatz Ihres Tarifs",
    noRoom: "Ihr Tarif hat keinen Speicherplatz mehr",
    share: "{used} von {limit}",
    shareUsed: "{used} von {limit} belegt",
  },
  bases: {
    "new": "Neue Wissensbasis",
    noun: "Wissensbasen",
    emptyTitle: "Noch keine Wissensbasen",
    emptyText:
      "Sammeln Sie darin Dateien, eine Website und häufige Fragen. Ein Assistent antwortet dann daraus und nennt seine Quellen.",
    empty: "Leer",
    sources: "{count, plural, one {# Quelle} other {# Quellen}}",
    moreFor: "Mehr zu {name}",
    renameTitle: "„{name}“ umbenennen",
    renameText: "Wer chattet, sieht diesen Namen nie.",
    deleteTitle: "„{name}“ löschen?",
    deleteText:
      "Ihr gesamter Inhalt wird gelöscht und steht für Antworten nicht mehr zur Verfügung. Das lässt sich nicht rückgängig machen.",
  },
  newBase: {
    description: "Eine Sammlung zusammengehöriger Dateien, Seiten und Antworten.",
    create: "Erstellen",
    example: "Hilfecenter",
    forOne: "Nur die Assistenten dieses Kunden können sie nutzen, und seine Manager können sie pflegen.",
    forAll:
      "Die Assistenten aller Kunden können sie nutzen. Legen Sie daher nichts hinein, was nur einem Kunden gehört.",
    forManagers:
      "Eine neue Wissensbasis wird erst genutzt, wenn ein Admin sie einem Assistenten zuweist. Was Sie einer bereits genutzten hinzufügen, gilt sofort.",
  },
  owner: {
    label: "Für",
    choose: "Kunden auswählen",
    all: "Alle Kunden",
    ownTeam: "{name} (Ihr eigenes Team)",
    hint: "{hint} Das lässt sich später nicht ändern.",
  },
  usedBy: {
    nobodyYet: "Noch nutzt sie kein Assistent. <link>Einem Assistenten zuweisen</link>.",
    all: "Genutzt von <names></names>.",
    some: "Unter anderem genutzt von <names></names>.",
    looking: "Assistenten, die sie nutzen, werden gesucht …",
    unknown: "Möglicherweise wird sie von Assistenten genutzt.",
    nobody: "Kein Assistent nutzt sie.",
    losers: "Sie steht {names} dann nicht mehr zur Verfügung.",
  },
  base: {
    back: "Alle Wissensbasen",
    backToAssistant: "Zurück zum Assistenten",
    gone: "Diese Wissensbasis wurde gelöscht.",
  },
  meaning: {
    off: "Suche nach Stichwörtern. Ein <link>Embedding-Modell</link> ergänzt die Suche nach Bedeutung.",
    ready: "Suche nach Stichwörtern und nach Bedeutung.",
    paused: "Suche nach Stichwörtern. Die Suche nach Bedeutung pausiert bei {share, number, percent}. {problem}",
    indexing: "Suche nach Stichwörtern. Die Suche nach Bedeutung ist zu {share, number, percent} bereit.",
  },
  add: {
    label: "Quellen hinzufügen",
    files: "Dateien hinzufügen",
    filesHint: "Oder hier ablegen",
    website: "Website hinzufügen",
    websiteHint: "Ganz oder nur eine Seite",
    text: "Text hinzufügen",
    textHint: "Eingeben oder einfügen",
    pairs: "Fragen und Antworten",
    pairsHint: "Eingeben oder importieren",
    filePicker: "Hinzuzufügende Dateien",
    sheetPicker: "Zu importierende Tabelle",
    dropSheet: "Zum Importieren ablegen",
    dropSheetText: "Eine CSV- oder XLSX-Datei mit Fragen und Antworten.",
    dropFiles: "Zum Hinzufügen ablegen",
    dropFilesText: "PDF, Word, Excel, PowerPoint, E-Mails, Textdateien und Scans, jeweils bis zu {limit}.",
    importSheet: "CSV oder XLSX importieren",
    haveMany: "Sie haben viele? Schreiben Sie die Fragen in eine Spalte und die Antworten in eine andere.",
  },
  address: {
    description: "Öffentliche Seiten werden im Hintergrund gelesen. Sie müssen hier nicht warten.",
    address: "Adresse",
    extent: "Was gelesen wird",
    site: "Die ganze Website",
    page: "Nur diese Seite",
    refresh: "Nach Änderungen suchen",
    interval: "{days, plural, =0 {Nie} =1 {Täglich} =7 {Wöchentlich} other {Alle # Tage}}",
    schedule: "Zeitplan ändern",
  },
  typed: {
    text: {
      add: "Text hinzufügen",
      edit: "Text bearbeiten",
      description: "Alles, worauf sich Antworten stützen sollen, etwa eine Richtlinie oder eine Preisliste.",
      title: "Titel",
      text: "Text",
    },
    pair: {
      add: "Frage und Antwort hinzufügen",
      edit: "Frage und Antwort bearbeiten",
      description: "Formulieren Sie die Frage so, wie sie gestellt würde.",
      title: "Frage",
      text: "Antwort",
    },
  },
  uploads: {
    label: "Dateien, die hinzugefügt werden",
    sending: "{name} wird gesendet",
    namesake: "Eine Datei mit diesem Namen ist bereits vorhanden.",
    namesakes: "{count, number} dieser Dateien sind bereits vorhanden.",
    replace: "Ersetzen",
    replaceAll: "Alle ersetzen",
    keepBoth: "Beide behalten",
    remove: "{name} nicht hinzufügen",
  },
  import: {
    title: "{name} importieren",
    description: "Prüfen Sie, ob die Fragen und Antworten richtig gelesen wurden.",
    submit: "{count, plural, =0 {Importieren} one {# Paar importieren} other {# Paare importieren}}",
    done: "{count, plural, one {# Paar} other {# Paare}} importiert.",
    questionColumn: "Fragen",
    answerColumn: "Antworten",
    column: "Spalte {number}",
    columnWith: "Spalte {number}: {start}",
    hasHeadings: "Die erste Zeile enthält Überschriften",
    encoding: "Zeichencodierung",
    encodingHint: "Falls „{sample}“ falsch aussieht, wählen Sie eine andere.",
    added: "{count, plural, one {# neues Paar} other {# neue Paare}}",
    changed: "{count, plural, one {# zu ersetzende Antwort} other {# zu ersetzende Antworten}}",
    unchanged: "{count, number} bereits vorhanden",
    sheets: "{count, number} Tabellenblätter gelesen",
    nothing: "Keine Zeile enthält sowohl eine Frage als auch eine Antwort",
    skipped: "{count, plural, one {# Zeile wird} other {# Zeilen werden}} übersprungen",
    row: "Zeile {row}: {reason}",
    rowOfSheet: "{sheet}, Zeile {row}: {reason}",
  },
  status: {
    all: "Alle",
    ready: "Bereit",
    pending: "In Arbeit",
    failed: "Fehlgeschlagen",
    fetching: "Wird abgerufen",
    reading: "Wird gelesen",
    indexing: "Wird indexiert",
    pendingCount: "{count, number} in Arbeit",
    failedCount: "{count, number} fehlgeschlagen",
  },
  sources: {
    title: "Quellen",
    show: "Anzeigen",
    emptyTitle: "Hier ist noch nichts",
    emptyText:
      "Fügen Sie eine Datei, eine Website oder einen Text hinzu. Alles ist durchsuchbar, sobald es gelesen wurde.",
    nouns: {
      all: "Quellen",
      ready: "Quellen mit Status „Bereit“",
      pending: "Quellen in Arbeit",
      failed: "Quellen mit Fehlern",
      pages: "Seiten",
    },
  },
  facts: {
    pair: "Frage und Antwort",
    text: "Text",
    pagesRead: "{count, plural, one {# Seite} other {# Seiten}} gelesen",
    passages: "{count, plural, one {# Textstelle} other {# Textstellen}}",
    refreshed: "{days, plural, =1 {täglich} =7 {wöchentlich} other {alle # Tage}} aktualisiert",
  },
  sourceMenu: {
    moreFor: "Mehr zu {title}",
    see: "Gelesenen Text ansehen",
    replace: "Datei ersetzen",
    replacement: "Datei als Ersatz für {title}",
    refresh: "Jetzt aktualisieren",
    reread: "Erneut lesen",
    deleteTitle: "„{title}“ löschen?",
    deleteSite: "Antworten stützen sich dann auf keine ihrer Seiten mehr.",
    deletePage:
      "Antworten stützen sich dann nicht mehr darauf. Beim nächsten Lesen der Website kommt die Seite zurück, falls es sie noch gibt.",
    deleteOther: "Antworten stützen sich dann nicht mehr darauf.",
  },
  source: {
    updated: "Aktualisiert: <time></time>",
    earlier: "Antworten stützen sich vorerst auf diese frühere Version.",
    read: "Gelesener Text",
    unread: "Es wurde noch nichts gelesen.",
    firstPassages: "Dies sind die ersten {shown, number} von {count, number} Textstellen. Durchsucht werden alle.",
  },
  question: {
    title: "Frage ausprobieren",
    description: "Sehen Sie die Textstellen, auf die sich eine Antwort stützen würde.",
    label: "Frage",
    example: "Wann haben Sie geöffnet?",
    passages: "Textstellen",
    found: "{count, plural, one {# Textstelle} other {# Textstellen, die beste zuerst}}",
    nothing:
      "Es wurde nichts gefunden. Versuchen Sie andere Wörter oder fügen Sie eine Quelle hinzu, die das beantwortet.",
    page: "Seite {page, number}",
    slide: "Folie {slide, number}",
    sheet: "Blatt {sheet}",
  },
  errors: {
    changes: {
      tooFast: "Das Wissen wird zu schnell geändert.",
      tooManySearches: "Es gibt zu viele Suchanfragen.",
      tooManyBases: "Hier gibt es bereits 1.000 Wissensbasen. Löschen Sie zuerst eine.",
      noRoom:
        "In den Wissensbasen dieser Website ist dafür kein Platz mehr. Löschen Sie einige Quellen oder bitten Sie um mehr Speicherplatz.",
    },
    reading: {
      guessedEncoding:
        "Als Zeichencodierung wurde {encoding} angenommen. Falls „{sample}“ falsch aussieht, speichern Sie die Datei als UTF-8 und ersetzen Sie sie.",
      neverFinished: "Das Lesen wurde {attempts}-mal begonnen und nie beendet. Versuchen Sie es später erneut.",
      noText: "Es wurde kein Text gefunden.",
      keptFailing:
        "Die Indexierung ist wiederholt fehlgeschlagen; der Grund steht im Serverprotokoll. Versuchen Sie es später erneut.",
    },
    address: {
      invalid: "Dies ist keine Webadresse. Geben Sie eine wie example.com/help an.",
      scheme: "Nur Adressen, die mit http oder https beginnen, können gelesen werden.",
      credentials: "Lassen Sie Name und Passwort vor dem @ weg. Nur öffentliche Seiten können gelesen werden.",
      several: "Geben Sie jeweils nur eine Adresse an.",
      tooLong: "Diese Adresse hat mehr als {most, number} Zeichen.",
      private:
        "Dies ist keine öffentliche Adresse. Andere Adressen werden nur gelesen, wenn der Betreiber sie freigibt.",
    },
    request: {
      tooLarge: "Dies überschreitet das Limit von {megabytes} MB.",
      unknownName: "Der Name der Website wurde im DNS nicht gefunden. Prüfen Sie die Schreibweise.",
      expiredCertificate: "Das TLS-Zertifikat der Website ist abgelaufen.",
      untrustedCertificate:
        "Das TLS-Zertifikat der Website ist nicht vertrauenswürdig oder gilt für einen anderen Namen.",
      noTls:
        "Es kam keine TLS-Verbindung zustande. Falls die Website kein https hat, beginnen Sie ihre Adresse mit http://.",
      tooSlow: "Die Website hat zu lange für die Antwort gebraucht. Das Limit beträgt {seconds} Sekunden.",
      refused: "Der Server der Website hat die Verbindung nicht angenommen.",
      brokeOff: "Die Antwort der Website brach ab oder war beschädigt.",
      botProtection:
        "Der Bot-Schutz der Website hat den Crawler abgewiesen. Bitten Sie ihren Inhaber, KnowledgeBot zuzulassen.",
      forbidden:
        "Die Website hat den Crawler abgewiesen (403). Die Seite ist womöglich privat oder vor Bots geschützt.",
      tooMany: "Die Website meldete wiederholt zu viele Anfragen (429).",
      serverFailed: "Der Server der Website meldete einen Fehler ({status}).",
      otherStatus: "Die Website antwortete mit Status {status} statt mit einer Seite.",
      stayAway: "Die Website bat den Crawler, länger als {minutes} Minuten zu warten. Versuchen Sie es später erneut.",
    },
    page: {
      notFound: "Diese Seite wurde nicht gefunden ({status}).",
      empty: "Die Website hat eine leere Seite gesendet.",
      noText: "Auf dieser Seite wurde kein Text gefunden.",
      needsScript:
        "Diese Seite ist ohne JavaScript leer, und der Crawler führt keines aus. Fügen Sie stattdessen ihren Text ein.",
      damaged: "Diese Seite ist beschädigt und kann nicht gelesen werden.",
      overLimit: "Diese Seite überschreitet das Limit ({limit}).",
      needsMore: "Das Lesen dieser Seite überschreitet das Limit ({limit}).",
      badRedirect: "Diese Adresse leitet zu etwas weiter, das keine Webadresse ist.",
      otherSite:
        "Diese Adresse leitet zu einer anderen Website weiter: {address}. Fügen Sie jene Adresse hinzu, wenn sie gelesen werden soll.",
      tooManyRedirects: "Diese Adresse überschreitet das Limit von {most} Weiterleitungen.",
      isSitemap: "Dies ist eine Sitemap. Fügen Sie sie als ganze Website hinzu, um ihre Seiten zu lesen.",
      notSitemap: "Die Datei ist keine Sitemap oder ist entpackt größer als 20 MB.",
      notFetched: "Diese Seite wurde nicht innerhalb von 12 Stunden abgerufen. Versuchen Sie es erneut.",
    },
    omitted: {
      disallowed: "Die robots.txt der Website erlaubt das Lesen dieser Seite nicht.",
      noindex: "Diese Seite soll nicht indexiert werden (noindex).",
      missing: "Diese Seite wurde nicht gefunden.",
      elsewhere: "Diese Adresse leitet zu einer anderen Website weiter.",
      outside: "Dies liegt außerhalb des angegebenen Ordners.",
      unreadable: "Dies ist weder eine Seite noch ein lesbares Dokument.",
      endless: "Diese Adresse wiederholt sich.",
      signIn: "Diese Seite verlangt eine Anmeldung. Nur öffentliche Seiten können gelesen werden.",
    },
    omissions: {
      disallowed: "Seiten, die robots.txt nicht erlaubt, wurden ausgelassen, etwa {address}.",
      noindex: "Seiten, die nicht indexiert werden sollen (noindex), wurden ausgelassen, etwa {address}.",
      missing: "Links zu nicht gefundenen Seiten wurden ausgelassen, etwa {address}.",
      elsewhere: "Adressen, die zu anderen Websites führen, wurden ausgelassen, etwa {address}.",
      outside: "Seiten außerhalb des angegebenen Ordners wurden ausgelassen, etwa {address}.",
      unreadable: "Dateien, die weder Seiten noch Dokumente sind, wurden ausgelassen, etwa {address}.",
      endless: "Adressen, die sich wiederholen, wurden ausgelassen, etwa {address}.",
      signIn: "Anmeldeseiten wurden ausgelassen, etwa {address}.",
    },
    crawl: {
      noRobots: "{reason} Solange ihre robots.txt nicht lesbar ist, darf nichts gelesen werden.",
      longPause: "robots.txt verlangt eine längere Pause als das Limit von {seconds} Sekunden.",
      sitemapUnread: "Die Sitemap {address} wurde nicht gelesen. {reason}",
      keptFailing:
        "Der Abruf ist wiederholt fehlgeschlagen; der Grund steht im Serverprotokoll. Versuchen Sie es später erneut.",
      siteKeptFailing: "Das Crawling wurde beendet, weil die Website wiederholt ausfiel. {reason}",
      nothingRead:
        "Keine Seite dieser Website konnte gelesen werden. Die Gründe stehen bei ihren Seiten und in den Hinweisen.",
      onlyOnePage:
        "Die Website zeigt derzeit nur eine Seite, wie bei Wartungsarbeiten. Ihre übrigen Seiten wurden daher behalten.",
      tooMuchData: "Das Crawling endete beim Limit von 1 GB.",
      tooLong: "Das Crawling endete beim Limit von 12 Stunden.",
      depth:
        "Seiten, die mehr als 10 Links vom Start oder einer Sitemap entfernt sind, liegen über dem Limit und wurden ausgelassen.",
      sitemaps: "Es wurden nur 50 Sitemaps gelesen; das ist das Limit.",
      variants:
        "Von Adressen, die sich nur in ihren Parametern unterscheiden, wurden nur 100 versucht; das ist das Limit.",
      addresses: "Es wurden nur 5.000 Adressen versucht; das ist das Limit.",
      pages:
        "Es wurden nur 1.000 Seiten behalten; das ist das Limit. Fügen Sie Teile der Website über ihre eigenen Adressen hinzu.",
    },
    import: {
      sameColumn: "Fragen und Antworten müssen in verschiedenen Spalten stehen.",
      noColumns: "Diese Datei braucht eine Spalte mit Fragen und eine mit Antworten, mit einem Paar pro Zeile.",
      partly:
        "{refusal} Die ersten {count, number} Paare wurden importiert. Ein erneuter Import der Datei fügt den Rest hinzu.",
      sheetLeftOut:
        "Das Tabellenblatt {sheet} wurde ausgelassen, da es keine Spalten mit den Überschriften Frage und Antwort hat.",
      noQuestion: "Die Frage fehlt.",
      noAnswer: "Die Antwort fehlt.",
      longQuestion: "Die Frage ist länger als {most, number} Zeichen.",
      row: "Zeile {row}",
      rowOfSheet: "Zeile {row} von {sheet}",
      repeats: "Sie wiederholt {place}.",
      otherAnswer: "Die Frage hat in {place} eine andere Antwort.",
      aboveHeadings: "Sie steht über den Überschriften.",
      repeatsHeadings: "Sie wiederholt die Überschriften.",
      tooManyCells:
        "Sie hat mehr Zellen als die Tabelle Spalten. Setzen Sie Text, der das Trennzeichen enthält, in Anführungszeichen.",
    },
    pause: {
      unpaid:
        "Für das Embedding-Modell gibt es keinen Schlüssel. Ein Admin kann unter Einstellungen → Anbieter einen hinzufügen.",
      resized:
        "Das Embedding-Modell hat sich unter demselben Namen geändert. Ein Admin kann die Suche nach Bedeutung unter Einstellungen → Modelle aus- und wieder einschalten.",
      busy: "Das Embedding-Modell ist ausgelastet oder nicht erreichbar.",
      badKey:
        "Der Schlüssel für das Embedding-Modell funktioniert nicht. Den Grund sieht ein Admin unter Einstellungen → Anbieter.",
      noVectors:
        "Das Embedding-Modell existiert nicht oder liefert keine Vektoren. Ein Admin kann unter Einstellungen → Modelle ein anderes wählen.",
      unpriced:
        "Ein Budget ist als Geldbetrag festgelegt, aber der Preis des Embedding-Modells ist unbekannt. Ein Admin kann ihn unter Einstellungen → Preise angeben.",
      budget:
        "Vom Monatsbudget des Kunden oder der Website ist zu wenig übrig. Ein Admin kann es unter Einstellungen → Budgets erhöhen.",
      limit:
        "Die Nutzung in diesem Monat hat das Limit der Website erreicht. Ein Admin sieht es unter Einstellungen → Abrechnung.",
      unknown: "Das Embedding ist fehlgeschlagen; der Grund steht im Serverprotokoll.",
    },
  },
} satisfies Translation<"knowledge">;
