import type { Translation } from "../shapes";

export default {
  screen: {
    title: "Boîte de réception",
    waiting: "{count, number} en attente",
    searchLabel: "Rechercher des discussions",
    views: {
      open: "En cours",
      "handed-off": "Transférées",
      all: "Toutes",
    },
    choose: "Choisissez une discussion",
    chooseHint: "Lisez la demande d’un visiteur, prenez le relais de l’assistant et répondez.",
  },
  list: {
    label: "Discussions",
    pages: "Pages de discussions",
    newer: "Plus récentes",
    older: "Plus anciennes",
    empty: {
      open: {
        title: "Personne n’attend",
        hint: "Une discussion apparaît ici quand un visiteur demande à parler à quelqu’un ou laisse un message.",
      },
      "handed-off": {
        title: "Aucun transfert pour l’instant",
        hint: "Toutes les discussions où un visiteur a demandé à parler à quelqu’un figurent ici.",
      },
      all: {
        title: "Aucune discussion pour l’instant",
        hint: "Ce que les visiteurs demandent à l’assistant sur le site figure ici.",
      },
      search: {
        title: "Aucune discussion ne correspond",
        hint: "Essayez d’autres mots, ou cherchez dans toutes les discussions.",
      },
    },
  },
  status: {
    waiting: "En attente",
    withStaff: "Avec {name}",
    withSomeone: "Avec un conseiller",
  },
  clients: {
    label: "Client",
    all: "Tous les clients",
  },
  facts: {
    visitor: "Visiteur {code}",
    verified: "(vérifiée)",
    notVerified: "(non vérifiée)",
    page: "Page",
    phone: "Téléphone",
    signedIn: "Connecté sur le site",
    customer: "Client {id}",
    client: "Client",
    widget: "Widget",
  },
  chat: {
    label: "Discussion",
    back: "Retour à la boîte de réception",
    handBack: "Rendre la main",
    takeOver: "Prendre le relais",
    more: "Autres actions sur cette discussion",
    close: "Clore sans répondre",
    delete: "Supprimer la discussion",
    deleteTitle: "Supprimer cette discussion ?",
    deleteWarning:
      "Elle sera définitivement supprimée, y compris pour le visiteur. Sa fiche de contact et ses autres discussions sont conservées.",
    missing: "Cette discussion est introuvable",
    missingHint: "Elle a peut-être été supprimée, ou les données du visiteur effacées.",
  },
  transcript: {
    label: "Messages",
    assistant: "Assistant",
    formerColleague: "Un ancien collègue",
    asking: "Il attend l’autorisation du visiteur.",
    endings: {
      stopped: "La réponse a été arrêtée.",
      interrupted: "La réponse a été interrompue.",
      failed: "L’assistant n’a pas pu répondre.",
    },
    ratedUp: "Jugée utile",
    ratedDown: "Jugée peu utile",
  },
  reply: {
    label: "Votre réponse",
    write: "Écrivez une réponse",
    writeAndTakeOver: "Répondre et prendre le relais",
    send: "Envoyer",
    reach: {
      live: "Le visiteur est présent dans la discussion.",
      mail: "Le visiteur est parti et recevra votre réponse par e-mail.",
      none: "Le visiteur est parti et ne verra votre réponse que s’il revient.",
    },
  },
  leads: {
    title: "Contacts",
    noun: "contacts",
    description: "Les visiteurs qui ont laissé leurs coordonnées dans la discussion, du plus récent au plus ancien.",
    export: "Exporter en CSV",
    empty: "Aucun contact pour l’instant",
    emptyHint:
      "Un visiteur apparaît ici dès qu’il remplit le formulaire de la discussion ou laisse une adresse pour recevoir une réponse.",
    onlyForReply: "A laissé cette adresse uniquement pour recevoir une réponse.",
    gaveConsent: "A donné son consentement",
    phone: "Téléphone",
    client: "Client",
    more: "Autres actions pour {name}",
    openChat: "Ouvrir sa discussion",
    delete: "Supprimer le contact",
    deleteTitle: "Supprimer ce contact ?",
    deleteWarning:
      "Le contact {name} sera définitivement supprimé, mais ses discussions sont conservées. Pour effacer tout ce qui concerne une personne, ouvrez « Données des visiteurs ».",
  },
  visitorData: {
    title: "Données des visiteurs",
    description:
      "Ce qui est conservé sur les personnes qui utilisent la discussion d’un site, et pour combien de temps.",
  },
  person: {
    title: "Rechercher une personne",
    description: "Quand quelqu’un demande une copie de ses données ou leur effacement.",
    field: "Adresse e-mail ou identifiant client",
    find: "Rechercher",
    nothingKept: "Rien n’est conservé pour {person}.",
  },
  finding: {
    atClient: "{person} chez {workspace}",
    amount:
      "{chats, plural, one {# discussion} other {# discussions}} et {leads, plural, one {# contact} other {# contacts}}",
    lastActive: "Dernière activité le <time></time>",
    export: "Exporter",
    erase: "Effacer",
    notVerified:
      "Cette adresse a été saisie dans la discussion sans être vérifiée : quelqu’un d’autre a pu l’utiliser. Lisez les discussions avant de les transmettre.",
    untitledChat: "Discussion",
    eraseTitle: "Effacer les données de cette personne ?",
    eraseWarning: "Les données de {name} seront effacées, avec {amount}. Elles ne pourront pas être récupérées.",
    erased: "Ses données ont été effacées.",
  },
  retention: {
    title: "Durée de conservation",
    description:
      "Si un visiteur ne revient pas dans ce délai, ses données sont effacées, avec ses discussions et sa fiche de contact.",
    field: "Effacer après (jours)",
    unit: "jours",
    saved: "Les données des visiteurs sont désormais conservées {days, plural, one {# jour} other {# jours}}.",
    confirmTitle: "Effacer les visiteurs après {days, plural, one {# jour} other {# jours}} ?",
    confirmWarning:
      "{visitors, plural, one {# visiteur serait effacé} other {# visiteurs seraient effacés}} sous 24 heures, avec les discussions et contacts associés. Cette action est irréversible.",
    confirmVerb: "Effacer les visiteurs inactifs",
  },
  errors: {
    tooFast: "Les réponses sont envoyées trop vite.",
    nothingKept: "Rien n’est conservé pour cette adresse ou cet identifiant client.",
  },
  mail: {
    waiting: {
      subject: "{count, plural, one {Un visiteur attend} other {# visiteurs attendent}} une réponse",
      chats:
        "Dans la boîte de réception de {workspace}, {count, plural, one {une discussion attend} other {# discussions attendent}} un conseiller.",
      byMail: "Un visiteur déjà parti reçoit votre réponse par e-mail, s’il a laissé une adresse.",
      openChat: "Ouvrir la discussion",
      openInbox: "Ouvrir la boîte de réception",
    },
  },
} satisfies Translation<"inbox">;
