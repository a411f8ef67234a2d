import type { Translation } from "../shapes";

export default {
  screen: {
    title: "Estatísticas",
    description: "Quanto os assistentes são usados e o que não souberam responder. Os dias estão em UTC.",
    period: "Período",
    lastDays: "Últimos {days, number} dias",
    lastYear: "Último ano",
  },
  scope: {
    client: "Cliente",
    allClients: "Todos os clientes",
    assistant: "Assistente",
    allAssistants: "Todos os assistentes",
  },
  names: {
    ofClient: "{name} para {workspace}",
    noAssistant: "Sem assistente",
    deletedAssistant: "Assistente excluído",
    deletedWorkspace: "Espaço de trabalho excluído",
  },
  measures: {
    conversations: "Conversas",
    visitors: "Visitantes",
    members: "Membros",
    leads: "Contatos",
    handoffs: "Transferências",
    ratedGood: "Bem avaliadas",
    good: "Boas",
    bad: "Ruins",
    share: "{good, number} de {all, number}",
    cost: "Custo",
    unknownCost: "Desconhecido",
    providerCost: "Custo do provedor",
  },
  trend: {
    empty: "Não há nada para mostrar neste período.",
    chart: "{measure} ao longo do tempo. Os números estão na tabela abaixo.",
    showTable: "O gráfico como tabela",
    table: "{measure} ao longo do tempo",
    date: "Data",
  },
  breakdown: {
    client: {
      title: "Por cliente",
      table: "Números por cliente",
      column: "Cliente",
    },
    assistant: {
      title: "Por assistente",
      table: "Números por assistente",
      column: "Assistente",
    },
    showFewer: "Mostrar menos",
    showAll: "Mostrar todos os {count, number}",
  },
  questions: {
    title: "Perguntas sem resposta",
    description:
      "As mais frequentes vêm primeiro, seja qual for o período. A de um membro só aparece se ele a compartilhar.",
    noun: "perguntas",
    status: "Status",
    open: {
      name: "Abertas",
      empty: "Nenhuma pergunta aberta",
      emptyHint:
        "A pergunta de um visitante aparece aqui se a resposta não cita nenhuma fonte, recebe avaliação negativa ou termina em transferência.",
    },
    answered: {
      name: "Respondidas",
      empty: "Nenhuma pergunta respondida",
      emptyHint: "Uma pergunta vem para cá quando você adiciona a resposta.",
    },
    dismissed: {
      name: "Descartadas",
      empty: "Nenhuma pergunta descartada",
      emptyHint: "Uma pergunta que você descarta vem para cá e pode ser reaberta.",
    },
  },
  question: {
    notShared: "Comentário de um membro, sem a pergunta",
    asked: "Feita {count, number} vezes",
    causes: {
      uncited: "Nenhuma fonte citada",
      thumbsDown: "Avaliação negativa",
      handoff: "Transferência",
    },
    answer: "Responder",
    read: "Ler",
    dismiss: "Descartar",
    reopen: "Reabrir",
  },
  exchanges: {
    title: "O que foi dito",
    question: "Pergunta",
    reply: "Resposta",
    reason: "Motivo",
    openChat: "Abrir a conversa",
    fromMember: "De um membro",
  },
  answer: {
    title: "Responder a esta pergunta",
    description:
      "{name} usará isto para responder a qualquer pessoa, então não inclua dados pessoais. Também vira um caso de teste.",
    verb: "Adicionar a resposta",
    question: "Pergunta",
    answer: "Resposta",
    fromStaff: "Foi isto que a equipe respondeu na caixa de entrada.",
    base: "Base de conhecimento",
    newBase: "Uma nova: {name}",
    forAllClients: "Todos os clientes podem ver esta pergunta e a resposta",
    forAllClientsHint: "Ela foi feita em {workspace}, e esta base de conhecimento pertence à agência inteira.",
    added: "A resposta e seu caso de teste foram adicionados.",
    addedWithoutCase: "A resposta foi adicionada. O assistente não comporta outro caso de teste.",
    readOnlyTitle: "Pergunta sem resposta",
    noBase: "Não há aqui uma base de conhecimento à qual você possa adicionar uma resposta.",
  },
  errors: {
    noBase: "Esta pergunta não tem um assistente com uma base de conhecimento que você possa ampliar.",
    basesFull: "Este assistente tem 20 bases de conhecimento e não comporta uma própria.",
  },
} satisfies Translation<"insights">;
