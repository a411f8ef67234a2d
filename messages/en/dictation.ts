export default {
  start: "Dictate",
  label: "Dictation",
  asking: "Waiting for the microphone…",
  recording: "Recording",
  time: "{elapsed} of {longest}",
  done: "Done",
  transcribing: "Transcribing…",
  kept: "Your recording is kept until you cancel or leave this chat.",
  denied: "This site may not use your microphone. Allow it in your browser’s settings for this site, then try again.",
  noMicrophone: "No microphone was found. Connect one, then try again.",
  unavailable: "The microphone could not be started. Another program may be using it.",
  silence: "No speech was heard. Check that your microphone is not muted.",
  notLoaded: "Dictation could not be loaded. Check your connection, then reload the page.",
  // Of every transcription, for a summary too.
  errors: {
    tooManyRecordings: "Too many recordings are being sent.",
    notAudio: "This is not an MP3, M4A, WAV, FLAC, Ogg or WebM recording.",
    noTranscription: "Recordings cannot be transcribed here. Paste the text instead.",
    addKey: "Transcribing audio needs a key for {providers}. Add one in Settings → Providers.",
    askForKey:
      "Transcribing audio needs a key for {providers}. Ask an administrator to add one in Settings → Providers.",
    notTranscribed: "The recording was not transcribed. {cause}",
    unreadableAudio: "This recording could not be read. It may be damaged, or too long.",
  },
} as const;
