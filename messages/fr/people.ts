import type { Translation } from "../shapes";

export default {
  page: {
    title: "Personnes",
    description: "Qui peut se connecter, et avec quels droits. Personne ici ne peut lire les discussions des autres.",
    descriptionForManager: "Qui peut se connecter à {workspace}. Personne ici ne peut lire les discussions des autres.",
  },
  searchAmong: "Rechercher des {noun} ({count})",
  roleHints: {
    member: "Discute dans ses espaces de travail.",
    manager: "Gère aussi les personnes d’un client et consulte son relevé.",
    admin: "Gère aussi les clés, la marque et les personnes.",
    owner: "A tous les droits et gère les autres propriétaires.",
  },
  invite: {
    title: "Inviter",
    byMail: "Chaque personne reçoit un e-mail avec un lien pour choisir un mot de passe.",
    withoutMail:
      "Ce site ne peut pas envoyer d’e-mails : vous obtenez pour chaque personne un lien à lui transmettre vous-même.",
    addresses: "Adresses e-mail",
    addressesHint: "Saisissez une adresse ou collez une liste de {max} adresses au plus. Les noms y sont ignorés.",
    role: "Rôle",
    workspace: "Espace de travail",
    send: "Envoyer les invitations",
    createLinks: "Créer des liens d’invitation",
  },
  results: {
    label: "Résultats",
    allInvited: "{invited, plural, one {# personne invitée} other {# personnes invitées}}",
    someRefused:
      "{invited, plural, one {# personne invitée} other {# personnes invitées}}, {refused, plural, one {# non invitée} other {# non invitées}}",
    mailed: "L’invitation est envoyée.",
    mailFailed: "L’e-mail n’a pas pu être envoyé. Renvoyez-le ci-dessous.",
    link: "Lien pour {email}",
    copyLink: "Copier le lien pour {email}",
    allLinks: "Tous les liens",
    copyAllLinks: "Copier tous les liens",
    passOn:
      "Aucun e-mail n’a été envoyé pour les liens affichés ici. Transmettez chacun à son destinataire : il est valable sept jours et ne sert qu’une fois.",
  },
  waiting: {
    title: "Invitations en attente",
    noun: "invitations",
  },
  invitation: {
    expired: "Expirée",
    roleIn: "{role} dans {workspace}",
    until: "jusqu’au <date></date>",
    ended: "expirée le <date></date>",
    resend: "Renvoyer",
    resent: "Une nouvelle invitation a été envoyée à {email}.",
    mailFailed: "L’e-mail n’a pas pu être envoyé. Réessayez.",
    newLink: "Nouveau lien",
    newLinkTitle: "Envoyez ce lien à {email}",
    newLinkDescription: "Il est valable sept jours et ne sert qu’une fois. Le lien précédent ne fonctionne plus.",
    revoke: "Révoquer",
    revokeLabel: "Révoquer l’invitation de {email}",
    revokeTitle: "Révoquer cette invitation ?",
    revokeDescription: "Le lien pour {email} ne fonctionnera plus.",
  },
  members: {
    title: "Membres",
    empty: "Il n’y a encore aucun membre.",
    noun: "personnes",
  },
  member: {
    you: "Vous",
    noWorkspace: "Dans aucun espace de travail",
    roleLabel: "Rôle de {email}",
    roleChanged:
      "{name} a désormais le rôle {role, select, owner {de propriétaire} admin {d’administrateur} manager {de responsable} other {de membre}}.",
    changeRole: "Changer le rôle",
    giveUpTitle: "Renoncer à votre rôle {role, select, owner {de propriétaire} other {d’administrateur}} ?",
    giveUpDescription: "Vous ne pourrez pas le reprendre vous-même.",
    makeOwnerTitle: "Nommer {name} propriétaire ?",
    makeOwnerDescription: "Un propriétaire a tous les droits ici, y compris celui de vous retirer.",
    removeLabel: "Retirer {email}",
    removeTitle: "Retirer {name} ?",
    removeAsAdmin:
      "La session de {email} sera fermée immédiatement. Son compte, toutes ses discussions et ses propres clés de fournisseur seront supprimés définitivement, et les invitations envoyées par cette personne ne fonctionneront plus.{canReturn, select, yes { Son domaine est ouvert aux inscriptions : elle pourrait donc créer un nouveau compte.} other {}}",
    removeAsManager:
      "La session de {email} sera fermée immédiatement, et cette personne perdra ici son accès et ses discussions. Cette action est irréversible.",
    removed: "{name} ne fait plus partie des membres.",
  },
  signupDomains: {
    title: "Inscription libre",
    description:
      "Toute personne qui confirme une adresse de l’un de ces domaines rejoint {workspace} et voit ce qui y est partagé.",
    descriptionAtHome:
      "Toute personne qui confirme une adresse de l’un de ces domaines rejoint {workspace} et voit ce qui y est partagé. Indiquez les domaines d’un client sur la page de ce client.",
    withoutMail:
      "Ce site ne peut pas envoyer d’e-mails, donc personne ne peut confirmer son adresse. L’inscription libre reste désactivée en attendant.",
    label: "Domaines de messagerie",
    hint: "Séparez-les par des virgules. Laissez ce champ vide pour n’admettre que sur invitation.",
    save: "Enregistrer les domaines",
    saved: "Les domaines sont enregistrés.",
    turnedOff: "L’inscription libre est désactivée.",
    page: "Page d’inscription",
  },
  errors: {
    notAnAddress: "Ce n’est pas une adresse e-mail. Une adresse ressemble à nom@example.com, sans espace ni virgule.",
    noAddress: "Indiquez au moins une adresse e-mail.",
    listTooLong: "Cette liste contient {count} adresses. Invitez-en {max} au plus à la fois.",
    tooManyMails:
      "Trop d’invitations ont été envoyées : la limite est de 300 par jour, 100 par responsable et 5 par adresse.",
    tooManyWaiting: "2 000 invitations sont déjà en attente. Révoquez-en d’abord quelques-unes.",
    hasAccount: "{email} a déjà un compte ici.",
    notFromHere: "Impossible d’inviter {email} depuis cette page. Demandez à l’assistance d’ajouter cette personne.",
    invitedAsOwner: "{email} a reçu une invitation en tant que propriétaire. Seul un propriétaire peut la modifier.",
    lastOwner: "Il doit toujours y avoir un propriétaire. Nommez d’abord une autre personne propriétaire.",
    onlyOwner: "Seul un propriétaire peut modifier ou retirer un propriétaire.",
    whichWorkspace: "Précisez lequel de ses espaces de travail cette personne doit gérer.",
    renamedTooOften: "Vous avez changé de nom trop souvent.",
    notADomain: "« {text} » n’est pas un domaine de messagerie. Indiquez ce qui suit le @, par exemple example.com.",
    publicDomain:
      "N’importe qui peut obtenir une adresse chez {domain}, donc n’importe qui pourrait s’inscrire et utiliser vos clés. Invitez plutôt ces personnes.",
    domainsChanged:
      "Quelqu’un a remplacé les domaines par : {domains}. Vérifiez les vôtres, puis enregistrez à nouveau.",
    noDomains: "aucun",
    domainTaken: "Les personnes de {domain} rejoignent déjà {workspace}. Retirez d’abord le domaine de cet espace.",
    twinAddress: "Cette boîte e-mail a déjà un compte ici, sous une autre orthographe. Utilisez celui-là.",
  },
  mail: {
    invitation: {
      subject: "Invitation à rejoindre {site}",
      fromSite:
        "Nous vous invitons à rejoindre {site}{role, select, owner { en tant que propriétaire} admin { en tant qu’administrateur} manager { en tant que responsable} other {}}.",
      fromPerson:
        "{name} ({email}) vous invite à rejoindre {site}{role, select, owner { en tant que propriétaire} admin { en tant qu’administrateur} manager { en tant que responsable} other {}}.",
      action: "Accepter l’invitation",
      note: "Ce lien est valable sept jours et ne sert qu’une fois. Si vous n’attendiez pas cette invitation, vous pouvez ignorer cet e-mail.",
    },
  },
} satisfies Translation<"people">;
