import type { Translation } from "../shapes";

export default {
  email: "メールアドレス",
  signIn: "ログイン",
  signOut: "ログアウト",
  backToSignIn: "ログインに戻る",
  siteDescription: "{name}とチャットできます。",
  links: {
    support: "サポート",
    terms: "利用規約",
    privacy: "プライバシー",
  },
  linkRequest: {
    submit: "リンクを受け取る",
    again: "もう一度リクエスト",
  },
  spentLink: {
    title: "このリンクは使用済みか、有効期限が切れています",
    description: "リンクは1時間有効で、1回だけ使用できます。",
    askAgain: "新しいリンクをリクエスト",
    invitation:
      "このリンクでアカウントを作成済みの場合は、ログインしてください。まだの場合は、送信者に新しいリンクを依頼してください。",
  },
  forgotPassword: {
    pageTitle: "パスワードの再設定",
    title: "パスワードをお忘れですか？",
    byMail: {
      description: "新しいパスワードを設定するためのリンクをメールでお送りします。",
      sent: "このアドレスのアカウントがある場合は、まもなくリンクが届きます。リンクは1時間有効です。",
    },
    withoutMail: {
      description: "このサイトはメールを送信できないため、リンクはサーバーの運用担当者に届きます。",
      sent: "このアドレスのアカウントがある場合は、サーバーの運用担当者からリンクを受け取れます。リンクは1時間有効です。",
    },
  },
  join: {
    pageTitle: "アカウントの作成",
    title: "{site}に参加",
    description: "パスワードを設定して始めましょう。",
    descriptionWithRole:
      "{role, select, owner {オーナーとして招待されています。} admin {管理者として招待されています。} other {マネージャーとして招待されています。}}パスワードを設定して始めましょう。",
    name: "お名前",
    password: "パスワード",
    submit: "アカウントを作成",
  },
  register: {
    pageTitle: "アカウントの作成",
    description: "勤務先のメールアドレスを入力してください。確認用のリンクをお送りします。",
    sent: "このアドレスにメールをお送りしました。リンクは1時間有効です。",
    closedTitle: "アカウントは招待制です",
    closedDescription: "{site}の管理者に招待を依頼してください。",
  },
  arrive: {
    pageTitle: "ようこそ",
    title: "{site}へようこそ",
    signingIn: "ログインしています…",
  },
  suspended: {
    pageTitle: "利用停止中",
    title: "{site}は利用停止中です",
    description: "現在チャットはご利用いただけません。データは削除されていません。",
    reason: "理由（管理者にのみ表示）：<text>{reason}</text>",
    signIn: "ログインしてデータを取得",
  },
  mail: {
    stop: "このメールの配信を停止",
    linkNote:
      "リンクは1時間有効で、1回だけ使用できます。お心当たりがない場合は、このメールを無視してください。何も変更されていません。",
    choosePassword: "新しいパスワードを設定",
    confirm: {
      subject: "{site}：メールアドレスの確認",
      text: "パスワードを設定して、{site}のアカウント作成を完了してください。",
      action: "アカウントを作成",
    },
    reset: {
      subject: "{site}：パスワードの再設定",
      text: "{site}で、{email} のパスワード再設定がリクエストされました。",
    },
    hasAccount: {
      subject: "{site}のアカウントはすでに作成されています",
      text: "{email} での登録が試みられました。いつもどおりログインしてください。パスワードをお忘れの場合は、新しく設定できます。",
    },
    refusal: {
      subject: "{site}には登録できません",
      text: "{email} での登録が試みられましたが、このアドレスでは登録できません。ご本人の場合は、サポートに追加を依頼してください。",
    },
  },
  workspaceSwitcher: {
    label: "ワークスペース：",
  },
  errors: {
    emailNeeded: "ログインに使用するメールアドレスを入力してください。",
    byInvitation: "このサイトのアカウントは招待制です。管理者に招待を依頼してください。",
    domainNotAdmitted:
      "このドメインのアドレスでは登録できません。勤務先のアドレスを使用するか、管理者に招待を依頼してください。",
    tooManyLinks: "リンクのリクエストが多すぎます。すでに届いているメールをご確認ください。",
    alreadyInvited: "招待メールが送信されています。そちらのリンクを使用してください。",
  },
} satisfies Translation<"entry">;
