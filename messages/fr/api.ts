import type { Translation } from "../shapes";

export default {
  page: {
    title: "API",
    description:
      "Utilisez l’assistant depuis votre propre code, ou depuis tout outil qui accepte une adresse compatible OpenAI. Les appels comptent dans votre utilisation et vos budgets.",
  },
  tokens: {
    "new": "Nouveau jeton",
    own: "Vos jetons",
    none: "Aucun jeton pour l’instant",
    noneHint: "Créez-en un par programme, afin de pouvoir les révoquer séparément.",
    others: "Jetons des autres personnes",
    othersHint: "Seuls les administrateurs les voient.",
    noun: "jetons",
  },
  row: {
    expired: "Expiré",
    forPrompts: "Pour les prompts",
    lastUsed: "Dernière utilisation le <time></time>",
    neverUsed: "Jamais utilisé",
    expires: "Expire le <time></time>",
  },
  revoke: {
    verb: "Révoquer",
    label: "Révoquer {name}",
    question: "Révoquer « {name} » ?",
    warning: "Tout ce qui utilise ce jeton sera refusé dès sa prochaine requête. Cette action est irréversible.",
    done: "Jeton révoqué.",
  },
  connect: {
    title: "Connexion",
    description: "Indiquez à votre outil cette URL de base, et un jeton comme clé API.",
    openApi: "Consulter la référence de l’API",
    baseUrl: "URL de base",
    copyExample: "Copier l’exemple",
  },
  dialog: {
    forModels: "Il peut appeler des modèles en votre nom, et rien d’autre.",
    forPrompts: "Il peut lire, tester et publier tous les prompts en votre nom, tant que vous êtes administrateur.",
    create: "Créer le jeton",
    nameExample: "Bot d’assistance",
    purpose: "Usage",
    callingModels: "Appeler des modèles",
    keepingPrompts: "Gérer les prompts dans Git",
    workspace: "Espace de travail",
    workspaceHint: "Ses clés et son budget s’appliquent.",
    expires: "Expiration",
    never: "Jamais",
    inDays: "Dans {days, plural, one {# jour} other {# jours}}",
    inMostDays: "Dans {days, plural, one {# jour} other {# jours}}, le maximum autorisé",
  },
  created: {
    title: "Copiez votre jeton",
    description: "Il ne sera plus affiché. Conservez-le comme un mot de passe.",
    label: "Jeton",
  },
  errors: {
    turnedOff: "Un administrateur a désactivé l’API pour les membres.",
    lastsTooLong: "Ici, un jeton peut durer au plus {days, plural, one {# jour} other {# jours}}.",
    tooMany: "Vous avez atteint la limite de 50 jetons d’API. Révoquez-en d’abord un.",
  },
} satisfies Translation<"api">;
