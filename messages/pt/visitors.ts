import type { Translation } from "../shapes";

export default {
  page: {
    title: "Conversa com {brand}",
    needsScript: "Esta conversa precisa de JavaScript.",
  },
  launcher: {
    open: "Abrir a conversa",
    close: "Fechar a conversa",
    loading: "Carregando…",
    failed: "Não foi possível carregar a conversa. Tente novamente mais tarde.",
  },
  standard: {
    greeting: "Olá! Como posso ajudar?",
    consent: "Concordo que {brand} guarde estes dados e os use para entrar em contato comigo.",
  },
  optOut: {
    title: "Parar de receber respostas por e-mail?",
    text: "As respostas das conversas neste site não serão mais enviadas para o seu endereço.",
    button: "Parar de receber estes e-mails",
    doneTitle: "Pronto",
    doneText: "Você não receberá mais por e-mail as respostas das conversas neste site.",
    expiredTitle: "Não encontrado",
    expiredText: "Este link expirou. Use o de um e-mail mais recente.",
  },
  mail: {
    subject: "{brand} respondeu à sua mensagem",
    action: "Continuar a conversa",
    noteWithLink:
      "O botão funciona uma única vez, por 7 dias. Quem clicar nele poderá ler sua conversa. Este endereço foi informado em uma conversa com {brand}. Se não foi você, ignore este e-mail.",
    noteWithoutLink:
      "Para responder, abra a conversa no site. Este endereço foi informado em uma conversa com {brand}. Se não foi você, ignore este e-mail.",
  },
  errors: {
    cannotAnswer: "O assistente não pode responder no momento. Você pode deixar uma mensagem para a equipe.",
    noFiles: "Esta conversa não aceita arquivos.",
    tooLong: "Uma mensagem pode ter no máximo {most, number} caracteres.",
    formTooOften: "Isso foi enviado vezes demais.",
    tooManyChats: "Foram iniciadas conversas demais a partir da sua rede.",
    openedTooOften: "Você abriu esta conversa vezes demais.",
    ended: "Esta conversa terminou. Inicie uma nova.",
    detailsFirst: "Informe seus dados primeiro.",
    signInFirst: "Entre no site para usar esta conversa.",
    noContactForm: "Esta conversa não tem formulário de contato.",
    personHasJoined: "Um atendente entrou nesta conversa. Inicie uma nova para perguntar ao assistente.",
    linkSpent: "Este link já foi usado ou expirou.",
  },
} satisfies Translation<"visitors">;
