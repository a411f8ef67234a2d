import type { Translation } from "../shapes";

export default {
  page: {
    title: "Fournisseurs",
    description: "Avec votre propre clé, vos discussions chez ce fournisseur vous sont facturées.",
    startChat: "Démarrer une discussion",
    turnedOff:
      "Un administrateur a désactivé les clés personnelles : les discussions utilisent donc celles qu’il fournit.",
    yourKeys: "Vos clés",
    addProvider: "Ajouter un fournisseur",
    addFirst: "Ajoutez votre première clé",
    choose: "Choisissez le fournisseur chez qui vous avez un compte.",
    more: "Autres fournisseurs",
    onlyStored: "Ces clés sont enregistrées et, si possible, vérifiées. Elles ne servent pas aux discussions.",
  },
  tiles: {
    add: "Ajouter {provider}",
  },
  card: {
    notForChat: "Non utilisé pour les discussions",
    add: "Ajouter une clé",
    onlyYou: "Vous uniquement",
    onlyYouButOff: "Vous uniquement (les clés personnelles sont désactivées)",
  },
  status: {
    unchecked: "Non vérifiée",
    valid: "Fonctionne",
    invalid: "Refusée",
    no_credit: "Crédit épuisé",
    restricted: "Restreinte",
    unreachable: "Injoignable",
    unreadable: "Illisible",
    off: "Désactivée",
  },
  row: {
    added: "Ajoutée le <time></time>",
    used: "Utilisée {count, plural, one {une fois} other {# fois}}, dernière utilisation le <time></time>",
    neverUsed: "Jamais utilisée",
    isActive: "La clé {name} est active",
    options: "Options de {name}",
    check: "Vérifier maintenant",
    works: "La clé {name} fonctionne.",
    worksAndLists:
      "La clé {name} fonctionne et propose {count, plural, one {# modèle} other {# modèles}} de discussion.",
  },
  delete: {
    question: "Supprimer « {name} » ?",
    warning:
      "La clé est effacée ici définitivement, et les discussions cessent aussitôt de l’utiliser. Elle reste valide chez son fournisseur tant que vous ne l’y révoquez pas.",
    verb: "Supprimer la clé",
    done: "La clé {name} est supprimée.",
  },
  dialog: {
    title: "Ajouter une clé pour {provider}",
    onlyStored: "Elle est enregistrée pour vous, mais ne sert pas aux discussions.",
    billed:
      "Les discussions qui l’utilisent sont facturées à ce compte. Elle est vérifiée par une toute petite requête.",
    sentToServer:
      "Les discussions qui l’utilisent sont envoyées à ce serveur. Elle est vérifiée par une toute petite requête.",
    saved: "{status, select, valid {La clé fonctionne et est enregistrée.} other {La clé est enregistrée.}}",
    savedFor: "{saved} Elle ne sera envoyée qu’à {address}.",
  },
  form: {
    provider: "Fournisseur",
    key: "Clé API",
    getKey: "Obtenir une clé chez {provider}",
    noKeyNeeded: "Laissez ce champ vide si le serveur ne demande pas de clé.",
    nameExample: "Production",
    nameHint: "Facultatif. Il aide à distinguer les clés.",
    promise:
      "La clé est chiffrée avant d’être enregistrée et n’est envoyée qu’à son fournisseur. Aucun écran ne l’affiche ensuite, hormis ses quatre derniers caractères.",
    saveAnyway: "Enregistrer quand même",
    checking: "Vérification…",
    submit: "Vérifier et enregistrer",
  },
  fields: {
    baseUrl: {
      label: "URL de base",
      hint: "L’adresse à laquelle Ollama, vLLM, SGLang ou une passerelle sert le protocole d’OpenAI.",
    },
    endpoint: {
      label: "Point de terminaison",
      hint: "Le point de terminaison de la ressource, ou simplement son nom.",
    },
    deployments: {
      label: "Noms des déploiements",
      hint: "Tels qu’ils figurent sous « Déploiements ». Ils peuvent différer des noms des modèles.",
    },
    region: {
      label: "Région",
      hint: "La région dans laquelle la clé a été créée.",
    },
    anthropicWorkspaceId: {
      label: "ID de l’espace de travail Anthropic",
      hint: "Indiqué dans la Claude Console, sous « Workspaces ».",
    },
  },
  problems: {
    missing: "Collez la clé.",
    cutOff:
      "Cette copie semble tronquée. Une console n’affiche la clé entière qu’une fois, à sa création : copiez celle-là, ou créez-en une nouvelle.",
    hasSpace: "Cette clé contient un espace ou un saut de ligne. Copiez la clé seule, d’un seul tenant.",
    strangeCharacter:
      "Cette clé contient un caractère qu’aucune clé ne comporte. Copiez-la de nouveau depuis sa source.",
    tooLong: "Une clé peut comporter au plus {max} caractères.",
    tooShort: "C’est trop court pour être une clé. Copiez-la en entier.",
    openAiAdminKey:
      "C’est une clé d’administration OpenAI, qui gère une organisation et ne permet pas de discuter. Créez une clé de projet.",
    anthropicAdminKey:
      "C’est une clé d’administration Anthropic, qui gère une organisation et ne permet pas de discuter. Créez une clé API.",
    anthropicOAuthToken:
      "C’est un jeton OAuth Anthropic issu d’un abonnement Claude, et non une clé API. Créez une clé API.",
    googleOAuthToken: "C’est un jeton OAuth Google, qui expire dans l’heure. Créez une clé API dans AI Studio.",
    awsAccessKeyId: "C’est un ID de clé d’accès AWS. Créez plutôt une clé API Bedrock.",
    otherProvider: "Cela ressemble à une clé pour {owner}, et non pour {provider}.",
    wrongPrefix:
      "Les clés {provider} commencent par {second, select, none {« {first} »} other {« {first} » ou « {second} »}}, ce qui n’est pas le cas de celle-ci.{guess, select, yes { Elle ressemble à une clé pour OpenAI ou DeepSeek.} other {}}",
  },
  link: {
    title: "Ajouter votre clé",
    expired: "Ce lien a déjà été utilisé ou a expiré",
    askAgain: "Demandez-en un nouveau à la personne qui vous l’a envoyé.",
    heading: "Ajouter une clé pour {workspace}",
    description:
      "Les discussions de cet espace de travail seront facturées à votre compte chez le fournisseur. Les personnes qui gèrent {brand} ne peuvent pas voir la clé.",
    saved: "Votre clé {provider}, qui se termine par {ending}, est enregistrée. Vous pouvez fermer cette page.",
  },
  errors: {
    turnedOff: "Un administrateur a désactivé les clés personnelles.",
    tooMany: "La limite de 200 clés est atteinte. Supprimez-en d’abord une.",
    tooManyChecks: "Trop de vérifications de clés.",
    endpointIsForAdmins: "Seul un administrateur peut ajouter un point de terminaison compatible OpenAI.",
    badEndpoint:
      "Indiquez le nom ou le point de terminaison de la ressource Azure, par exemple https://my-resource.openai.azure.com.",
    badDeployments:
      "Indiquez au moins un déploiement, avec des lettres, des chiffres, des points, des tirets et des tirets bas.",
    badRegion: "Indiquez la région AWS de la clé, par exemple us-east-1.",
    badWorkspaceId: "Un ID d’espace de travail Anthropic commence par « wrkspc_ ».",
    keyInClear: "Ce champ contient la clé elle-même et serait affiché en clair. Retirez-en la clé.",
    checkFailed: "La vérification de la clé a échoué.",
    notEncrypted: "La clé n’a pas pu être chiffrée et n’a donc pas été enregistrée. Réessayez dans un instant.",
    maybeOtherRegion: "{cause} Une clé destinée à une autre région donne le même résultat.",
    noChatModels: "{provider} ne propose aucun modèle de discussion. Vérifiez son adresse.",
    noSuchDeployment:
      "Cette ressource n’a pas de déploiement nommé « {name} ». Utilisez le nom du déploiement, qui peut différer de celui de son modèle.",
    cannotBeChecked: "{provider} n’offre aucun moyen gratuit de vérifier une clé.",
  },
  mail: {
    stopped: "La clé « {name} » ne fonctionne plus",
    invalid: "Son fournisseur la refuse. Remplacez-la par une nouvelle clé.",
    no_credit: "Son compte n’a plus de crédit. Ajoutez du crédit chez le fournisseur, puis vérifiez la clé.",
    unreadable: "Elle ne peut plus être déchiffrée. Saisissez-la de nouveau.",
    open: "Voir les fournisseurs",
  },
} satisfies Translation<"keys">;
