import type { Translation } from "../shapes";

export default {
  share: "Partager",
  shared: "Partagée",
  stop: "Arrêter le partage",
  stopped: "Le lien ne fonctionne plus.",
  dialog: {
    title: "Partager cette discussion",
    description:
      "Le lien montre votre nom, le titre de la discussion, ainsi que les messages et fichiers échangés jusqu’ici. Vos ajouts et modifications restent privés tant que vous ne le mettez pas à jour.",
    readers:
      "Seuls les membres de « {workspace} » et les administrateurs peuvent la lire. Ils doivent avoir le lien et se connecter.",
    create: "Créer le lien",
    update: "Mettre à jour le lien",
    view: "Voir l’aperçu",
    asOf: "Il montre la discussion telle qu’elle était le <time></time>.",
    behind: "La discussion a changé depuis.",
    agencyLink: "Lien sur ce site",
    agencyLinkHint:
      "Ce lien mène au site de l’espace de travail. Pour ceux qui se connectent ici, comme les administrateurs, utilisez celui-ci :",
  },
  list: {
    title: "Discussions partagées",
    description: "Les discussions pour lesquelles vous avez créé un lien. Personne d’autre ne voit cette liste.",
    noun: "discussions",
    emptyTitle: "Aucun partage",
    empty: "Pour qu’un collègue puisse lire une discussion, ouvrez-la et choisissez Partager.",
    manage: "Gérer",
    manageLabel: "Gérer le lien vers {title}",
  },
  open: {
    title: "Ouvrir un lien",
    description: "Si vous avez reçu une discussion sur le site d’un client, collez son lien pour la lire ici.",
    verb: "Ouvrir",
    invalid: "Ce n’est pas un lien vers une discussion partagée. Vérifiez que vous l’avez copié en entier.",
  },
  page: {
    sharedBy: "Partagée par {name}",
    sharedWithYou: "Partagée avec vous",
    toChats: "Vos discussions",
    question: "Message",
    showMore: "Afficher les messages suivants ({count, number})",
    noReply: "Il n’y a pas eu de réponse.",
    end: "Fin de la discussion partagée. Elle est en lecture seule.",
  },
  errors: {
    tooMany: "Vous avez partagé 1 000 discussions, ce qui est la limite. Arrêtez d’abord un partage.",
    ended: "Ce lien n’est plus valable, ou concerne un autre espace de travail.",
    updated: "Ce lien a été mis à jour. Rechargez la page.",
  },
} satisfies Translation<"sharing">;
