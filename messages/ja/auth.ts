import type { Translation } from "../shapes";

export default {
  language: {
    label: "言語",
    automatic: "自動",
  },
  password: {
    label: "パスワード",
    "new": "新しいパスワード",
    hint: "{min, number}文字以上にしてください。",
    show: "パスワードを表示",
    hide: "パスワードを隠す",
    revokeTokens: "APIトークンも無効化する",
    revokeTokensHint:
      "以前のパスワードを知っていた人が作成した可能性があります。トークンを使うプログラムには新しいものが必要になります。",
  },
  signIn: {
    title: "ログイン",
    welcome: "おかえりなさい",
    description: "{brand}にログインします。",
    forgot: "パスワードをお忘れですか？",
    register: "アカウントを作成",
    agencies: "代理店の方は、<find>サイトを探す</find>か<signUp>新規登録</signUp>してください。",
  },
  code: {
    title: "2段階認証",
    description: "{email} でログインしようとしています。",
    label: "確認コード",
    hint: "認証アプリに表示される6桁の数字です。",
    recoveryLabel: "リカバリーコード",
    recoveryHint: "各コードは1回だけ使えます。残っていない場合は、サポートに2段階認証のリセットを依頼してください。",
    useRecovery: "リカバリーコードを使う",
    useApp: "認証アプリを使う",
    verify: "確認",
  },
  setup: {
    title: "2段階認証を設定",
    required: "{brand}では、ログインのたびに認証アプリのコードが必要です。設定は1分ほどで終わります。",
    continue: "次へ",
    scan: "Google Authenticator、Microsoft Authenticator、パスワード管理アプリなどでスキャンしてください。",
    qrCode: "認証アプリ用のQRコード",
    orType: "または<open>この端末でアプリを開く</open>か、次のキーを入力してください。",
    copyKey: "キーをコピー",
    turnOn: "有効にする",
  },
  recovery: {
    explanation:
      "このリカバリーコードは安全な場所に保管してください。端末をなくした場合、各コードで1回ずつログインできます。再表示はできません。",
    list: "リカバリーコード",
    copy: "コードをコピー",
    download: "ダウンロード",
    saved: "保存しました",
  },
  reset: {
    title: "新しいパスワードを設定",
    description: "他のすべての端末からログアウトします。",
    save: "保存してログイン",
  },
  confirmEmail: {
    title: "新しいメールアドレスの確認",
    signInFirst: "まず、これまでのメールアドレスでログインしてください。",
    description: "今後は {old} ではなく {email} でログインします。",
    confirm: "アドレスを変更",
  },
  errors: {
    noMatch: "メールアドレスまたはパスワードが正しくありません。",
    tooManySignIns: "ログインの試行回数が多すぎます。",
    busy: "現在ログインが混み合っています。",
    unavailable: "現在ログインできません。しばらくしてからもう一度お試しください。",
    signInNeeded:
      "{done, select, account {アカウントは作成されました} other {パスワードは変更されました}}が、ログインできませんでした。{seconds, plural, =0 {しばらくしてから} other {#秒後に}}新しいパスワードでログインしてください。",
    wrongPassword: "パスワードが違います。",
    tooManyPasswords: "パスワードを間違えた回数が多すぎます。",
    weakPassword: "このパスワードは弱すぎます。別のものにしてください。",
    passwordTooLong: "パスワードが長すぎます。72バイト（全角で24文字）以内にしてください。",
    passwordControls: "パスワードに制御文字は使えません。",
    codeRequired: "認証アプリのコードまたはリカバリーコードを入力してください。",
    ssoRequired: "続けるには職場のアカウントでログインしてください。",
    secondFactorRequired: "続けるには2段階認証を設定してください。",
    wrongCode: "コードが正しくないか、すでに使用されています。",
    wrongSetupCode:
      "コードが正しくありません。端末の時刻が自動設定になっていることを確認し、いま表示されているコードを入力してください。",
    tooManyCodes: "コードを間違えた回数が多すぎます。",
    tooManyChanges: "この操作の回数が多すぎます。",
    factorUnreadable: "アプリのコードを確認できません。リカバリーコードを使ってから、アプリを設定し直してください。",
    noSetup: "進行中の設定はありません。最初からやり直してください。",
    isOff: "2段階認証は無効です。",
    mustStayOn: "ここでは2段階認証が必須のため、無効にできません。",
    notYourOwn: "ご自身の設定は「設定 → セキュリティ」で変更してください。",
    addressFromSso: "メールアドレスは職場のアカウントのものであるため、ここでは変更できません。",
    addressJustFreed: "このメールアドレスのアカウントは今月削除されました。来月から使用できます。",
    addressTaken: "このメールアドレスのアカウントはすでに存在します。",
    sameAddress: "現在のメールアドレスと同じです。",
    noMail: "このサイトはメールを送信できないため、新しいアドレスを確認できません。",
  },
  mail: {
    ifNotYou: "お心当たりがない場合は、すぐにパスワードを変更し、サポートにご連絡ください。",
    password: {
      subject: "{brand}のパスワードが変更されました",
      text: "{email} のパスワードが変更され、他の端末からログアウトされました。お心当たりがない場合は、すぐに再設定してください。",
      tokensRevoked: "このアカウントのAPIトークンはすべて無効化されました。",
      reset: "パスワードを再設定",
    },
    factor: {
      subject: "{brand}アカウントの2段階認証について",
      added: "アカウントに認証アプリが設定されました。今後のログインにはアプリのコードが必要です。",
      removed: "アカウントの2段階認証が無効になりました。",
      reset:
        "サポートが2段階認証をリセットしたため、すべての端末からログアウトされました。ログインして設定し直してください。",
      newCodes: "新しいリカバリーコードが作成されました。以前のコードは使えません。",
      recoveryCodeUsed:
        "リカバリーコードが1つ使用されました。{left, plural, =0 {残りはありません。} other {残りは#個です。}}",
    },
    address: {
      confirmSubject: "{brand}の新しいメールアドレスの確認",
      confirmText: "{brand}へのログインに今後 {email} を使うリクエストを受け付けました。",
      confirm: "このアドレスを確認",
      note: "リンクは1時間、1回限り有効です。お心当たりがない場合は、このメールを無視してください。何も変更されていません。",
      taken:
        "{brand}のアカウントのメールアドレスをこのアドレスに変更するリクエストがありましたが、このアドレスにはすでにアカウントがあります。何も変更されていません。",
      changedSubject: "{brand}のメールアドレスが変更されました",
      changedText:
        "{old} のアカウントのメールアドレスが {email} に変更されました。お心当たりがない場合は、すぐにサポートにご連絡ください。",
    },
  },
} satisfies Translation<"auth">;
