import type { Translation } from "../shapes";

export default {
  page: {
    title: "Discuter avec {brand}",
    needsScript: "Cette discussion nécessite JavaScript.",
  },
  launcher: {
    open: "Ouvrir la discussion",
    close: "Fermer la discussion",
    loading: "Chargement…",
    failed: "Impossible de charger la discussion. Veuillez réessayer plus tard.",
  },
  standard: {
    greeting: "Bonjour ! Comment puis-je vous aider ?",
    consent: "J’accepte que {brand} conserve ces informations et les utilise pour me recontacter.",
  },
  optOut: {
    title: "Ne plus recevoir les réponses par e-mail ?",
    text: "Les réponses aux discussions sur ce site ne seront plus envoyées à votre adresse.",
    button: "Ne plus recevoir ces e-mails",
    doneTitle: "C’est fait",
    doneText: "Vous ne recevrez plus par e-mail les réponses aux discussions sur ce site.",
    expiredTitle: "Introuvable",
    expiredText: "Ce lien a expiré. Utilisez celui d’un e-mail plus récent.",
  },
  mail: {
    subject: "{brand} a répondu à votre message",
    action: "Poursuivre la discussion",
    noteWithLink:
      "Le bouton ne fonctionne qu’une fois, pendant 7 jours. Toute personne qui l’utilise peut lire votre discussion. Cette adresse a été indiquée dans une discussion avec {brand}. Si ce n’était pas vous, ignorez cet e-mail.",
    noteWithoutLink:
      "Pour répondre, ouvrez la discussion sur le site. Cette adresse a été indiquée dans une discussion avec {brand}. Si ce n’était pas vous, ignorez cet e-mail.",
  },
  errors: {
    cannotAnswer: "L’assistant ne peut pas répondre pour le moment. Vous pouvez laisser un message à l’équipe.",
    noFiles: "Cette discussion n’accepte pas de fichiers.",
    tooLong: "Un message ne peut pas dépasser {most, number} caractères.",
    formTooOften: "Ce formulaire a été envoyé trop souvent.",
    tooManyChats: "Trop de discussions ont été ouvertes depuis votre réseau.",
    openedTooOften: "Vous avez ouvert cette discussion trop souvent.",
    ended: "Cette discussion est terminée. Commencez-en une nouvelle.",
    detailsFirst: "Veuillez d’abord indiquer vos coordonnées.",
    signInFirst: "Connectez-vous au site pour utiliser cette discussion.",
    noContactForm: "Cette discussion n’a pas de formulaire de contact.",
    personHasJoined: "Un conseiller a rejoint cette discussion. Commencez-en une nouvelle pour interroger l’assistant.",
    linkSpent: "Ce lien a déjà été utilisé ou a expiré.",
  },
} satisfies Translation<"visitors">;
