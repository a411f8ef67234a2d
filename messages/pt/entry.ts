import type { Translation } from "../shapes";

export default {
  email: "E-mail",
  signIn: "Entrar",
  signOut: "Sair",
  backToSignIn: "Voltar para o login",
  siteDescription: "Converse com {name}.",
  links: {
    support: "Suporte",
    terms: "Termos",
    privacy: "Privacidade",
  },
  linkRequest: {
    submit: "Receber um link",
    again: "Solicitar novamente",
  },
  spentLink: {
    title: "Este link já foi usado ou expirou",
    description: "Cada link vale por uma hora e só pode ser usado uma vez.",
    askAgain: "Solicitar um novo link",
    invitation: "Se você já criou sua conta com ele, é só entrar. Caso contrário, peça um novo a quem o enviou.",
  },
  forgotPassword: {
    pageTitle: "Redefinir sua senha",
    title: "Esqueceu sua senha?",
    byMail: {
      description: "Enviaremos por e-mail um link para você escolher uma nova.",
      sent: "Se houver uma conta com este endereço, um link está a caminho. Ele vale por uma hora.",
    },
    withoutMail: {
      description: "Este site não consegue enviar e-mails, então seu link vai para quem administra o servidor.",
      sent: "Se houver uma conta com este endereço, quem administra o servidor já pode repassar o link a você. Ele vale por uma hora.",
    },
  },
  join: {
    pageTitle: "Crie sua conta",
    title: "Participe de {site}",
    description: "Escolha uma senha para começar.",
    descriptionWithRole:
      "{role, select, owner {Você recebeu um convite como proprietário.} admin {Você recebeu um convite como administrador.} other {Você recebeu um convite como gestor.}} Escolha uma senha para começar.",
    name: "Seu nome",
    password: "Senha",
    submit: "Criar conta",
  },
  register: {
    pageTitle: "Criar uma conta",
    description: "Informe seu e-mail de trabalho e enviaremos um link para confirmá-lo.",
    sent: "Um e-mail está a caminho deste endereço. O link vale por uma hora.",
    closedTitle: "As contas são criadas por convite",
    closedDescription: "Peça um convite a um administrador de {site}.",
  },
  arrive: {
    pageTitle: "Boas-vindas",
    title: "Boas-vindas a {site}",
    signingIn: "Entrando…",
  },
  suspended: {
    pageTitle: "Site suspenso",
    title: "O site {site} está suspenso",
    description: "As conversas estão indisponíveis por enquanto. Nada foi excluído.",
    reason: "O motivo, que só os administradores veem: <text>{reason}</text>",
    signIn: "Entrar para obter seus dados",
  },
  mail: {
    stop: "Parar de receber estes e-mails",
    linkNote:
      "O link vale por uma hora e só pode ser usado uma vez. Se você não o solicitou, ignore este e-mail: nada mudou.",
    choosePassword: "Escolher uma nova senha",
    confirm: {
      subject: "Confirme seu e-mail para {site}",
      text: "Para concluir a criação da sua conta em {site}, escolha uma senha.",
      action: "Criar sua conta",
    },
    reset: {
      subject: "Redefina sua senha de {site}",
      text: "Alguém pediu para redefinir a senha de {email} em {site}.",
    },
    hasAccount: {
      subject: "Você já tem uma conta em {site}",
      text: "Alguém tentou se cadastrar com {email}. Entre como de costume ou, se esqueceu sua senha, escolha uma nova.",
    },
    refusal: {
      subject: "Você não pode se cadastrar em {site}",
      text: "Alguém tentou se cadastrar com {email}, o que não é possível para este endereço. Se foi você, peça ao suporte para adicionar você.",
    },
  },
  workspaceSwitcher: {
    label: "Espaço de trabalho:",
  },
  errors: {
    emailNeeded: "Informe o e-mail que você vai usar para entrar.",
    byInvitation: "Aqui as contas são criadas por convite. Peça o seu a um administrador.",
    domainNotAdmitted:
      "Endereços deste domínio não podem se cadastrar aqui. Use seu e-mail de trabalho ou peça um convite a um administrador.",
    tooManyLinks: "Foram solicitados links demais. Procure um anterior no seu e-mail.",
    alreadyInvited: "Você recebeu um convite. Use o link que está nele.",
  },
} satisfies Translation<"entry">;
