import type { Translation } from "../shapes";

export default {
  page: {
    title: "API",
    description:
      "自分のコードや、OpenAI互換のアドレスに対応したツールからアシスタントを利用できます。呼び出しは使用量と予算に計上されます。",
  },
  tokens: {
    "new": "新しいトークン",
    own: "あなたのトークン",
    none: "トークンはまだありません",
    noneHint: "個別に無効化できるよう、プログラムごとに作成してください。",
    others: "他のメンバーのトークン",
    othersHint: "管理者にのみ表示されます。",
    noun: "トークン",
  },
  row: {
    expired: "期限切れ",
    forPrompts: "プロンプト用",
    lastUsed: "最終使用：<time></time>",
    neverUsed: "未使用",
    expires: "有効期限：<time></time>",
  },
  revoke: {
    verb: "無効化",
    label: "{name}を無効化",
    question: "「{name}」を無効化しますか？",
    warning: "このトークンを使うプログラムは、次のリクエストから拒否されます。この操作は元に戻せません。",
    done: "トークンを無効化しました。",
  },
  connect: {
    title: "接続",
    description: "ツールにこのベースURLを設定し、APIキーとしてトークンを指定してください。",
    openApi: "APIリファレンスを見る",
    baseUrl: "ベースURL",
    copyExample: "例をコピー",
  },
  dialog: {
    forModels: "あなたの権限でモデルを呼び出せます。それ以外の操作はできません。",
    forPrompts: "あなたが管理者である間、あなたの権限ですべてのプロンプトを閲覧、テスト、公開できます。",
    create: "トークンを作成",
    nameExample: "サポートボット",
    purpose: "用途",
    callingModels: "モデルの呼び出し",
    keepingPrompts: "Gitでのプロンプト管理",
    workspace: "ワークスペース",
    workspaceHint: "このワークスペースのキーと予算が適用されます。",
    expires: "有効期限",
    never: "なし",
    inDays: "{days, number}日後",
    inMostDays: "{days, number}日後（上限）",
  },
  created: {
    title: "トークンをコピーしてください",
    description: "再表示はできません。パスワードと同じように保管してください。",
    label: "トークン",
  },
  errors: {
    turnedOff: "管理者がメンバーのAPI利用をオフにしています。",
    lastsTooLong: "このサイトでは、トークンの有効期間は最長{days, number}日です。",
    tooMany: "APIトークンが上限の50個に達しています。先にいずれかを無効化してください。",
  },
} satisfies Translation<"api">;
