import type { Translation } from "../shapes";

export default {
  title: "Login único",
  signIn: {
    button: "Continuar com login único",
    or: "ou",
    workEmail: "E-mail de trabalho",
    continue: "Continuar",
    usePassword: "Usar uma senha",
  },
  step: {
    description: "Sua organização exige aqui sua conta de trabalho. Entre nela como {email} para continuar.",
  },
  link: {
    description: "Entre aqui com a conta que você usa no trabalho.",
    account: "Conta de trabalho",
    connected: "Conectada",
    notConnected: "Não conectada",
    onlyWay: "Você entra somente com esta conta.",
    connect: "Conectar",
    disconnect: "Desconectar",
    disconnectTitle: "Desconectar sua conta de trabalho?",
    disconnectHint:
      "Você passará a entrar com sua senha. Os outros dispositivos que entraram com sua conta de trabalho serão desconectados.",
  },
  confirm: {
    explanation:
      "Para confirmar sua identidade, entre novamente na sua conta de trabalho. Depois você voltará para cá.",
    button: "Confirmar sua identidade",
    done: "Sua conta de trabalho confirmou sua identidade.",
  },
  password: {
    addressFixed: "Este endereço vem da sua conta de trabalho.",
    unused: "Você entra com sua conta de trabalho e não usa senha aqui.",
    choose: "Adicionar uma senha",
    linkSent: "Enviamos para {email} um link para escolher uma senha.",
  },
  ending: {
    adminTitle: "Dar a {name} a função de administrador?",
    warning:
      "Esta pessoa entrou pelo login único de um cliente, que não poderá mais abrir a conta dela. Ela será desconectada e perderá os tokens de API, as chaves pessoais e a verificação em duas etapas adicionados desde então. Ela receberá um e-mail e talvez precise escolher uma nova senha.",
  },
  test: {
    title: "Testar o login único",
    description:
      "Este teste verifica a configuração com sua conta de trabalho, sem que ninguém entre aqui. Os administradores deste site veem o resultado e os dados enviados pelo seu provedor.",
    expired: "Este link expirou ou foi substituído. Peça um novo.",
    start: "Iniciar o teste",
    again: "Testar novamente",
    passed: "O teste com {email} deu certo.",
    failed: "O teste falhou.",
    claims: "Atributos recebidos",
    toSettings: "Voltar às configurações",
  },
  failed: {
    title: "O login único não funcionou",
    back: "Voltar",
  },
  problems: {
    expired: "Este login expirou ou foi iniciado em outro navegador. Comece de novo.",
    denied: "O login foi cancelado, ou sua organização não o permitiu.",
    unreachable: "O serviço de login da sua organização não respondeu. Tente novamente em instantes.",
    misconfigured:
      "O login único não está configurado corretamente, ou o segredo dele expirou. Avise sua equipe de TI.",
    invalid:
      "Não foi possível verificar a resposta do serviço de login da sua organização. Se acontecer de novo, avise sua equipe de TI.",
    unverified:
      "Sua conta de trabalho não tem um endereço de e-mail verificado. Peça à sua equipe de TI que o verifique.",
    wrong_domain: "Essa conta não pertence à sua organização. Tente com sua conta de trabalho.",
    has_account:
      "Este endereço já tem uma conta aqui, que não está conectada à sua conta de trabalho. Entre com sua senha ou redefina-a. Depois você poderá conectar as duas em Configurações → Segurança.",
    invited: "Você recebeu um convite. Use o link do convite para entrar.",
    removed: "Sua conta aqui foi removida. Peça um convite para voltar.",
    seats_full: "Este site não tem vagas. Peça a um administrador que libere uma e tente novamente.",
    suspended: "Este site está suspenso, por isso ninguém pode se cadastrar agora.",
    other_account: "Você entrou na conta de trabalho de outra pessoa ou em uma com outro endereço. Tente com a sua.",
    not_fresh: "Sua conta de trabalho não pediu que você entrasse de novo. Saia dela e tente novamente.",
    busy: "Não é possível entrar agora. Tente novamente em um minuto.",
  },
  errors: {
    noProvider: "O login único não está configurado para este endereço. Confira-o ou use sua senha.",
    notHere: "Sua conta de trabalho não pode ser usada neste site. Pergunte ao suporte onde entrar.",
    mustStayLinked: "Você precisa da sua conta de trabalho para entrar aqui, por isso ela não pode ser desconectada.",
    passwordNeeded: "Digite sua senha.",
    confirmFirst: "Primeiro confirme sua identidade entrando novamente na sua conta de trabalho.",
  },
  mail: {
    subject: "Sua forma de entrar em {brand} mudou",
    text: "Após uma alteração feita por um administrador, sua conta de trabalho não permite mais entrar como {email}. Sua conta e suas conversas foram mantidas. Se você não tem senha ou a sua não funciona, escolha uma nova.",
    cleared:
      "Por segurança, foram removidos a verificação em duas etapas, os tokens de API e as chaves pessoais adicionados desde que você usou sua conta de trabalho aqui pela primeira vez.",
  },
} satisfies Translation<"sso">;
