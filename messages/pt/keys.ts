import type { Translation } from "../shapes";

export default {
  page: {
    title: "Provedores",
    description: "Com uma chave própria, suas conversas com esse provedor são cobradas de você.",
    startChat: "Iniciar uma conversa",
    turnedOff: "Um administrador desativou as chaves pessoais, então as conversas usam as chaves que ele fornece.",
    yourKeys: "Suas chaves",
    addProvider: "Adicionar um provedor",
    addFirst: "Adicione sua primeira chave",
    choose: "Escolha o provedor em que você tem conta.",
    more: "Mais provedores",
    onlyStored: "Estas chaves são armazenadas e, quando possível, verificadas. Elas não são usadas nas conversas.",
  },
  tiles: {
    add: "Adicionar {provider}",
  },
  card: {
    notForChat: "Não é usado nas conversas",
    add: "Adicionar chave",
    onlyYou: "Só você",
    onlyYouButOff: "Só você (as chaves pessoais estão desativadas)",
  },
  status: {
    unchecked: "Não verificada",
    valid: "Funcionando",
    invalid: "Recusada",
    no_credit: "Sem crédito",
    restricted: "Restrita",
    unreachable: "Inacessível",
    unreadable: "Não pode ser aberta",
    off: "Desativada",
  },
  row: {
    added: "Adicionada em <time></time>",
    used: "Usada {count, plural, one {uma vez} other {# vezes}}, a última em <time></time>",
    neverUsed: "Nunca usada",
    isActive: "A chave {name} está ativa",
    options: "Opções de {name}",
    check: "Verificar agora",
    works: "A chave {name} funciona.",
    worksAndLists:
      "A chave {name} funciona e oferece {count, plural, one {# modelo} other {# modelos}} para conversas.",
  },
  delete: {
    question: "Excluir “{name}”?",
    warning:
      "A chave é apagada daqui para sempre, e as conversas deixam de usá-la na hora. Ela continua válida no provedor até que você a revogue lá.",
    verb: "Excluir chave",
    done: "A chave {name} foi excluída.",
  },
  dialog: {
    title: "Adicionar uma chave para {provider}",
    onlyStored: "Ela é armazenada para você, mas não é usada nas conversas.",
    billed: "As conversas que a usam são cobradas nessa conta. Ela é verificada com uma solicitação mínima.",
    sentToServer: "As conversas que a usam são enviadas a esse servidor. Ela é verificada com uma solicitação mínima.",
    saved: "{status, select, valid {A chave funciona e foi salva.} other {A chave foi salva.}}",
    savedFor: "{saved} Ela só será enviada para {address}.",
  },
  form: {
    provider: "Provedor",
    key: "Chave de API",
    getKey: "Obter uma chave em {provider}",
    noKeyNeeded: "Deixe em branco se o servidor não exigir chave.",
    nameExample: "Produção",
    nameHint: "Opcional. Ajuda a diferenciar as chaves.",
    promise:
      "A chave é criptografada antes de ser armazenada e só é enviada ao provedor dela. Nenhuma tela volta a exibi-la, exceto os quatro últimos caracteres.",
    saveAnyway: "Salvar mesmo assim",
    checking: "Verificando…",
    submit: "Verificar e salvar",
  },
  fields: {
    baseUrl: {
      label: "URL base",
      hint: "O endereço em que Ollama, vLLM, SGLang ou um gateway oferece o protocolo da OpenAI.",
    },
    endpoint: {
      label: "Ponto de extremidade",
      hint: "O ponto de extremidade do recurso, ou apenas o nome dele.",
    },
    deployments: {
      label: "Nomes das implantações",
      hint: "Como aparecem em “Implantações”. Podem ser diferentes dos nomes dos modelos.",
    },
    region: {
      label: "Região",
      hint: "A região em que a chave foi criada.",
    },
    anthropicWorkspaceId: {
      label: "ID do espaço de trabalho da Anthropic",
      hint: "Aparece no Claude Console, em “Workspaces”.",
    },
  },
  problems: {
    missing: "Cole a chave.",
    cutOff:
      "Esta cópia parece cortada. O console só mostra a chave inteira uma vez, ao criá-la: copie essa ou crie uma nova.",
    hasSpace: "Há um espaço ou uma quebra de linha nesta chave. Copie só a chave, inteira.",
    strangeCharacter: "Esta chave contém um caractere que nenhuma chave tem. Copie-a de novo da origem.",
    tooLong: "Uma chave pode ter no máximo {max} caracteres.",
    tooShort: "Isto é curto demais para ser uma chave. Copie-a por inteiro.",
    openAiAdminKey:
      "Esta é uma chave de administrador da OpenAI, que gerencia uma organização e não serve para conversar. Crie uma chave de projeto.",
    anthropicAdminKey:
      "Esta é uma chave de administrador da Anthropic, que gerencia uma organização e não serve para conversar. Crie uma chave de API.",
    anthropicOAuthToken:
      "Este é um token OAuth da Anthropic, de uma assinatura do Claude, e não uma chave de API. Crie uma chave de API.",
    googleOAuthToken:
      "Este é um token OAuth do Google, que expira em até uma hora. Crie uma chave de API no AI Studio.",
    awsAccessKeyId: "Este é um ID de chave de acesso da AWS. Em vez dele, crie uma chave de API do Bedrock.",
    otherProvider: "Esta parece ser uma chave para {owner}, e não para {provider}.",
    wrongPrefix:
      "As chaves para {provider} começam com {second, select, none {“{first}”} other {“{first}” ou “{second}”}}, e esta não.{guess, select, yes { Ela parece ser uma chave para OpenAI ou DeepSeek.} other {}}",
  },
  link: {
    title: "Adicionar sua chave",
    expired: "Este link já foi usado ou expirou",
    askAgain: "Peça um novo a quem o enviou.",
    heading: "Adicionar uma chave para {workspace}",
    description:
      "As conversas deste espaço de trabalho serão cobradas na sua conta do provedor. Quem administra {brand} não pode ver a chave.",
    saved: "Sua chave para {provider}, com final {ending}, foi salva. Você pode fechar esta página.",
  },
  errors: {
    turnedOff: "Um administrador desativou as chaves pessoais.",
    tooMany: "O limite de 200 chaves foi atingido. Exclua uma primeiro.",
    tooManyChecks: "Muitas verificações de chave.",
    endpointIsForAdmins: "Só um administrador pode adicionar um ponto de extremidade compatível com a OpenAI.",
    badEndpoint:
      "Informe o nome ou o ponto de extremidade do recurso do Azure, como https://my-resource.openai.azure.com.",
    badDeployments: "Informe pelo menos uma implantação, usando letras, dígitos, pontos, hifens e sublinhados.",
    badRegion: "Informe a região da AWS da chave, como us-east-1.",
    badWorkspaceId: "Um ID de espaço de trabalho da Anthropic começa com “wrkspc_”.",
    keyInClear: "Este campo contém a própria chave e seria exibido abertamente. Retire a chave dele.",
    checkFailed: "A chave não passou na verificação.",
    notEncrypted: "Não foi possível criptografar a chave, então ela não foi salva. Tente novamente em instantes.",
    maybeOtherRegion: "{cause} Com uma chave de outra região acontece o mesmo.",
    noChatModels: "{provider} não oferece modelos de conversa. Verifique o endereço.",
    noSuchDeployment:
      "Este recurso não tem nenhuma implantação chamada “{name}”. Use o nome da implantação, que pode ser diferente do nome do modelo.",
    cannotBeChecked: "{provider} não oferece uma forma gratuita de verificar uma chave.",
  },
  mail: {
    stopped: "A chave “{name}” parou de funcionar",
    invalid: "O provedor a recusa. Substitua-a por uma nova chave.",
    no_credit: "A conta dela está sem crédito. Adicione crédito no provedor e depois verifique a chave.",
    unreadable: "Não é mais possível descriptografá-la. Informe-a novamente.",
    open: "Ver os provedores",
  },
} satisfies Translation<"keys">;
