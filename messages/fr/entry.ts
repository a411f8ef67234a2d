import type { Translation } from "../shapes";

export default {
  email: "E-mail",
  signIn: "Se connecter",
  signOut: "Se déconnecter",
  backToSignIn: "Retour à la connexion",
  siteDescription: "Discutez avec {name}.",
  links: {
    support: "Assistance",
    terms: "Conditions",
    privacy: "Confidentialité",
  },
  linkRequest: {
    submit: "Recevoir un lien",
    again: "Redemander",
  },
  spentLink: {
    title: "Ce lien a déjà été utilisé ou a expiré",
    description: "Un lien est valable une heure et ne sert qu’une fois.",
    askAgain: "Demander un nouveau lien",
    invitation:
      "S’il vous a servi à créer votre compte, connectez-vous. Sinon, demandez-en un nouveau à la personne qui vous l’a envoyé.",
  },
  forgotPassword: {
    pageTitle: "Réinitialiser votre mot de passe",
    title: "Mot de passe oublié ?",
    byMail: {
      description: "Nous vous enverrons par e-mail un lien pour en choisir un nouveau.",
      sent: "Si un compte est associé à cette adresse, un lien vient d’y être envoyé. Il est valable une heure.",
    },
    withoutMail: {
      description:
        "Ce site ne peut pas envoyer d’e-mails : votre lien sera transmis à la personne qui gère son serveur.",
      sent: "Si un compte est associé à cette adresse, la personne qui gère le serveur peut maintenant vous transmettre le lien. Il est valable une heure.",
    },
  },
  join: {
    pageTitle: "Créer votre compte",
    title: "Rejoindre {site}",
    description: "Choisissez un mot de passe pour commencer.",
    descriptionWithRole:
      "{role, select, owner {Cette invitation vous donne le rôle de propriétaire.} admin {Cette invitation vous donne le rôle d’administrateur.} other {Cette invitation vous donne le rôle de responsable.}} Choisissez un mot de passe pour commencer.",
    name: "Votre nom",
    password: "Mot de passe",
    submit: "Créer le compte",
  },
  register: {
    pageTitle: "Créer un compte",
    description: "Indiquez votre adresse professionnelle et nous vous enverrons un lien pour la confirmer.",
    sent: "Un e-mail vient d’être envoyé à cette adresse. Son lien est valable une heure.",
    closedTitle: "Les comptes sont créés sur invitation",
    closedDescription: "Demandez à un administrateur de {site} de vous inviter.",
  },
  arrive: {
    pageTitle: "Bienvenue",
    title: "Bienvenue sur {site}",
    signingIn: "Connexion en cours…",
  },
  suspended: {
    pageTitle: "Site suspendu",
    title: "Le site {site} est suspendu",
    description: "Les discussions sont indisponibles pour le moment. Rien n’a été supprimé.",
    reason: "Motif, visible des seuls administrateurs : <text>{reason}</text>",
    signIn: "Se connecter pour récupérer vos données",
  },
  mail: {
    stop: "Ne plus recevoir ces e-mails",
    linkNote:
      "Ce lien est valable une heure et ne sert qu’une fois. Si vous ne l’avez pas demandé, ignorez cet e-mail : rien n’a changé.",
    choosePassword: "Choisir un nouveau mot de passe",
    confirm: {
      subject: "Confirmez votre adresse pour {site}",
      text: "Pour terminer la création de votre compte sur {site}, choisissez un mot de passe.",
      action: "Créer votre compte",
    },
    reset: {
      subject: "Réinitialisez votre mot de passe pour {site}",
      text: "Quelqu’un a demandé la réinitialisation du mot de passe de {email} sur {site}.",
    },
    hasAccount: {
      subject: "Vous avez déjà un compte sur {site}",
      text: "Quelqu’un a essayé de s’inscrire avec {email}. Connectez-vous comme d’habitude ou, si vous avez oublié votre mot de passe, choisissez-en un nouveau.",
    },
    refusal: {
      subject: "Vous ne pouvez pas vous inscrire sur {site}",
      text: "Quelqu’un a essayé de s’inscrire avec {email}, ce qui est impossible pour cette adresse. Si c’était vous, demandez à l’assistance de vous ajouter.",
    },
  },
  workspaceSwitcher: {
    label: "Espace de travail :",
  },
  errors: {
    emailNeeded: "Indiquez l’adresse e-mail avec laquelle vous vous connecterez.",
    byInvitation: "Ici, les comptes sont créés sur invitation. Demandez-en une à un administrateur.",
    domainNotAdmitted:
      "Les adresses de ce domaine ne permettent pas de s’inscrire ici. Utilisez votre adresse professionnelle ou demandez une invitation à un administrateur.",
    tooManyLinks: "Trop de liens ont été demandés. Cherchez-en un précédent dans vos e-mails.",
    alreadyInvited: "Une invitation vous a été envoyée. Utilisez plutôt le lien qu’elle contient.",
  },
} satisfies Translation<"entry">;
