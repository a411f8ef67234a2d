import type { Translation } from "../shapes";

export default {
  page: {
    title: "ユーザー",
    description: "ログインできるユーザーと、その権限を管理します。他のユーザーのチャットは誰も閲覧できません。",
    descriptionForManager:
      "{workspace}にログインできるユーザーを管理します。他のユーザーのチャットは誰も閲覧できません。",
  },
  searchAmong: "{noun}を検索（{count}件）",
  roleHints: {
    member: "所属するワークスペースでチャットできます。",
    manager: "加えて、1つのクライアントのユーザー管理と明細の閲覧ができます。",
    admin: "加えて、キー、ブランド、ユーザーを管理できます。",
    owner: "すべての操作と、他のオーナーの管理ができます。",
  },
  invite: {
    title: "招待",
    byMail: "パスワード設定用のリンクが、それぞれにメールで届きます。",
    withoutMail: "このサイトはメールを送信できません。1人ずつリンクが発行されるので、ご自身で共有してください。",
    addresses: "メールアドレス",
    addressesHint: "1件入力するか、最大{max}件のリストを貼り付けてください。リスト内の名前は無視されます。",
    role: "ロール",
    workspace: "ワークスペース",
    send: "招待を送信",
    createLinks: "招待リンクを作成",
  },
  results: {
    label: "結果",
    allInvited: "{invited}人を招待しました",
    someRefused: "{invited}人を招待しました。{refused}人は招待できませんでした",
    mailed: "招待を送信しました。",
    mailFailed: "メールを送信できませんでした。下の一覧から再送信してください。",
    link: "{email} 用のリンク",
    copyLink: "{email} 用のリンクをコピー",
    allLinks: "すべてのリンク",
    copyAllLinks: "すべてのリンクをコピー",
    passOn:
      "ここに表示されているリンクはメールで送信されていません。それぞれ本人に共有してください。リンクは7日間有効で、1回だけ使用できます。",
  },
  waiting: {
    title: "参加待ち",
    noun: "招待",
  },
  invitation: {
    expired: "期限切れ",
    roleIn: "{workspace}の{role}",
    until: "<date></date>まで有効",
    ended: "<date></date>に失効",
    resend: "再送信",
    resent: "{email} に新しい招待を送信しました。",
    mailFailed: "メールを送信できませんでした。もう一度お試しください。",
    newLink: "新しいリンク",
    newLinkTitle: "このリンクを {email} に送ってください",
    newLinkDescription: "7日間有効で、1回だけ使用できます。以前のリンクは無効になりました。",
    revoke: "取り消す",
    revokeLabel: "{email} への招待を取り消す",
    revokeTitle: "この招待を取り消しますか？",
    revokeDescription: "{email} 用のリンクは無効になります。",
  },
  members: {
    title: "参加済みのユーザー",
    empty: "まだ誰も参加していません。",
    noun: "ユーザー",
  },
  member: {
    you: "自分",
    noWorkspace: "ワークスペース未所属",
    roleLabel: "{email} のロール",
    roleChanged:
      "{name}さんを{role, select, owner {オーナー} admin {管理者} manager {マネージャー} other {メンバー}}に変更しました。",
    changeRole: "ロールを変更",
    giveUpTitle: "{role, select, owner {オーナー} other {管理者}}のロールを放棄しますか？",
    giveUpDescription: "ご自身で元に戻すことはできません。",
    makeOwnerTitle: "{name}さんをオーナーにしますか？",
    makeOwnerDescription: "オーナーは、あなたの削除を含むすべての操作を行えます。",
    removeLabel: "{email} を削除",
    removeTitle: "{name}さんを削除しますか？",
    removeAsAdmin:
      "{email} は直ちにログアウトされます。アカウント、すべてのチャット、本人のプロバイダーキーは完全に削除され、本人が送った招待も無効になります。{canReturn, select, yes {このメールドメインは登録が許可されているため、新しいアカウントを作成される可能性があります。} other {}}",
    removeAsManager:
      "{email} は直ちにログアウトされ、ここでのアクセス権とチャットを失います。この操作は元に戻せません。",
    removed: "{name}さんを削除しました。",
  },
  signupDomains: {
    title: "セルフ登録",
    description:
      "これらのドメインのアドレスを確認した人は誰でも{workspace}に参加し、そこで共有されている内容を閲覧できます。",
    descriptionAtHome:
      "これらのドメインのアドレスを確認した人は誰でも{workspace}に参加し、そこで共有されている内容を閲覧できます。クライアントのドメインは、そのクライアントのページで登録してください。",
    withoutMail:
      "このサイトはメールを送信できないため、アドレスを確認できません。送信できるようになるまで、セルフ登録は無効のままです。",
    label: "メールドメイン",
    hint: "カンマで区切って入力してください。招待制のみにする場合は空欄にします。",
    save: "ドメインを保存",
    saved: "ドメインを保存しました。",
    turnedOff: "セルフ登録を無効にしました。",
    page: "登録ページ",
  },
  errors: {
    notAnAddress:
      "メールアドレスの形式ではありません。name@example.com のように、スペースやカンマを入れずに入力してください。",
    noAddress: "メールアドレスを1件以上入力してください。",
    listTooLong: "このリストには{count}件のアドレスがあります。一度に招待できるのは{max}件までです。",
    tooManyMails:
      "招待メールの送信数が上限に達しました。上限は1日あたり300件、マネージャー1人につき100件、同じアドレスには5件です。",
    tooManyWaiting: "参加待ちの招待がすでに2,000件あります。先にいくつか取り消してください。",
    hasAccount: "{email} のアカウントはすでに存在します。",
    notFromHere: "{email} はここからは招待できません。サポートに追加を依頼してください。",
    invitedAsOwner: "{email} はオーナーとして招待されています。変更できるのはオーナーのみです。",
    lastOwner: "オーナーは常に1人以上必要です。先に他のユーザーをオーナーにしてください。",
    onlyOwner: "オーナーを変更または削除できるのはオーナーのみです。",
    whichWorkspace: "管理を任せるワークスペースを指定してください。",
    renamedTooOften: "名前の変更回数が多すぎます。",
    notADomain: "「{text}」はメールドメインではありません。example.com のように、@ の後ろの部分を入力してください。",
    publicDomain:
      "{domain} のアドレスは誰でも取得できるため、誰でも参加してキーを使えてしまいます。代わりに個別に招待してください。",
    domainsChanged:
      "他のユーザーがドメインを「{domains}」に変更しました。入力内容を確認してから、もう一度保存してください。",
    noDomains: "なし",
    domainTaken:
      "{domain} のユーザーは、すでに{workspace}に参加する設定です。先にそちらからドメインを削除してください。",
    twinAddress:
      "このメールボックスには、表記の異なるアドレスでアカウントがすでに存在します。そちらを使用してください。",
  },
  mail: {
    invitation: {
      subject: "{site}への招待",
      fromSite:
        "{site}に{role, select, owner {オーナーとして} admin {管理者として} manager {マネージャーとして} other {}}招待されています。",
      fromPerson:
        "{name}さん（{email}）から、{site}に{role, select, owner {オーナーとして} admin {管理者として} manager {マネージャーとして} other {}}招待されています。",
      action: "招待を承諾",
      note: "リンクは7日間有効で、1回だけ使用できます。お心当たりがない場合は、このメールを無視してください。",
    },
  },
} satisfies Translation<"people">;
