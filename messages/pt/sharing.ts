import type { Translation } from "../shapes";

export default {
  share: "Compartilhar",
  shared: "Compartilhada",
  stop: "Parar de compartilhar",
  stopped: "O link não funciona mais.",
  dialog: {
    title: "Compartilhar esta conversa",
    description:
      "O link mostra seu nome, o título da conversa, as mensagens e os arquivos até agora. O que você adicionar ou editar depois continua privado até você atualizá-lo.",
    readers:
      "Somente as pessoas de “{workspace}” e os administradores podem ler. É preciso ter o link e entrar na conta.",
    create: "Criar link",
    update: "Atualizar link",
    view: "Ver como leitor",
    asOf: "Ele mostra a conversa como estava em <time></time>.",
    behind: "A conversa mudou desde então.",
    agencyLink: "Link neste site",
    agencyLinkHint:
      "Esse link leva ao site do espaço de trabalho. Para quem entra por aqui, como os administradores, use este:",
  },
  list: {
    title: "Conversas compartilhadas",
    description: "As conversas para as quais você criou um link. Só você vê esta lista.",
    noun: "conversas",
    emptyTitle: "Nada compartilhado",
    empty: "Para que um colega leia uma conversa, abra-a e escolha Compartilhar.",
    manage: "Gerenciar",
    manageLabel: "Gerenciar o link de {title}",
  },
  open: {
    title: "Abrir um link",
    description: "Se você recebeu uma conversa do site de um cliente, cole o link para ler aqui.",
    verb: "Abrir",
    invalid: "Este não é um link de conversa compartilhada. Confira se você o copiou inteiro.",
  },
  page: {
    sharedBy: "Compartilhada por {name}",
    sharedWithYou: "Compartilhada com você",
    toChats: "Suas conversas",
    question: "Mensagem",
    showMore: "Mostrar as mensagens seguintes ({count, number})",
    noReply: "Não houve resposta.",
    end: "Aqui termina o que foi compartilhado. É somente para leitura.",
  },
  errors: {
    tooMany: "Você compartilhou 1.000 conversas, que é o limite. Pare de compartilhar uma primeiro.",
    ended: "Este link não vale mais ou é de outro espaço de trabalho.",
    updated: "Este link foi atualizado. Recarregue a página.",
  },
} satisfies Translation<"sharing">;
