import type { Translation } from "../shapes";

export default {
  page: {
    title: "Vos données",
    description:
      "Récupérez une copie de ce qui est enregistré ici, ou supprimez-le. Les administrateurs ne peuvent pas lire vos discussions.",
    keysKept: "Les clés que vous avez enregistrées sont conservées, mais ne sont pas utilisées.",
    seeKeys: "Les voir",
  },
  retention: {
    title: "Durée de conservation des discussions",
    kept: "Une discussion est conservée jusqu’à ce que la personne qui l’a commencée la supprime.",
    deleted: "Une discussion est supprimée après {days, plural, one {# jour} other {# jours}} sans nouveau message.",
  },
  account: {
    title: "Votre compte",
  },
  download: {
    title: "Télécharger vos données",
    description:
      "Un fichier zip contenant votre profil, votre utilisation et tous les messages de vos discussions, y compris les tentatives précédentes.",
    button: "Télécharger",
  },
  delete: {
    title: "Supprimer votre compte",
    description:
      "Vos discussions sont supprimées avec lui. Le journal d’audit conserve votre adresse à côté de vos modifications.",
    button: "Supprimer le compte",
    question: "Supprimer votre compte ?",
    warning:
      "Vos discussions et tout ce qui n’appartient qu’à vous sont supprimés immédiatement. Cette action est irréversible : téléchargez-les d’abord si vous souhaitez les garder.",
    confirm: "Supprimer mon compte",
  },
  eraseDialog: {
    typeToConfirm: "Saisissez {slug} pour confirmer",
    password: "Votre mot de passe",
  },
  errors: {
    tooManyExports: "Trop d’exports.",
    onlyOwner: "Vous êtes le seul propriétaire. Nommez d’abord un autre propriétaire.",
  },
} satisfies Translation<"leaving">;
