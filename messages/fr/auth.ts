import type { Translation } from "../shapes";

export default {
  language: {
    label: "Langue",
    automatic: "Automatique",
  },
  password: {
    label: "Mot de passe",
    "new": "Nouveau mot de passe",
    hint: "Au moins {min, number} caractères.",
    show: "Afficher le mot de passe",
    hide: "Masquer le mot de passe",
    revokeTokens: "Révoquer aussi mes jetons d’API",
    revokeTokensHint:
      "Toute personne connaissant l’ancien mot de passe a pu en créer un. Les programmes qui les utilisent auront besoin de nouveaux jetons.",
  },
  signIn: {
    title: "Se connecter",
    welcome: "Bon retour parmi nous",
    description: "Connectez-vous à {brand}.",
    forgot: "Mot de passe oublié ?",
    register: "Créer un compte",
    agencies: "Vous dirigez une agence ? <find>Retrouvez son site</find> ou <signUp>inscrivez-vous</signUp>.",
  },
  code: {
    title: "Validation en deux étapes",
    description: "Vous vous connectez avec {email}.",
    label: "Code de validation",
    hint: "Les six chiffres affichés par votre application d’authentification.",
    recoveryLabel: "Code de récupération",
    recoveryHint:
      "Chacun ne sert qu’une fois. S’il ne vous en reste plus, demandez à l’assistance de réinitialiser votre validation en deux étapes.",
    useRecovery: "Utiliser un code de récupération",
    useApp: "Utiliser l’application d’authentification",
    verify: "Valider",
  },
  setup: {
    title: "Configurer la validation en deux étapes",
    required:
      "{brand} demande un code d’une application d’authentification à chaque connexion. La configuration prend une minute.",
    continue: "Continuer",
    scan: "Scannez ce code avec une application d’authentification, comme Google Authenticator, Microsoft Authenticator ou votre gestionnaire de mots de passe.",
    qrCode: "Code QR pour votre application d’authentification",
    orType: "Ou <open>ouvrez l’application sur cet appareil</open>, ou saisissez cette clé :",
    copyKey: "Copier la clé",
    turnOn: "Activer",
  },
  recovery: {
    explanation:
      "Conservez ces codes de récupération en lieu sûr. Si vous perdez votre téléphone, chacun permet de vous connecter une fois. Ils ne seront plus affichés.",
    list: "Codes de récupération",
    copy: "Copier les codes",
    download: "Télécharger",
    saved: "Je les ai enregistrés",
  },
  reset: {
    title: "Choisissez un nouveau mot de passe",
    description: "Cela vous déconnecte de tous vos autres appareils.",
    save: "Enregistrer et se connecter",
  },
  confirmEmail: {
    title: "Confirmez votre nouvelle adresse",
    signInFirst: "Connectez-vous d’abord avec votre adresse actuelle.",
    description: "Vous vous connecterez désormais avec {email}, et non plus avec {old}.",
    confirm: "Changer mon adresse",
  },
  errors: {
    noMatch: "Cet e-mail et ce mot de passe ne correspondent à aucun compte ici.",
    tooManySignIns: "Trop de tentatives de connexion.",
    busy: "Trop de personnes se connectent en ce moment.",
    unavailable: "La connexion n’est pas disponible pour le moment. Réessayez dans un instant.",
    signInNeeded:
      "{done, select, account {Votre compte est prêt} other {Votre mot de passe est modifié}}, mais la connexion a échoué. Connectez-vous avec votre nouveau mot de passe {seconds, plural, =0 {dans un instant} one {dans # seconde} other {dans # secondes}}.",
    wrongPassword: "Ce n’est pas votre mot de passe.",
    tooManyPasswords: "Trop de mots de passe erronés.",
    weakPassword: "Ce mot de passe est trop faible. Choisissez-en un autre.",
    passwordTooLong: "Ce mot de passe est trop long. Il peut faire jusqu’à 72 octets.",
    passwordControls: "Un mot de passe ne peut pas contenir de caractères de contrôle.",
    codeRequired: "Saisissez le code de votre application d’authentification ou un code de récupération.",
    ssoRequired: "Connectez-vous avec votre compte professionnel pour continuer.",
    secondFactorRequired: "Configurez la validation en deux étapes pour continuer.",
    wrongCode: "Ce code est erroné ou a déjà été utilisé.",
    wrongSetupCode:
      "Ce code est erroné. Vérifiez que votre téléphone règle l’heure automatiquement, puis saisissez le code affiché maintenant.",
    tooManyCodes: "Trop de codes erronés.",
    tooManyChanges: "Vous l’avez demandé trop souvent.",
    factorUnreadable:
      "Les codes de votre application ne peuvent pas être vérifiés. Utilisez un code de récupération, puis reconfigurez l’application.",
    noSetup: "Aucune configuration n’est en cours. Recommencez.",
    isOff: "La validation en deux étapes est désactivée.",
    mustStayOn: "La validation en deux étapes est obligatoire ici et ne peut pas être désactivée.",
    notYourOwn: "Modifiez la vôtre dans Paramètres → Sécurité.",
    addressFromSso: "Votre adresse provient de votre compte professionnel et ne peut pas être modifiée ici.",
    addressJustFreed:
      "Un compte avec cette adresse a été supprimé ce mois-ci. Vous pourrez l’utiliser le mois prochain.",
    addressTaken: "Cette adresse a déjà un compte ici.",
    sameAddress: "C’est déjà votre adresse.",
    noMail: "Ce site ne peut pas envoyer d’e-mails, une nouvelle adresse ne peut donc pas être confirmée.",
  },
  mail: {
    ifNotYou: "Si vous ne vous y attendiez pas, changez votre mot de passe dès maintenant et prévenez l’assistance.",
    password: {
      subject: "Votre mot de passe pour {brand} a changé",
      text: "Le mot de passe de {email} a changé et les autres appareils ont été déconnectés. Si ce n’était pas vous, réinitialisez-le maintenant.",
      tokensRevoked: "Tous les jetons d’API de ce compte ont été révoqués.",
      reset: "Réinitialiser votre mot de passe",
    },
    factor: {
      subject: "Validation en deux étapes de votre compte {brand}",
      added:
        "Une application d’authentification a été configurée pour votre compte. La connexion demande désormais l’un de ses codes.",
      removed: "La validation en deux étapes a été désactivée pour votre compte.",
      reset:
        "L’assistance a réinitialisé votre validation en deux étapes et toutes vos sessions ont été fermées. Connectez-vous et reconfigurez-la.",
      newCodes: "De nouveaux codes de récupération ont été créés pour votre compte. Les anciens ne fonctionnent plus.",
      recoveryCodeUsed:
        "L’un de vos codes de récupération vient d’être utilisé. {left, plural, =0 {Il n’en reste aucun.} one {Il en reste #.} other {Il en reste #.}}",
    },
    address: {
      confirmSubject: "Confirmez votre nouvelle adresse pour {brand}",
      confirmText: "Vous avez demandé à vous connecter désormais à {brand} avec {email}.",
      confirm: "Confirmer cette adresse",
      note: "Le lien ne sert qu’une fois, pendant une heure. Si vous ne l’avez pas demandé, ignorez cet e-mail : rien n’a changé.",
      taken:
        "Quelqu’un a demandé à associer un compte {brand} à cette adresse, qui y a déjà un compte. Rien n’a changé.",
      changedSubject: "Votre adresse pour {brand} a changé",
      changedText:
        "Le compte de {old} a désormais l’adresse {email}. Si ce n’était pas vous, prévenez immédiatement l’assistance.",
    },
  },
} satisfies Translation<"auth">;
