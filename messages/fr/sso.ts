import type { Translation } from "../shapes";

export default {
  title: "Authentification unique",
  signIn: {
    button: "Authentification unique",
    or: "ou",
    workEmail: "E-mail professionnel",
    continue: "Continuer",
    usePassword: "Utiliser un mot de passe",
  },
  step: {
    description: "Votre organisation exige ici votre compte professionnel. Connectez-vous avec {email} pour continuer.",
  },
  link: {
    description: "Connectez-vous ici avec le compte que vous utilisez au travail.",
    account: "Compte professionnel",
    connected: "Associé",
    notConnected: "Non associé",
    onlyWay: "Vous vous connectez uniquement avec ce compte.",
    connect: "Associer",
    disconnect: "Dissocier",
    disconnectTitle: "Dissocier votre compte professionnel ?",
    disconnectHint:
      "Vous vous connecterez avec votre mot de passe. Les autres appareils connectés avec votre compte professionnel seront déconnectés.",
  },
  confirm: {
    explanation:
      "Pour confirmer votre identité, reconnectez-vous à votre compte professionnel. Vous reviendrez ensuite ici.",
    button: "Confirmer votre identité",
    done: "Votre compte professionnel a confirmé votre identité.",
  },
  password: {
    addressFixed: "Cette adresse provient de votre compte professionnel.",
    unused: "Vous vous connectez avec votre compte professionnel et n’utilisez pas de mot de passe ici.",
    choose: "Ajouter un mot de passe",
    linkSent: "Un lien pour choisir un mot de passe vient d’être envoyé à {email}.",
  },
  ending: {
    adminTitle: "Nommer {name} administrateur ?",
    warning:
      "Cette personne s’est connectée par l’authentification unique d’un client, qui ne pourra plus ouvrir son compte. Elle sera déconnectée et perdra les jetons d’API, les clés personnelles et la validation en deux étapes ajoutés depuis. Elle recevra un e-mail et devra peut-être choisir un nouveau mot de passe.",
  },
  test: {
    title: "Tester l’authentification unique",
    description:
      "Ce test vérifie la configuration avec votre compte professionnel, sans connecter personne ici. Les administrateurs de ce site voient le résultat et les informations envoyées par votre fournisseur.",
    expired: "Ce lien a expiré ou a été remplacé. Demandez-en un nouveau.",
    start: "Lancer le test",
    again: "Tester à nouveau",
    passed: "Le test a réussi avec {email}.",
    failed: "Le test a échoué.",
    claims: "Attributs reçus",
    toSettings: "Retour aux paramètres",
  },
  failed: {
    title: "L’authentification unique a échoué",
    back: "Retour",
  },
  problems: {
    expired: "Cette connexion a expiré ou a été lancée dans un autre navigateur. Recommencez.",
    denied: "La connexion a été annulée, ou votre organisation ne l’a pas autorisée.",
    unreachable: "Le service de connexion de votre organisation n’a pas répondu. Réessayez dans un instant.",
    misconfigured:
      "L’authentification unique est mal configurée, ou son secret a expiré. Prévenez votre service informatique.",
    invalid:
      "La réponse du service de connexion de votre organisation n’a pas pu être vérifiée. Si cela se reproduit, prévenez votre service informatique.",
    unverified:
      "Votre compte professionnel n’a pas d’adresse e-mail vérifiée. Demandez à votre service informatique de la vérifier.",
    wrong_domain: "Ce compte n’appartient pas à votre organisation. Réessayez avec votre compte professionnel.",
    has_account:
      "Cette adresse a déjà un compte ici, qui n’est pas associé à votre compte professionnel. Connectez-vous avec votre mot de passe ou réinitialisez-le. Vous pourrez ensuite associer les deux dans Paramètres → Sécurité.",
    invited: "Une invitation vous a été envoyée. Utilisez le lien qu’elle contient.",
    removed: "Votre compte a été supprimé de ce site. Demandez une invitation pour y revenir.",
    seats_full: "Ce site n’a plus de place disponible. Demandez à un administrateur d’en libérer une, puis réessayez.",
    suspended: "Ce site est suspendu : personne ne peut le rejoindre pour le moment.",
    other_account:
      "Vous avez utilisé le compte professionnel d’une autre personne, ou un compte ayant une autre adresse. Réessayez avec le vôtre.",
    not_fresh:
      "Votre compte professionnel ne vous a pas demandé de vous reconnecter. Déconnectez-vous de ce compte, puis réessayez.",
    busy: "La connexion est impossible pour le moment. Réessayez dans une minute.",
  },
  errors: {
    noProvider:
      "L’authentification unique n’est pas configurée pour cette adresse. Vérifiez-la ou utilisez votre mot de passe.",
    notHere:
      "Votre compte professionnel ne peut pas être utilisé sur ce site. Demandez à l’assistance où vous connecter.",
    mustStayLinked: "Votre compte professionnel est nécessaire pour vous connecter ici : il ne peut pas être dissocié.",
    passwordNeeded: "Saisissez votre mot de passe.",
    confirmFirst: "Confirmez d’abord votre identité en vous reconnectant à votre compte professionnel.",
  },
  mail: {
    subject: "Votre mode de connexion à {brand} a changé",
    text: "À la suite d’une modification par un administrateur, votre compte professionnel ne permet plus de vous connecter en tant que {email}. Votre compte et vos discussions sont conservés. Si vous n’avez pas de mot de passe, ou si le vôtre ne fonctionne pas, choisissez-en un nouveau.",
    cleared:
      "Par sécurité, la validation en deux étapes, les jetons d’API et les clés personnelles ajoutés depuis la première utilisation de votre compte professionnel ici ont été supprimés.",
  },
} satisfies Translation<"sso">;
