import type { Translation } from "../shapes";

export default {
  page: {
    title: "API",
    description:
      "Use o assistente no seu próprio código ou em qualquer ferramenta que aceite um endereço compatível com a OpenAI. As chamadas contam para seu uso e seus orçamentos.",
  },
  tokens: {
    "new": "Novo token",
    own: "Seus tokens",
    none: "Ainda não há tokens",
    noneHint: "Crie um para cada programa, para poder revogá-los separadamente.",
    others: "Tokens de outras pessoas",
    othersHint: "Só os administradores os veem.",
    noun: "tokens",
  },
  row: {
    expired: "Expirado",
    forPrompts: "Para prompts",
    lastUsed: "Último uso em <time></time>",
    neverUsed: "Nunca usado",
    expires: "Expira em <time></time>",
  },
  revoke: {
    verb: "Revogar",
    label: "Revogar {name}",
    question: "Revogar “{name}”?",
    warning: "Tudo o que usa este token será recusado a partir da próxima solicitação. Não é possível desfazer.",
    done: "Token revogado.",
  },
  connect: {
    title: "Conectar",
    description: "Informe à sua ferramenta esta URL base e um token como chave de API.",
    openApi: "Consultar a referência da API",
    baseUrl: "URL base",
    copyExample: "Copiar exemplo",
  },
  dialog: {
    forModels: "Ele pode chamar modelos em seu nome, e nada mais.",
    forPrompts: "Ele pode ler, testar e publicar todos os prompts em seu nome, enquanto você for administrador.",
    create: "Criar token",
    nameExample: "Bot de suporte",
    purpose: "Finalidade",
    callingModels: "Chamar modelos",
    keepingPrompts: "Manter prompts no Git",
    workspace: "Espaço de trabalho",
    workspaceHint: "Valem as chaves e o orçamento dele.",
    expires: "Expira",
    never: "Nunca",
    inDays: "Em {days, plural, one {# dia} other {# dias}}",
    inMostDays: "Em {days, plural, one {# dia} other {# dias}}, o máximo permitido",
  },
  created: {
    title: "Copie seu token",
    description: "Ele não será exibido novamente. Guarde-o como uma senha.",
    label: "Token",
  },
  errors: {
    turnedOff: "Um administrador desativou a API para os membros.",
    lastsTooLong: "Aqui, um token pode durar no máximo {days, plural, one {# dia} other {# dias}}.",
    tooMany: "Você atingiu o limite de 50 tokens de API. Revogue um primeiro.",
  },
} satisfies Translation<"api">;
