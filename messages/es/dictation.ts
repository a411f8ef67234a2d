import type { Translation } from "../shapes";

export default {
  start: "Dictar",
  label: "Dictado",
  asking: "Esperando el micrófono…",
  recording: "Grabando",
  time: "{elapsed} de {longest}",
  done: "Listo",
  transcribing: "Transcribiendo…",
  kept: "Su grabación se conserva hasta que cancele o salga de este chat.",
  denied:
    "Este sitio no tiene permiso para usar su micrófono. Permítalo en los ajustes del sitio de su navegador y vuelva a intentarlo.",
  noMicrophone: "No se ha encontrado ningún micrófono. Conecte uno y vuelva a intentarlo.",
  unavailable: "No se ha podido iniciar el micrófono. Puede que otro programa lo esté usando.",
  silence: "No se ha detectado voz. Compruebe que el micrófono no esté silenciado.",
  notLoaded: "No se ha podido cargar el dictado. Compruebe su conexión y recargue la página.",
  errors: {
    tooManyRecordings: "Se están enviando demasiadas grabaciones.",
    notAudio: "No es una grabación MP3, M4A, WAV, FLAC, Ogg ni WebM.",
    noTranscription: "Aquí no se pueden transcribir grabaciones. Pegue el texto en su lugar.",
    addKey: "Para transcribir audio se necesita una clave de {providers}. Añada una en Ajustes → Proveedores.",
    askForKey:
      "Para transcribir audio se necesita una clave de {providers}. Pida a un administrador que añada una en Ajustes → Proveedores.",
    notTranscribed: "La grabación no se ha transcrito. {cause}",
    unreadableAudio: "No se ha podido leer esta grabación. Puede que esté dañada o sea demasiado larga.",
  },
} satisfies Translation<"dictation">;
