import type { Translation } from "../shapes";

export default {
  errors: {
    tooFast: "Les messages sont envoyés trop vite.",
    searchingTooFast: "Vos recherches sont trop rapprochées.",
    emptyMessage: "Écrivez un message ou joignez un fichier.",
    tooManyFiles: "Un message peut contenir au maximum {limit, number} fichiers.",
    noImages: "Ce modèle ne lit pas les images. Choisissez un autre modèle ou retirez l’image.",
    notStopped: "La réponse ne s’est pas encore arrêtée. Réessayez dans un instant.",
    notWaiting: "Cette discussion n’attend pas cette autorisation. Rechargez-la.",
    otherVersion: "Une autre version de cette réponse est affichée. Rechargez la discussion.",
    alreadyDeclined: "Cette action a déjà été refusée.",
    alreadyAllowed: "Cette action a déjà été autorisée.",
    otherAssistant: "Cette discussion n’a pas été commencée avec cet assistant. Démarrez-en une nouvelle avec lui.",
    assistantGone:
      "L’assistant de cette discussion n’est plus disponible. Vous pouvez la lire ou en démarrer une nouvelle.",
    assistantElsewhere: "Cet assistant appartient à un autre espace de travail.",
    withPerson: "Une personne a pris le relais dans cette discussion.",
    tooManyPinned: "Vous avez épinglé 50 discussions, ce qui est la limite. Désépinglez-en une d’abord.",
    withSupport: "{refusal} Pour obtenir de l’aide, contactez {support}.",
    needsAdmin: "L’assistant est indisponible tant qu’un administrateur n’est pas intervenu.",
    noDefaultModel: "Il n’y a pas encore de modèle par défaut. Choisissez un modèle.",
    unpaid:
      "{code, select, allowance_exhausted {L’utilisation incluse ce mois-ci est épuisée.} other {Il n’y a pas de clé de fournisseur pour ce modèle.}} {role, select, member {Demandez à un administrateur d’ajouter une clé dans Paramètres → Fournisseurs.} other {Ajoutez une clé dans Paramètres → Fournisseurs.}}",
    modelNotOffered:
      "Ce modèle n’est pas proposé ici. {hasPicker, select, true {Choisissez-en un autre.} other {Rechargez la page.}}",
    notWithOwnKey:
      "Cet assistant ne peut pas utiliser votre clé personnelle. Choisissez un autre modèle ou demandez à un administrateur d’ajouter une clé.",
    toolGone: "L’assistant ne dispose plus de cet outil.",
    toolOff: "Un administrateur a désactivé cet outil.",
    toolChanged: "Cet outil a changé depuis qu’il a été demandé.",
    toolNeedsApproval: "Cet outil nécessite désormais une autorisation préalable.",
    toolTakesNoSignIn:
      "Ce serveur d’outils n’est pas configuré pour une connexion. Il faut d’abord choisir qui s’y connecte.",
    toolSignInChanged: "Cette connexion vient d’être modifiée. Réessayez.",
  },
  endings: {
    interrupted: "La réponse a été interrompue. Réessayez.",
    noAnswer: "L’assistant n’a pas pu répondre. Réessayez dans un instant.",
    notSaved: "Cette réponse n’a pas pu être enregistrée. Copiez-la si besoin, puis réessayez.",
    onlyThought:
      "Le modèle a atteint sa limite de longueur alors qu’il réfléchissait encore. Réessayez ou demandez-en moins.",
    atCeiling: "La réponse a été coupée à la longueur maximale d’une réponse. Demandez la suite.",
    bad_request:
      "Le modèle n’a pas pu traiter cette demande. Essayez-en une plus courte ou prévenez un administrateur.",
    empty: "La réponse était vide. Réessayez.",
    too_long: "Cette discussion est trop longue pour le modèle. Démarrez-en une nouvelle ou envoyez moins de texte.",
    refused: "Le modèle a refusé de répondre.",
    planAccess:
      "L’accès à {provider} inclus dans votre forfait ne fonctionne pas. Ajoutez votre propre clé dans Paramètres → Fournisseurs.",
    aboutKey: "{cause} Consultez Paramètres → Fournisseurs.",
  },
  causes: {
    invalid_key: "{provider} a refusé la clé : elle est incorrecte, révoquée ou expirée.",
    needs_workspace: "{provider} a besoin de l’identifiant de l’espace de travail que cette clé doit utiliser.",
    no_credit: "Le compte {provider} n’a plus de crédit ou a atteint son plafond de dépenses.",
    restricted:
      "{provider} reconnaît la clé, mais ne l’autorise pas à faire cela. Vérifiez ses autorisations, sa région et ses règles d’IP.",
    key_unreadable:
      "La clé {provider} enregistrée n’a pas pu être ouverte, rien n’a donc été envoyé. Contactez l’opérateur ou ajoutez de nouveau la clé.",
    key_service_down: "Le service qui ouvre les clés enregistrées n’a pas répondu.",
    blocked_address:
      "L’adresse de {provider} n’est pas publique, rien n’a donc été envoyé. L’opérateur peut l’autoriser.",
    redirected: "{provider} a répondu par une redirection, qui n’est pas suivie. Vérifiez l’adresse.",
    unreachable: "Impossible de joindre {provider}.",
    timeout: "{provider} n’a pas répondu à temps.",
    rate_limited: "{provider} limite la fréquence d’utilisation de cette clé.",
    overloaded: "{provider} est surchargé ou a rencontré une erreur.",
    cut_off: "{provider} a interrompu sa réponse.",
    bad_response: "{provider} a envoyé une réponse illisible ou trop volumineuse.",
    model_not_found: "{provider} ne propose pas ce modèle, ou cette clé n’y a pas accès.",
    bad_request: "{provider} a refusé la requête, jugée non valide.",
    unsendable: "Ce modèle de {provider} ne peut pas traiter cette demande, rien n’a donc été envoyé.",
    empty: "{provider} a envoyé une réponse vide.",
    too_long:
      "Cette discussion est trop longue pour le modèle de {provider}. Démarrez-en une nouvelle ou envoyez moins de texte.",
    refused: "{provider} a refusé de répondre.",
  },
  limits: {
    subject:
      "{limit, select, allowance {Le quota inclus ce mois-ci} cap {Le quota mensuel de jetons du forfait} widget {Le budget quotidien de cette discussion} workspace {Le budget mensuel de l’espace de travail « {workspace} »} member {Votre budget mensuel} other {Le budget mensuel de ce site}}",
    object:
      "{limit, select, allowance {le quota inclus ce mois-ci} cap {le quota mensuel de jetons du forfait} widget {le budget quotidien de cette discussion} workspace {le budget mensuel de l’espace de travail « {workspace} »} member {votre budget mensuel} other {le budget mensuel de ce site}}",
    spent: "{subject} est épuisé.",
    tooLittle: "{subject} ne suffit plus pour une demande de cette longueur.",
    busy: "Ce qui reste sur {object} est réservé aux réponses en cours. Réessayez dans un instant.",
    cut: "La réponse a été écourtée pour ne pas dépasser {object}.",
    notApplicable: "{subject} ne peut pas être appliqué tant qu’un administrateur n’est pas intervenu.",
    unpriced:
      "{subject} est exprimé en devise, et ce modèle n’a pas de prix connu. {role, select, admin {Choisissez un autre modèle ou définissez son prix dans Paramètres → Tarifs.} other {Choisissez un autre modèle ou demandez à un administrateur de définir son prix.}}",
    raise:
      "{role, select, admin {Augmentez-le dans Paramètres → Budgets.} other {Demandez à un administrateur de l’augmenter.}}",
    addKey:
      "{role, select, admin {Ajoutez une clé dans Paramètres → Fournisseurs.} other {Demandez à un administrateur d’ajouter une clé dans Paramètres → Fournisseurs.}}",
    largerPlan:
      "{role, select, admin {Un forfait supérieur l’augmente.} other {Demandez un forfait supérieur à un administrateur.}}",
  },
  notices: {
    atLength: "La réponse a atteint la limite de longueur du modèle.",
    notSearched:
      "La recherche dans les sources de l’assistant a échoué, cette réponse a donc été rédigée sans elles. Réessayez.",
    messagesLeftOut:
      "Cette discussion dépasse ce que le modèle peut lire : ses messages les plus anciens n’ont pas été pris en compte pour cette réponse.",
    imagesLeftOut:
      "Le modèle n’a pas pu traiter toutes les images : {count, plural, one {la plus ancienne n’a pas été prise} other {les # plus anciennes n’ont pas été prises}} en compte pour cette réponse.",
    viewsLeftOut:
      "Le modèle n’a pas eu la place d’examiner certaines pages numérisées ou certaines parties d’une longue image.",
    noTools: "Ce modèle n’a pas pu utiliser les outils de l’assistant et a donc répondu sans eux.",
    someTools: "L’assistant a plus d’outils que ce modèle ne peut en gérer : certains ont donc été écartés.",
    toolLimit:
      "L’assistant a atteint la limite d’utilisation des outils pour une réponse et a répondu avec ce qu’il avait.",
  },
  tools: {
    searchTitle: "Rechercher dans la base de connaissances",
    found: "{count, plural, =0 {Aucun passage trouvé.} one {# passage trouvé.} other {# passages trouvés.}}",
    foundIn: "{count, plural, one {# passage trouvé} other {# passages trouvés}} dans :\n{titles}",
    failedWith: "L’outil a échoué. Voici le message d’origine.\n\n{report}",
    unknownWith: "Impossible de savoir si l’outil s’est exécuté. Voici le message d’origine.\n\n{report}",
    brokeOff: "La réponse s’est interrompue pendant cette action : impossible de savoir si elle a été effectuée.",
    unanswered: "La discussion a continué sans décision, cette action n’a donc pas été exécutée.",
    changed: "Cet outil a été modifié ou désactivé depuis la demande, il n’a donc pas été exécuté.",
    replyStopped: "La réponse a été arrêtée avant cette action, qui n’a donc pas été exécutée.",
    notAgain: "Cette action n’a pas été relancée, car le même appel a déjà été commencé et son résultat est inconnu.",
    stopped: "Cette action a été arrêtée.",
    brokeDown: "Cette action n’a pas pu être effectuée pour le moment.",
    noSuchTool: "Aucun outil ne porte ce nom.",
    badValues: "L’assistant a fourni des valeurs que cet outil n’accepte pas, il n’a donc pas été exécuté.",
    notRun: "L’outil n’a pas été exécuté.",
    stoppedBefore: "L’outil a été arrêté avant son exécution.",
    signIn: "L’outil n’a pas été exécuté. Connectez-vous d’abord à {server}.",
    adminSignIn: "L’outil n’a pas été exécuté. Un administrateur doit d’abord se connecter à {server}.",
    credentialsRefused:
      "L’outil n’a pas été exécuté. {server} a refusé ses identifiants, qu’un administrateur doit renouveler.",
    unreadable: "La réponse de l’outil est illisible : il a pu s’exécuter ou non.",
  },
  untitled: "Nouvelle discussion",
  export: {
    you: "Vous",
    attached: "Pièce jointe : {name}",
    status: "({status, select, streaming {en cours} stopped {arrêtée} interrupted {interrompue} other {échec}})",
    tool: "Outil :",
    declined: "Refusé.",
    unfinished: "Non terminé.",
  },
} satisfies Translation<"replies">;
