import type { Translation } from "../shapes";

export default {
  page: {
    title: "Pessoas",
    description: "Quem pode entrar e o que pode fazer. Ninguém aqui pode ler as conversas de outra pessoa.",
    descriptionForManager: "Quem pode entrar em {workspace}. Ninguém aqui pode ler as conversas de outra pessoa.",
  },
  searchAmong: "Pesquisar {noun} ({count})",
  roleHints: {
    member: "Conversa nos próprios espaços de trabalho.",
    manager: "Também cuida das pessoas de um cliente e consulta o extrato dele.",
    admin: "Também gerencia chaves, marca e pessoas.",
    owner: "Pode fazer tudo e gerencia os outros proprietários.",
  },
  invite: {
    title: "Convidar",
    byMail: "Cada pessoa recebe um e-mail com um link para escolher uma senha.",
    withoutMail: "Este site não consegue enviar e-mails, então você recebe um link para repassar a cada pessoa.",
    addresses: "Endereços de e-mail",
    addressesHint: "Digite um endereço ou cole uma lista de até {max}. Os nomes são ignorados.",
    role: "Função",
    workspace: "Espaço de trabalho",
    send: "Enviar convites",
    createLinks: "Criar links de convite",
  },
  results: {
    label: "Resultados",
    allInvited: "{invited, plural, one {# pessoa convidada} other {# pessoas convidadas}}",
    someRefused:
      "{invited, plural, =0 {Nenhuma pessoa convidada} one {# pessoa convidada} other {# pessoas convidadas}}, {refused, plural, one {# não convidada} other {# não convidadas}}",
    mailed: "O convite está a caminho.",
    mailFailed: "Não foi possível enviar o e-mail. Reenvie-o abaixo.",
    link: "Link para {email}",
    copyLink: "Copiar o link para {email}",
    allLinks: "Todos os links",
    copyAllLinks: "Copiar todos os links",
    passOn:
      "Nenhum e-mail foi enviado com estes links. Repasse cada um à pessoa certa: ele vale por sete dias e só pode ser usado uma vez.",
  },
  waiting: {
    title: "Convites pendentes",
    noun: "convites",
  },
  invitation: {
    expired: "Expirado",
    roleIn: "{role} em {workspace}",
    until: "até <date></date>",
    ended: "expirou em <date></date>",
    resend: "Reenviar",
    resent: "Um novo convite foi enviado para {email}.",
    mailFailed: "Não foi possível enviar o e-mail. Tente novamente.",
    newLink: "Novo link",
    newLinkTitle: "Envie este link para {email}",
    newLinkDescription: "Ele vale por sete dias e só pode ser usado uma vez. O link anterior deixou de funcionar.",
    revoke: "Revogar",
    revokeLabel: "Revogar o convite de {email}",
    revokeTitle: "Revogar este convite?",
    revokeDescription: "O link para {email} deixará de funcionar.",
  },
  members: {
    title: "Membros",
    empty: "Ainda não há membros.",
    noun: "pessoas",
  },
  member: {
    you: "Você",
    noWorkspace: "Em nenhum espaço de trabalho",
    roleLabel: "Função de {email}",
    roleChanged:
      "{name} agora tem a função de {role, select, owner {proprietário} admin {administrador} manager {gestor} other {membro}}.",
    changeRole: "Alterar função",
    giveUpTitle: "Abrir mão da sua função de {role, select, owner {proprietário} other {administrador}}?",
    giveUpDescription: "Você não poderá retomá-la por conta própria.",
    makeOwnerTitle: "Dar a {name} a função de proprietário?",
    makeOwnerDescription: "Um proprietário pode fazer tudo aqui, inclusive remover você.",
    removeLabel: "Remover {email}",
    removeTitle: "Remover {name}?",
    removeAsAdmin:
      "A sessão de {email} será encerrada imediatamente. A conta, todas as conversas e as chaves de provedor dessa pessoa serão excluídas para sempre, e os convites que ela enviou deixarão de funcionar.{canReturn, select, yes { O domínio do e-mail dela está aberto para cadastro, então ela poderá criar uma nova conta.} other {}}",
    removeAsManager:
      "A sessão de {email} será encerrada imediatamente, e essa pessoa perderá o acesso e as conversas daqui. Não é possível desfazer.",
    removed: "{name} não faz mais parte dos membros.",
  },
  signupDomains: {
    title: "Cadastro livre",
    description: "Quem confirmar um endereço de um destes domínios entra em {workspace} e vê o que é compartilhado lá.",
    descriptionAtHome:
      "Quem confirmar um endereço de um destes domínios entra em {workspace} e vê o que é compartilhado lá. Informe os domínios de um cliente na página dele.",
    withoutMail:
      "Este site não consegue enviar e-mails, então ninguém pode confirmar o endereço. Enquanto isso, o cadastro livre fica desativado.",
    label: "Domínios de e-mail",
    hint: "Separe-os com vírgulas. Deixe em branco para admitir pessoas só por convite.",
    save: "Salvar domínios",
    saved: "Os domínios foram salvos.",
    turnedOff: "O cadastro livre está desativado.",
    page: "Página de cadastro",
  },
  errors: {
    notAnAddress:
      "Isto não é um endereço de e-mail. Um endereço tem a forma nome@example.com, sem espaços nem vírgulas.",
    noAddress: "Informe pelo menos um endereço de e-mail.",
    listTooLong: "Esta lista tem {count} endereços. Convide no máximo {max} por vez.",
    tooManyMails: "Foram enviados convites demais: o limite é de 300 por dia, 100 por gestor e 5 por endereço.",
    tooManyWaiting: "Já há 2.000 convites pendentes. Revogue alguns primeiro.",
    hasAccount: "{email} já tem uma conta aqui.",
    notFromHere: "Não é possível convidar {email} por aqui. Peça ao suporte para adicionar essa pessoa.",
    invitedAsOwner: "{email} tem um convite como proprietário. Só um proprietário pode alterar isso.",
    lastOwner: "Sempre deve haver um proprietário. Dê essa função a outra pessoa primeiro.",
    onlyOwner: "Só um proprietário pode alterar ou remover outro proprietário.",
    whichWorkspace: "Informe qual dos espaços de trabalho essa pessoa deve gerenciar.",
    renamedTooOften: "Você mudou seu nome vezes demais.",
    notADomain: "“{text}” não é um domínio de e-mail. Informe o que vem depois do @, como example.com.",
    publicDomain:
      "Qualquer pessoa pode ter um endereço em {domain}, então qualquer um poderia entrar e gastar com suas chaves. Em vez disso, convide essas pessoas.",
    domainsChanged: "Alguém alterou os domínios para: {domains}. Confira os seus e salve novamente.",
    noDomains: "nenhum",
    domainTaken: "As pessoas de {domain} já entram em {workspace}. Remova o domínio de lá primeiro.",
    twinAddress: "Esta caixa de e-mail já tem uma conta aqui, com outra grafia. Use essa conta.",
  },
  mail: {
    invitation: {
      subject: "Você recebeu um convite para {site}",
      fromSite:
        "Você recebeu um convite para participar de {site}{role, select, owner { como proprietário} admin { como administrador} manager { como gestor} other {}}.",
      fromPerson:
        "{name} ({email}) convidou você para participar de {site}{role, select, owner { como proprietário} admin { como administrador} manager { como gestor} other {}}.",
      action: "Aceitar o convite",
      note: "O link vale por sete dias e só pode ser usado uma vez. Se você não esperava este convite, pode ignorar este e-mail.",
    },
  },
} satisfies Translation<"people">;
