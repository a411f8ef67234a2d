import type { Translation } from "../shapes";

export default {
  page: {
    title: "Seus dados",
    description:
      "Baixe uma cópia do que está armazenado aqui ou exclua tudo. Os administradores não podem ler suas conversas.",
    keysKept: "As chaves que você salvou continuam guardadas, mas não são usadas.",
    seeKeys: "Ver chaves",
  },
  retention: {
    title: "Por quanto tempo as conversas são mantidas",
    kept: "Uma conversa é mantida até que a pessoa que a iniciou a exclua.",
    deleted: "Uma conversa é excluída após {days, plural, one {# dia} other {# dias}} sem novas mensagens.",
  },
  account: {
    title: "Sua conta",
  },
  download: {
    title: "Baixar seus dados",
    description:
      "Um arquivo zip com seu perfil, seu uso e todas as mensagens das suas conversas, inclusive as tentativas anteriores.",
    button: "Baixar",
  },
  delete: {
    title: "Excluir sua conta",
    description:
      "Suas conversas são excluídas com ela. O registro de auditoria mantém seu endereço ao lado do que você alterou.",
    button: "Excluir conta",
    question: "Excluir sua conta?",
    warning:
      "Suas conversas e tudo o que é só seu são excluídos imediatamente. Não é possível desfazer, então baixe seus dados antes se quiser guardá-los.",
    confirm: "Excluir minha conta",
  },
  eraseDialog: {
    typeToConfirm: "Digite {slug} para confirmar",
    password: "Sua senha",
  },
  errors: {
    tooManyExports: "Muitas exportações.",
    onlyOwner: "Você é o único proprietário. Torne outra pessoa proprietária primeiro.",
  },
} satisfies Translation<"leaving">;
