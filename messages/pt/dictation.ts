import type { Translation } from "../shapes";

export default {
  start: "Ditar",
  label: "Ditado",
  asking: "Aguardando o microfone…",
  recording: "Gravando",
  time: "{elapsed} de {longest}",
  done: "Concluir",
  transcribing: "Transcrevendo…",
  kept: "Sua gravação fica guardada até você cancelar ou sair desta conversa.",
  denied:
    "Este site não tem permissão para usar seu microfone. Permita o uso nas configurações do site no navegador e tente novamente.",
  noMicrophone: "Nenhum microfone foi encontrado. Conecte um e tente novamente.",
  unavailable: "Não foi possível iniciar o microfone. Outro programa pode estar usando-o.",
  silence: "Nenhuma fala foi detectada. Verifique se o microfone não está no mudo.",
  notLoaded: "Não foi possível carregar o ditado. Verifique sua conexão e recarregue a página.",
  errors: {
    tooManyRecordings: "Muitas gravações estão sendo enviadas.",
    notAudio: "Isto não é uma gravação MP3, M4A, WAV, FLAC, Ogg ou WebM.",
    noTranscription: "Não é possível transcrever gravações aqui. Cole o texto em vez disso.",
    addKey: "Transcrever áudio exige uma chave de {providers}. Adicione uma em Configurações → Provedores.",
    askForKey:
      "Transcrever áudio exige uma chave de {providers}. Peça a um administrador que adicione uma em Configurações → Provedores.",
    notTranscribed: "A gravação não foi transcrita. {cause}",
    unreadableAudio: "Não foi possível ler esta gravação. Ela pode estar danificada ou ser longa demais.",
  },
} satisfies Translation<"dictation">;
