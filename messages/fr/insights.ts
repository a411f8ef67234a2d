import type { Translation } from "../shapes";

export default {
  screen: {
    title: "Statistiques",
    description: "L’utilisation des assistants, et ce à quoi ils n’ont pas su répondre. Les jours sont en UTC.",
    period: "Période",
    lastDays: "{days, number} derniers jours",
    lastYear: "12 derniers mois",
  },
  scope: {
    client: "Client",
    allClients: "Tous les clients",
    assistant: "Assistant",
    allAssistants: "Tous les assistants",
  },
  names: {
    ofClient: "{name} pour {workspace}",
    noAssistant: "Aucun assistant",
    deletedAssistant: "Assistant supprimé",
    deletedWorkspace: "Espace de travail supprimé",
  },
  measures: {
    conversations: "Discussions",
    visitors: "Visiteurs",
    members: "Membres",
    leads: "Contacts",
    handoffs: "Transferts",
    ratedGood: "Avis positifs",
    good: "Positifs",
    bad: "Négatifs",
    share: "{good, number} sur {all, number}",
    cost: "Coût",
    unknownCost: "Inconnu",
    providerCost: "Coût fournisseur",
  },
  trend: {
    empty: "Il n’y a rien à afficher pour cette période.",
    chart: "{measure} au fil du temps. Les chiffres figurent dans le tableau ci-dessous.",
    showTable: "Le graphique sous forme de tableau",
    table: "{measure} au fil du temps",
    date: "Date",
  },
  breakdown: {
    client: {
      title: "Par client",
      table: "Chiffres par client",
      column: "Client",
    },
    assistant: {
      title: "Par assistant",
      table: "Chiffres par assistant",
      column: "Assistant",
    },
    showFewer: "Afficher moins",
    showAll: "Afficher les {count, number}",
  },
  questions: {
    title: "Questions sans réponse",
    description:
      "Les plus fréquentes viennent en premier, quelle que soit la période. Celle d’un membre n’apparaît que s’il la partage.",
    noun: "questions",
    status: "Statut",
    open: {
      name: "Ouvertes",
      empty: "Aucune question ouverte",
      emptyHint:
        "La question d’un visiteur apparaît ici si la réponse ne cite aucune source, reçoit un avis négatif ou aboutit à un transfert.",
    },
    answered: {
      name: "Traitées",
      empty: "Aucune question traitée",
      emptyHint: "Une question arrive ici dès que vous y ajoutez une réponse.",
    },
    dismissed: {
      name: "Ignorées",
      empty: "Aucune question ignorée",
      emptyHint: "Une question que vous ignorez arrive ici et peut être rouverte.",
    },
  },
  question: {
    notShared: "Avis d’un membre, sans la question",
    asked: "Posée {count, number} fois",
    causes: {
      uncited: "Aucune source citée",
      thumbsDown: "Avis négatif",
      handoff: "Transfert",
    },
    answer: "Répondre",
    read: "Lire",
    dismiss: "Ignorer",
    reopen: "Rouvrir",
  },
  exchanges: {
    title: "Ce qui a été dit",
    question: "Question",
    reply: "Réponse",
    reason: "Motif",
    openChat: "Ouvrir la discussion",
    fromMember: "D’un membre",
  },
  answer: {
    title: "Répondre à cette question",
    description:
      "{name} s’en servira pour répondre à tout le monde : n’y mettez pas de données personnelles. Cela devient aussi un cas de test.",
    verb: "Ajouter la réponse",
    question: "Question",
    answer: "Réponse",
    fromStaff: "C’est ce que l’équipe a répondu dans la boîte de réception.",
    base: "Base de connaissances",
    newBase: "Une nouvelle : {name}",
    forAllClients: "Tous les clients peuvent voir cette question et sa réponse",
    forAllClientsHint: "Elle a été posée chez {workspace}, et cette base de connaissances appartient à toute l’agence.",
    added: "La réponse et son cas de test ont été ajoutés.",
    addedWithoutCase: "La réponse a été ajoutée. L’assistant n’a plus de place pour un autre cas de test.",
    readOnlyTitle: "Question sans réponse",
    noBase: "Il n’y a ici aucune base de connaissances à laquelle vous puissiez ajouter une réponse.",
  },
  errors: {
    noBase: "Cette question n’a aucun assistant doté d’une base de connaissances que vous puissiez compléter.",
    basesFull: "Cet assistant a 20 bases de connaissances et plus de place pour la sienne.",
  },
} satisfies Translation<"insights">;
