import type { Translation } from "../shapes";

export default {
  start: "Diktieren",
  label: "Diktat",
  asking: "Warten auf das Mikrofon …",
  recording: "Aufnahme läuft",
  time: "{elapsed} von {longest}",
  done: "Fertig",
  transcribing: "Wird transkribiert …",
  kept: "Ihre Aufnahme bleibt erhalten, bis Sie abbrechen oder diesen Chat verlassen.",
  denied:
    "Diese Website darf Ihr Mikrofon nicht verwenden. Erlauben Sie es in den Website-Einstellungen Ihres Browsers und versuchen Sie es erneut.",
  noMicrophone: "Es wurde kein Mikrofon gefunden. Schließen Sie eines an und versuchen Sie es erneut.",
  unavailable: "Das Mikrofon ließ sich nicht starten. Vielleicht verwendet es ein anderes Programm.",
  silence: "Es wurde keine Sprache erkannt. Prüfen Sie, ob Ihr Mikrofon stummgeschaltet ist.",
  notLoaded: "Das Diktat ließ sich nicht laden. Prüfen Sie Ihre Verbindung und laden Sie die Seite neu.",
  errors: {
    tooManyRecordings: "Es werden zu viele Aufnahmen gesendet.",
    notAudio: "Das ist keine Aufnahme im Format MP3, M4A, WAV, FLAC, Ogg oder WebM.",
    noTranscription: "Aufnahmen können hier nicht transkribiert werden. Fügen Sie stattdessen den Text ein.",
    addKey:
      "Zum Transkribieren ist ein Schlüssel für {providers} nötig. Fügen Sie unter Einstellungen → Anbieter einen hinzu.",
    askForKey:
      "Zum Transkribieren ist ein Schlüssel für {providers} nötig. Bitten Sie einen Admin, unter Einstellungen → Anbieter einen hinzuzufügen.",
    notTranscribed: "Die Aufnahme wurde nicht transkribiert. {cause}",
    unreadableAudio: "Diese Aufnahme ließ sich nicht lesen. Sie ist vielleicht beschädigt oder zu lang.",
  },
} satisfies Translation<"dictation">;
