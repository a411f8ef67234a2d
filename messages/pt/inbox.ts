import type { Translation } from "../shapes";

export default {
  screen: {
    title: "Caixa de entrada",
    waiting: "{count, number} aguardando",
    searchLabel: "Pesquisar conversas",
    views: {
      open: "Abertas",
      "handed-off": "Transferidas",
      all: "Todas",
    },
    choose: "Escolha uma conversa",
    chooseHint: "Leia o que um visitante perguntou, assuma no lugar do assistente e responda.",
  },
  list: {
    label: "Conversas",
    pages: "Páginas de conversas",
    newer: "Mais recentes",
    older: "Mais antigas",
    empty: {
      open: {
        title: "Ninguém está aguardando",
        hint: "Uma conversa aparece aqui quando um visitante pede para falar com uma pessoa ou deixa uma mensagem.",
      },
      "handed-off": {
        title: "Ainda não há transferências",
        hint: "Aqui aparecem todas as conversas em que um visitante pediu para falar com uma pessoa.",
      },
      all: {
        title: "Ainda não há conversas",
        hint: "Aqui aparece o que os visitantes perguntam ao assistente no site.",
      },
      search: {
        title: "Nenhuma conversa corresponde",
        hint: "Tente outras palavras ou procure em todas as conversas.",
      },
    },
  },
  status: {
    waiting: "Aguardando",
    withStaff: "Com {name}",
    withSomeone: "Com uma pessoa",
  },
  clients: {
    label: "Cliente",
    all: "Todos",
  },
  facts: {
    visitor: "Visitante {code}",
    verified: "(verificado)",
    notVerified: "(não verificado)",
    page: "Página",
    phone: "Telefone",
    signedIn: "Conectado no site",
    customer: "Cliente {id}",
    client: "Cliente",
    widget: "Widget",
  },
  chat: {
    label: "Conversa",
    back: "Voltar à caixa de entrada",
    handBack: "Devolver",
    takeOver: "Assumir",
    more: "Mais opções desta conversa",
    close: "Encerrar sem responder",
    delete: "Excluir conversa",
    deleteTitle: "Excluir esta conversa?",
    deleteWarning:
      "Ela será excluída definitivamente, também para o visitante. O contato e as outras conversas dele permanecem.",
    missing: "Esta conversa não existe",
    missingHint: "Ela pode ter sido excluída, ou os dados do visitante, apagados.",
  },
  transcript: {
    label: "Mensagens",
    assistant: "Assistente",
    formerColleague: "Um ex-colega",
    asking: "Ele aguarda a permissão do visitante.",
    endings: {
      stopped: "A resposta foi parada.",
      interrupted: "A resposta foi interrompida.",
      failed: "O assistente não conseguiu responder.",
    },
    ratedUp: "Avaliada como útil",
    ratedDown: "Avaliada como não útil",
  },
  reply: {
    label: "Sua resposta",
    write: "Escreva uma resposta",
    writeAndTakeOver: "Responder e assumir a conversa",
    send: "Enviar",
    reach: {
      live: "O visitante está com a conversa aberta.",
      mail: "O visitante saiu e receberá sua resposta por e-mail.",
      none: "O visitante saiu e só verá sua resposta se voltar.",
    },
  },
  leads: {
    title: "Contatos",
    noun: "contatos",
    description: "Visitantes que deixaram seus dados na conversa, os mais recentes primeiro.",
    export: "Exportar CSV",
    empty: "Ainda não há contatos",
    emptyHint:
      "Um visitante aparece aqui quando preenche o formulário da conversa ou deixa um endereço para receber resposta.",
    onlyForReply: "Deixou este endereço só para receber uma resposta.",
    gaveConsent: "Deu consentimento",
    phone: "Telefone",
    client: "Cliente",
    more: "Mais opções de {name}",
    openChat: "Abrir a conversa",
    delete: "Excluir contato",
    deleteTitle: "Excluir este contato?",
    deleteWarning:
      "O contato {name} será excluído definitivamente, mas as conversas permanecem. Para apagar tudo o que é guardado de uma pessoa, acesse “Dados de visitantes”.",
  },
  visitorData: {
    title: "Dados de visitantes",
    description: "O que é guardado sobre quem usa a conversa em um site, e por quanto tempo.",
  },
  person: {
    title: "Encontrar uma pessoa",
    description: "Quando alguém pede uma cópia dos seus dados ou que sejam apagados.",
    field: "E-mail ou ID do cliente",
    find: "Pesquisar",
    nothingKept: "Nada está guardado para {person}.",
  },
  finding: {
    atClient: "{person} em {workspace}",
    amount:
      "{chats, plural, =0 {# conversas} one {# conversa} other {# conversas}} e {leads, plural, =0 {# contatos} one {# contato} other {# contatos}}",
    lastActive: "Última atividade em <time></time>",
    export: "Exportar",
    erase: "Apagar",
    notVerified:
      "Este endereço foi digitado na conversa e não foi verificado, então outra pessoa pode tê-lo usado. Leia as conversas antes de entregá-las.",
    untitledChat: "Conversa",
    eraseTitle: "Apagar os dados desta pessoa?",
    eraseWarning: "Os dados de {name} serão apagados, com {amount}. Não será possível recuperá-los.",
    erased: "Os dados foram apagados.",
  },
  retention: {
    title: "Prazo de retenção",
    description:
      "Se um visitante não voltar nesse prazo, os dados dele são apagados, com suas conversas e seu contato.",
    field: "Apagar visitantes após (dias)",
    unit: "dias",
    saved: "Os dados dos visitantes agora são guardados por {days, plural, one {# dia} other {# dias}}.",
    confirmTitle: "Apagar visitantes após {days, plural, one {# dia} other {# dias}}?",
    confirmWarning:
      "{visitors, plural, one {# visitante seria apagado} other {# visitantes seriam apagados}} em até um dia, com suas conversas e contatos. Não será possível recuperá-los.",
    confirmVerb: "Apagar visitantes inativos",
  },
  errors: {
    tooFast: "As respostas estão sendo enviadas rápido demais.",
    nothingKept: "Nada está guardado para este endereço ou ID de cliente.",
  },
  mail: {
    waiting: {
      subject: "{count, plural, one {Um visitante aguarda} other {# visitantes aguardam}} uma resposta",
      chats:
        "Na caixa de entrada de {workspace}, {count, plural, one {uma conversa precisa} other {# conversas precisam}} de uma pessoa.",
      byMail: "Um visitante que já saiu recebe sua resposta por e-mail, se tiver informado um endereço.",
      openChat: "Abrir a conversa",
      openInbox: "Abrir a caixa de entrada",
    },
  },
} satisfies Translation<"inbox">;
