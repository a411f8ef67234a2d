import type { Translation } from "../shapes";

export default {
  language: {
    label: "Idioma",
    automatic: "Automático",
  },
  password: {
    label: "Senha",
    "new": "Nova senha",
    hint: "Pelo menos {min, number} caracteres.",
    show: "Mostrar a senha",
    hide: "Ocultar a senha",
    revokeTokens: "Revogar também meus tokens de API",
    revokeTokensHint: "Quem sabia a senha antiga pode ter criado um. Os programas que os usam precisarão de novos.",
  },
  signIn: {
    title: "Entrar",
    welcome: "Que bom ter você de volta",
    description: "Entre em {brand}.",
    forgot: "Esqueceu a senha?",
    register: "Criar uma conta",
    agencies: "Tem uma agência? <find>Encontre o site dela</find> ou <signUp>cadastre-se</signUp>.",
  },
  code: {
    title: "Verificação em duas etapas",
    description: "Você está entrando como {email}.",
    label: "Código de verificação",
    hint: "Os seis dígitos exibidos no seu aplicativo autenticador.",
    recoveryLabel: "Código de recuperação",
    recoveryHint:
      "Cada um vale uma única vez. Se não restar nenhum, peça ao suporte para redefinir sua verificação em duas etapas.",
    useRecovery: "Usar um código de recuperação",
    useApp: "Usar o aplicativo autenticador",
    verify: "Verificar",
  },
  setup: {
    title: "Configurar a verificação em duas etapas",
    required:
      "{brand} pede um código de um aplicativo autenticador sempre que você entra. A configuração leva um minuto.",
    continue: "Continuar",
    scan: "Escaneie este código com um aplicativo autenticador, como o Google Authenticator, o Microsoft Authenticator ou seu gerenciador de senhas.",
    qrCode: "Código QR para seu aplicativo autenticador",
    orType: "Ou <open>abra o aplicativo neste dispositivo</open>, ou digite esta chave:",
    copyKey: "Copiar a chave",
    turnOn: "Ativar",
  },
  recovery: {
    explanation:
      "Guarde estes códigos de recuperação em um lugar seguro. Se você perder o celular, cada um permite entrar uma vez. Eles não serão exibidos de novo.",
    list: "Códigos de recuperação",
    copy: "Copiar os códigos",
    download: "Baixar",
    saved: "Já os guardei",
  },
  reset: {
    title: "Escolha uma nova senha",
    description: "Isso encerra sua sessão em todos os outros dispositivos.",
    save: "Salvar e entrar",
  },
  confirmEmail: {
    title: "Confirme seu novo endereço",
    signInFirst: "Primeiro, entre com o endereço que você usava até agora.",
    description: "De agora em diante, você entrará com {email}, e não mais com {old}.",
    confirm: "Alterar meu endereço",
  },
  errors: {
    noMatch: "Esse e-mail e essa senha não correspondem a nenhuma conta aqui.",
    tooManySignIns: "Muitas tentativas de login.",
    busy: "Muitas pessoas estão entrando neste momento.",
    unavailable: "Não é possível entrar agora. Tente novamente em instantes.",
    signInNeeded:
      "{done, select, account {Sua conta está pronta} other {Sua senha foi alterada}}, mas não foi possível entrar agora. Entre com sua nova senha {seconds, plural, =0 {em instantes} one {em # segundo} other {em # segundos}}.",
    wrongPassword: "Essa não é a sua senha.",
    tooManyPasswords: "Muitas senhas incorretas.",
    weakPassword: "Esta senha é muito fraca. Escolha outra.",
    passwordTooLong: "Esta senha é muito longa. Ela pode ter até 72 bytes.",
    passwordControls: "Uma senha não pode conter caracteres de controle.",
    codeRequired: "Digite o código do seu aplicativo autenticador ou um código de recuperação.",
    ssoRequired: "Entre com sua conta de trabalho para continuar.",
    secondFactorRequired: "Configure a verificação em duas etapas para continuar.",
    wrongCode: "Esse código está incorreto ou já foi usado.",
    wrongSetupCode:
      "Esse código está incorreto. Confira se o celular ajusta a hora automaticamente e digite o código que o aplicativo mostra agora.",
    tooManyCodes: "Muitos códigos incorretos.",
    tooManyChanges: "Você pediu isso vezes demais.",
    factorUnreadable:
      "Não é possível verificar os códigos do seu aplicativo. Use um código de recuperação e configure o aplicativo de novo.",
    noSetup: "Não há configuração em andamento. Comece de novo.",
    isOff: "A verificação em duas etapas está desativada.",
    mustStayOn: "A verificação em duas etapas é obrigatória aqui e não pode ser desativada.",
    notYourOwn: "Altere a sua em Configurações → Segurança.",
    addressFromSso: "Seu endereço vem da sua conta de trabalho e não pode ser alterado aqui.",
    addressJustFreed: "Uma conta com este endereço foi excluída neste mês. Você poderá usá-lo no próximo mês.",
    addressTaken: "Este endereço já tem uma conta aqui.",
    sameAddress: "Este já é o seu endereço.",
    noMail: "Este site não envia e-mails, por isso não é possível confirmar um novo endereço.",
  },
  mail: {
    ifNotYou: "Se você não esperava por isso, altere sua senha agora e avise o suporte.",
    password: {
      subject: "Sua senha de {brand} foi alterada",
      text: "A senha de {email} foi alterada e as sessões em outros dispositivos foram encerradas. Se não foi você, redefina-a agora.",
      tokensRevoked: "Todos os tokens de API desta conta foram revogados.",
      reset: "Redefinir a senha",
    },
    factor: {
      subject: "Verificação em duas etapas da sua conta em {brand}",
      added: "Um aplicativo autenticador foi configurado para sua conta. Agora é preciso um código dele para entrar.",
      removed: "A verificação em duas etapas foi desativada na sua conta.",
      reset:
        "O suporte redefiniu sua verificação em duas etapas e todas as suas sessões foram encerradas. Entre e configure-a de novo.",
      newCodes: "Novos códigos de recuperação foram criados para sua conta. Os antigos não valem mais.",
      recoveryCodeUsed:
        "Um dos seus códigos de recuperação acabou de ser usado. {left, plural, =0 {Não resta nenhum.} one {Resta #.} other {Restam #.}}",
    },
    address: {
      confirmSubject: "Confirme seu novo endereço para {brand}",
      confirmText: "Você pediu para entrar em {brand} com {email} de agora em diante.",
      confirm: "Confirmar este endereço",
      note: "O link vale uma única vez, por uma hora. Se você não o pediu, ignore este e-mail: nada mudou.",
      taken: "Alguém pediu para mudar uma conta de {brand} para este endereço, que já tem uma conta lá. Nada mudou.",
      changedSubject: "Seu endereço em {brand} foi alterado",
      changedText: "A conta de {old} agora tem o endereço {email}. Se não foi você, avise o suporte imediatamente.",
    },
  },
} satisfies Translation<"auth">;
