import type { Translation } from "../shapes";

export default {
  errors: {
    tooFast: "As mensagens estão sendo enviadas rápido demais.",
    searchingTooFast: "Você está pesquisando rápido demais.",
    emptyMessage: "Escreva uma mensagem ou anexe um arquivo.",
    tooManyFiles: "Uma mensagem pode ter no máximo {limit, number} arquivos.",
    noImages: "Este modelo não lê imagens. Escolha outro modelo ou remova a imagem.",
    notStopped: "A resposta ainda não parou. Tente novamente em instantes.",
    notWaiting: "Esta conversa não está aguardando essa aprovação. Recarregue-a.",
    otherVersion: "Outra versão desta resposta está sendo exibida. Recarregue a conversa.",
    alreadyDeclined: "Isso já foi recusado.",
    alreadyAllowed: "Isso já foi permitido.",
    otherAssistant: "Esta conversa não foi iniciada com este assistente. Inicie uma nova conversa com ele.",
    assistantGone:
      "O assistente desta conversa não está mais disponível. Você pode ler a conversa ou iniciar uma nova.",
    assistantElsewhere: "Este assistente pertence a outro espaço de trabalho.",
    withPerson: "Agora uma pessoa está atendendo esta conversa.",
    tooManyPinned: "Você fixou 50 conversas, que é o limite. Desafixe uma primeiro.",
    withSupport: "{refusal} Para obter ajuda, entre em contato com {support}.",
    needsAdmin: "O assistente ficará indisponível até que um administrador resolva o problema.",
    noDefaultModel: "Ainda não há um modelo padrão. Escolha um modelo.",
    unpaid:
      "{code, select, allowance_exhausted {O uso incluído deste mês se esgotou.} other {Não há chave de provedor para este modelo.}} {role, select, member {Peça a um administrador que adicione uma chave em Configurações → Provedores.} other {Adicione uma chave em Configurações → Provedores.}}",
    modelNotOffered:
      "Este modelo não é oferecido aqui. {hasPicker, select, true {Escolha outro.} other {Recarregue a página.}}",
    notWithOwnKey:
      "Este assistente não pode usar sua chave pessoal. Escolha outro modelo ou peça a um administrador que adicione uma chave.",
    toolGone: "O assistente não tem mais esta ferramenta.",
    toolOff: "Um administrador desativou esta ferramenta.",
    toolChanged: "Esta ferramenta mudou desde que foi solicitada.",
    toolNeedsApproval: "Esta ferramenta agora precisa de aprovação prévia.",
    toolTakesNoSignIn:
      "Este servidor de ferramentas não está configurado para login. Primeiro é preciso escolher quem entra nele.",
    toolSignInChanged: "Este login acabou de ser alterado. Tente novamente.",
  },
  endings: {
    interrupted: "A resposta foi interrompida. Tente novamente.",
    noAnswer: "O assistente não conseguiu responder agora. Tente novamente em instantes.",
    notSaved: "Não foi possível salvar esta resposta. Copie-a se precisar e tente novamente.",
    onlyThought: "O modelo atingiu o limite de tamanho enquanto ainda raciocinava. Tente novamente ou peça menos.",
    atCeiling: "A resposta foi cortada ao atingir o máximo permitido. Peça o restante.",
    bad_request: "O modelo não conseguiu processar esta solicitação. Tente uma mais curta ou avise um administrador.",
    empty: "A resposta veio vazia. Tente novamente.",
    too_long: "Esta conversa é longa demais para o modelo. Inicie uma nova ou envie menos texto.",
    refused: "O modelo se recusou a responder.",
    planAccess:
      "O acesso a {provider} incluído no seu plano não está funcionando. Adicione sua própria chave em Configurações → Provedores.",
    aboutKey: "{cause} Veja Configurações → Provedores.",
  },
  causes: {
    invalid_key: "{provider} recusou a chave: ela está incorreta, foi revogada ou expirou.",
    needs_workspace: "{provider} precisa do ID do espaço de trabalho que esta chave deve usar.",
    no_credit: "A conta em {provider} está sem crédito ou atingiu o limite de gastos.",
    restricted:
      "{provider} reconhece a chave, mas não permite que ela faça isso. Verifique as permissões, a região e as regras de IP.",
    key_unreadable:
      "Não foi possível abrir a chave salva de {provider}, por isso nada foi enviado. Fale com o operador ou adicione a chave novamente.",
    key_service_down: "O serviço que abre as chaves salvas não respondeu.",
    blocked_address: "O endereço de {provider} não é público, por isso nada foi enviado. O operador pode permiti-lo.",
    redirected: "{provider} respondeu com um redirecionamento, que não é seguido. Verifique o endereço.",
    unreachable: "Não foi possível acessar {provider}.",
    timeout: "{provider} não respondeu a tempo.",
    rate_limited: "{provider} está limitando a frequência de uso desta chave.",
    overloaded: "{provider} está sobrecarregado ou teve um erro interno.",
    cut_off: "{provider} interrompeu a resposta.",
    bad_response: "{provider} enviou uma resposta ilegível ou grande demais.",
    model_not_found: "{provider} não tem este modelo, ou esta chave não pode usá-lo.",
    bad_request: "{provider} recusou a solicitação por ser inválida.",
    unsendable: "Este modelo de {provider} não aceita o que foi pedido, por isso nada foi enviado.",
    empty: "{provider} enviou uma resposta vazia.",
    too_long: "Esta conversa é longa demais para o modelo de {provider}. Inicie uma nova ou envie menos texto.",
    refused: "{provider} se recusou a responder.",
  },
  limits: {
    subject:
      "{limit, select, allowance {O uso incluído deste mês} cap {O limite mensal de tokens do plano} widget {O orçamento diário desta conversa} workspace {O orçamento mensal do espaço de trabalho “{workspace}”} member {Seu orçamento mensal} other {O orçamento mensal deste site}}",
    object:
      "{limit, select, allowance {o uso incluído deste mês} cap {o limite mensal de tokens do plano} widget {o orçamento diário desta conversa} workspace {o orçamento mensal do espaço de trabalho “{workspace}”} member {seu orçamento mensal} other {o orçamento mensal deste site}}",
    spent: "{subject} se esgotou.",
    tooLittle: "{subject} não é mais suficiente para uma solicitação deste tamanho.",
    busy: "O saldo que {object} ainda tem está reservado para respostas em andamento. Tente novamente em instantes.",
    cut: "A resposta foi encurtada para não ultrapassar {object}.",
    notApplicable: "{subject} não pode ser aplicado até que um administrador resolva o problema.",
    unpriced:
      "{subject} é um valor em dinheiro, e este modelo não tem preço conhecido. {role, select, admin {Escolha outro modelo ou defina o preço em Configurações → Preços.} other {Escolha outro modelo ou peça a um administrador que defina o preço.}}",
    raise:
      "{role, select, admin {Aumente-o em Configurações → Orçamentos.} other {Peça a um administrador que o aumente.}}",
    addKey:
      "{role, select, admin {Adicione uma chave em Configurações → Provedores.} other {Peça a um administrador que adicione uma chave em Configurações → Provedores.}}",
    largerPlan:
      "{role, select, admin {Um plano maior aumenta esse limite.} other {Fale com um administrador sobre um plano maior.}}",
  },
  notices: {
    atLength: "A resposta atingiu o limite de tamanho do modelo.",
    notSearched:
      "Não foi possível pesquisar as fontes do assistente, por isso esta resposta foi escrita sem elas. Tente novamente.",
    messagesLeftOut:
      "Esta conversa é mais longa do que o modelo consegue ler, por isso esta resposta não considerou as mensagens mais antigas.",
    imagesLeftOut:
      "O modelo não conseguiu processar todas as imagens, por isso esta resposta não considerou {count, plural, one {a mais antiga} other {as # mais antigas}}.",
    viewsLeftOut: "O modelo não teve espaço para ver algumas páginas digitalizadas ou partes de uma imagem longa.",
    noTools: "Este modelo não conseguiu usar as ferramentas do assistente, por isso respondeu sem elas.",
    someTools: "O assistente tem mais ferramentas do que este modelo comporta, por isso algumas ficaram de fora.",
    toolLimit: "O assistente atingiu o limite de uso de ferramentas em uma resposta e respondeu com o que tinha.",
  },
  tools: {
    searchTitle: "Pesquisar na base de conhecimento",
    found: "{count, plural, =0 {Nenhum trecho encontrado.} one {# trecho encontrado.} other {# trechos encontrados.}}",
    foundIn: "{count, plural, one {# trecho encontrado} other {# trechos encontrados}} em:\n{titles}",
    failedWith: "A ferramenta falhou. Esta é a mensagem original.\n\n{report}",
    unknownWith: "Não se sabe se a ferramenta foi executada. Esta é a mensagem original.\n\n{report}",
    brokeOff: "A resposta foi interrompida durante a execução, por isso não se sabe se a ação foi realizada.",
    unanswered: "A conversa continuou sem uma decisão, por isso a ação não foi executada.",
    changed: "Esta ferramenta foi alterada ou desativada desde a solicitação, por isso não foi executada.",
    replyStopped: "A resposta foi parada antes do início da ação, por isso ela não foi executada.",
    notAgain: "Não foi executado de novo porque a mesma chamada já havia sido iniciada e o resultado é desconhecido.",
    stopped: "Isto foi interrompido.",
    brokeDown: "Não foi possível fazer isso agora.",
    noSuchTool: "Não há ferramenta com este nome.",
    badValues: "O assistente informou valores que esta ferramenta não aceita, por isso ela não foi executada.",
    notRun: "A ferramenta não foi executada.",
    stoppedBefore: "A ferramenta foi parada antes de ser executada.",
    signIn: "A ferramenta não foi executada. Primeiro, entre em {server}.",
    adminSignIn: "A ferramenta não foi executada. Primeiro, um administrador precisa entrar em {server}.",
    credentialsRefused:
      "A ferramenta não foi executada. {server} recusou as credenciais, que um administrador precisa renovar.",
    unreadable: "Não foi possível ler a resposta da ferramenta, por isso não se sabe se ela foi executada.",
  },
  untitled: "Nova conversa",
  export: {
    you: "Você",
    attached: "Anexo: {name}",
    status: "({status, select, streaming {em andamento} stopped {parada} interrupted {interrompida} other {falhou}})",
    tool: "Ferramenta:",
    declined: "Recusado.",
    unfinished: "Não concluído.",
  },
} satisfies Translation<"replies">;
