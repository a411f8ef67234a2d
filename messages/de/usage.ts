import type { Translation } from "../shapes";

export default {
  mine: {
    title: "Nutzung",
    description: "Ihre Nutzung im {month}.",
    requests: "Anfragen",
    tokensSent: "Gesendete Tokens",
    tokensReceived: "Empfangene Tokens",
  },
  budgets: {
    title: "Budgets",
    description:
      "Eine Anfrage wird abgelehnt, wenn von einem dieser Budgets zu wenig übrig ist. Im {month} beginnen sie von vorn.",
    member: "Ihr Budget",
    workspace: "Budget Ihres Arbeitsbereichs",
    tenant: "Budget dieser Website",
    spent: "Aufgebraucht",
    used: "{share, number, percent} verbraucht",
    usedWithFigures: "{share, number, percent} verbraucht: {figures}",
    money: "{spent} von {amount}",
    tokens: "{spent, number} von {amount, number} Tokens",
    both: "{first} sowie {second}",
  },
  monthPicker: {
    label: "Monat",
    previous: "Vorheriger Monat",
    next: "Nächster Monat",
  },
  footnotes: {
    unpriced: "* Ohne {calls, plural, one {# Aufruf, dessen Preis} other {# Aufrufe, deren Preis}} nicht bekannt ist.",
    estimated:
      "≈ Enthält eine Schätzung für {calls, plural, one {# Aufruf, dessen} other {# Aufrufe, deren}} Tokens nicht gemeldet wurden.",
  },
  statement: {
    title: "Monatsabrechnung",
    heading: "Monatsabrechnung für {workspace}",
    soFar: "{month}, bisher",
    toEarnings: "Einnahmen",
    toSettings: "Einstellungen",
    print: "Drucken",
    copies: {
      label: "Ausfertigung",
      client: "Kundenexemplar",
      agency: "Internes Exemplar",
    },
    empty: "Es gab keine Nutzung, daher wird nichts berechnet.",
    charges: "Beträge",
    columns: {
      item: "Posten",
      calls: "Aufrufe",
      tokens: "Tokens",
      cost: "Anbieterkosten",
      markup: "Aufschlag",
      charge: "Betrag",
    },
    lines: {
      monthlyFee: "Monatliche Gebühr",
      seats: "{seats, plural, one {# Platz} other {# Plätze}} zu je {price}",
      usage: "Nutzung",
      otherModels: "Andere Modelle",
      searchByMeaning: "Suche nach Bedeutung",
      total: "Gesamt",
    },
    unknown: "Unbekannt",
    notes: {
      markup: "Der Aufschlag beträgt {percent, number} %.",
      inDollars: "In US-Dollar, ohne Steuern.",
      converted:
        "Beträge in {currency}, ohne Steuern. Die Nutzung wird zum Kurs von {rate} {currency} je US-Dollar umgerechnet.",
      seats: "Als Plätze zählt die höchste Zahl an Personen, die gleichzeitig dabei waren.",
      zone: "Der Monat wird nach UTC gezählt.",
    },
  },
  activity: {
    title: "Der Monat in Zahlen",
    visitorChats: "Website-Chats",
    leads: "Kontakte",
    handoffs: "An eine Person übergeben",
    memberChats: "Team-Chats",
    ratedUp: "Gut bewertete Antworten",
    ratedDown: "Schlecht bewertete Antworten",
  },
  markup: {
    button: "Aufschlag: {percent, number} %",
    ofWorkspace: "Aufschlag für diesen Arbeitsbereich",
    byDefault: "Standardaufschlag",
    description:
      "Wird ab {month} auf die Anbieterkosten aufgeschlagen. Frühere Monatsabrechnungen bleiben unverändert.",
    percent: "Prozent",
    hint: "Leer lassen, um den Standardaufschlag zu verwenden.",
    save: "Aufschlag speichern",
  },
  mail: {
    budgetReached: "Ihr Monatsbudget ist zu {percent, number} % verbraucht",
    budgetUsedUp: "Ihr Monatsbudget ist aufgebraucht",
    advice:
      "Aufrufe, die es überschreiten würden, werden abgelehnt, bis es erhöht wird oder der Monat endet. Ein Admin kann es erhöhen.",
    spentAndAdvice: "{spent} {advice}",
    spent: "{figures} verbraucht.",
    spentAndRefused: "{figures} verbraucht, und der Rest reichte für eine Anfrage nicht aus.",
    dollars: "{amount, number, ::currency/USD}",
    belowOneCent: "{amount, number, ::currency/USD @#}",
    open: "Nutzung öffnen",
  },
} satisfies Translation<"usage">;
