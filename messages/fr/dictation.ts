import type { Translation } from "../shapes";

export default {
  start: "Dicter",
  label: "Dictée",
  asking: "En attente du micro…",
  recording: "Enregistrement en cours",
  time: "{elapsed} sur {longest}",
  done: "Terminer",
  transcribing: "Transcription…",
  kept: "Votre enregistrement est conservé jusqu’à ce que vous annuliez ou quittiez cette discussion.",
  denied:
    "Ce site n’est pas autorisé à utiliser votre micro. Autorisez-le dans les paramètres du site de votre navigateur, puis réessayez.",
  noMicrophone: "Aucun micro n’a été trouvé. Branchez-en un, puis réessayez.",
  unavailable: "Impossible de démarrer le micro. Un autre programme l’utilise peut-être.",
  silence: "Aucune parole n’a été détectée. Vérifiez que votre micro n’est pas coupé.",
  notLoaded: "Impossible de charger la dictée. Vérifiez votre connexion, puis rechargez la page.",
  errors: {
    tooManyRecordings: "Trop d’enregistrements sont envoyés à la fois.",
    notAudio: "Ce n’est pas un enregistrement MP3, M4A, WAV, FLAC, Ogg ou WebM.",
    noTranscription: "Les enregistrements ne peuvent pas être transcrits ici. Collez plutôt le texte.",
    addKey: "La transcription nécessite une clé pour {providers}. Ajoutez-en une dans Paramètres → Fournisseurs.",
    askForKey:
      "La transcription nécessite une clé pour {providers}. Demandez à un administrateur d’en ajouter une dans Paramètres → Fournisseurs.",
    notTranscribed: "L’enregistrement n’a pas été transcrit. {cause}",
    unreadableAudio: "Impossible de lire cet enregistrement. Il est peut-être endommagé ou trop long.",
  },
} satisfies Translation<"dictation">;
