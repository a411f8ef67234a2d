import type { Translation } from "../shapes";

export default {
  page: {
    title: "プロバイダー",
    description: "自分のキーを登録すると、そのプロバイダーでのチャットの料金はあなたに請求されます。",
    startChat: "チャットを始める",
    turnedOff: "管理者が個人キーをオフにしているため、チャットには管理者が用意したキーが使われます。",
    yourKeys: "あなたのキー",
    addProvider: "プロバイダーを追加",
    addFirst: "最初のキーを追加",
    choose: "アカウントをお持ちのプロバイダーを選んでください。",
    more: "その他のプロバイダー",
    onlyStored: "これらのキーは保存され、可能な場合は検証されます。チャットには使われません。",
  },
  tiles: {
    add: "{provider}を追加",
  },
  card: {
    notForChat: "チャットには使われません",
    add: "キーを追加",
    onlyYou: "自分のみ",
    onlyYouButOff: "自分のみ（個人キーはオフ）",
  },
  status: {
    unchecked: "未検証",
    valid: "正常",
    invalid: "拒否されました",
    no_credit: "残高不足",
    restricted: "制限あり",
    unreachable: "接続不可",
    unreadable: "読み取り不可",
    off: "オフ",
  },
  row: {
    added: "追加日：<time></time>",
    used: "{count, number}回使用（最終：<time></time>）",
    neverUsed: "未使用",
    isActive: "{name}を有効にする",
    options: "{name}のオプション",
    check: "今すぐ検証",
    works: "{name}は正常に動作しています。",
    worksAndLists: "{name}は正常に動作しています。チャット用のモデルは{count, number}個です。",
  },
  delete: {
    question: "「{name}」を削除しますか？",
    warning:
      "キーはここから完全に削除され、チャットでも直ちに使われなくなります。プロバイダー側で無効化するまで、キー自体は有効なままです。",
    verb: "キーを削除",
    done: "{name}を削除しました。",
  },
  dialog: {
    title: "{provider}のキーを追加",
    onlyStored: "キーは保存されますが、チャットには使われません。",
    billed: "このキーを使うチャットの料金は、そのアカウントに請求されます。ごく小さなリクエストを1回送って検証します。",
    sentToServer: "このキーを使うチャットは、そのサーバーに送信されます。ごく小さなリクエストを1回送って検証します。",
    saved: "{status, select, valid {キーの動作を確認し、保存しました。} other {キーを保存しました。}}",
    savedFor: "{saved}キーは {address} にのみ送信されます。",
  },
  form: {
    provider: "プロバイダー",
    key: "APIキー",
    getKey: "{provider}でキーを取得",
    noKeyNeeded: "サーバーがキーを必要としない場合は空欄にしてください。",
    nameExample: "本番用",
    nameHint: "任意です。キーを見分けやすくなります。",
    promise: "キーは暗号化して保存され、そのプロバイダー以外には送信されません。保存後は末尾4文字しか表示されません。",
    saveAnyway: "このまま保存",
    checking: "検証中…",
    submit: "検証して保存",
  },
  fields: {
    baseUrl: {
      label: "ベースURL",
      hint: "Ollama、vLLM、SGLang、またはゲートウェイがOpenAIのプロトコルを提供しているアドレスです。",
    },
    endpoint: {
      label: "エンドポイント",
      hint: "リソースのエンドポイント、またはリソース名です。",
    },
    deployments: {
      label: "デプロイ名",
      hint: "「デプロイ」に表示される名前です。モデル名とは異なる場合があります。",
    },
    region: {
      label: "リージョン",
      hint: "キーを作成したリージョンです。",
    },
    anthropicWorkspaceId: {
      label: "AnthropicのワークスペースID",
      hint: "Claude Consoleの「Workspaces」に表示されます。",
    },
  },
  problems: {
    missing: "キーを貼り付けてください。",
    cutOff:
      "キーの一部が省略されているようです。コンソールにキー全体が表示されるのは作成時の1回だけです。そのときのキーをコピーするか、新しく作成してください。",
    hasSpace: "キーにスペースまたは改行が含まれています。キーだけを、途切れないようにコピーしてください。",
    strangeCharacter: "キーには使えない文字が含まれています。発行元からもう一度コピーしてください。",
    tooLong: "キーは{max}文字以内にしてください。",
    tooShort: "キーとしては短すぎます。全体をコピーしてください。",
    openAiAdminKey:
      "これは組織を管理するためのOpenAIの管理者キーで、チャットには使えません。プロジェクトキーを作成してください。",
    anthropicAdminKey:
      "これは組織を管理するためのAnthropicの管理者キーで、チャットには使えません。APIキーを作成してください。",
    anthropicOAuthToken:
      "これはClaudeのサブスクリプション用のAnthropic OAuthトークンで、APIキーではありません。APIキーを作成してください。",
    googleOAuthToken: "これは1時間以内に失効するGoogleのOAuthトークンです。AI StudioでAPIキーを作成してください。",
    awsAccessKeyId: "これはAWSのアクセスキーIDです。代わりにBedrockのAPIキーを作成してください。",
    otherProvider: "これは{provider}ではなく、{owner}のキーのようです。",
    wrongPrefix:
      "{provider}のキーは{second, select, none {「{first}」} other {「{first}」または「{second}」}}で始まりますが、このキーは異なります。{guess, select, yes {OpenAIまたはDeepSeekのキーのようです。} other {}}",
  },
  link: {
    title: "キーの追加",
    expired: "このリンクは使用済みか、有効期限が切れています",
    askAgain: "送信者に新しいリンクを依頼してください。",
    heading: "{workspace}のキーを追加",
    description:
      "このワークスペースのチャットの料金は、あなたのプロバイダーのアカウントに請求されます。{brand}の運営者がキーを見ることはできません。",
    saved: "{provider}のキー（末尾 {ending}）を保存しました。このページは閉じてかまいません。",
  },
  errors: {
    turnedOff: "管理者が個人キーをオフにしています。",
    tooMany: "キーが上限の200個に達しています。先にいずれかを削除してください。",
    tooManyChecks: "キーの検証回数が多すぎます。",
    endpointIsForAdmins: "OpenAI互換のエンドポイントを追加できるのは管理者だけです。",
    badEndpoint:
      "Azureのリソース名またはエンドポイント（例：https://my-resource.openai.azure.com）を入力してください。",
    badDeployments: "デプロイ名を1つ以上入力してください。半角の英数字、ピリオド、ハイフン、アンダースコアが使えます。",
    badRegion: "キーのAWSリージョン（例：us-east-1）を入力してください。",
    badWorkspaceId: "AnthropicのワークスペースIDは「wrkspc_」で始まります。",
    keyInClear: "この項目にキーそのものが含まれており、そのまま表示されてしまいます。キーを取り除いてください。",
    checkFailed: "キーの検証に失敗しました。",
    notEncrypted: "キーを暗号化できなかったため、保存されませんでした。しばらくしてからもう一度お試しください。",
    maybeOtherRegion: "{cause}別のリージョンのキーでも同じ結果になります。",
    noChatModels: "{provider}にチャット用のモデルがありません。アドレスを確認してください。",
    noSuchDeployment:
      "このリソースに「{name}」というデプロイはありません。デプロイ名を入力してください（モデル名とは異なる場合があります）。",
    cannotBeChecked: "{provider}には、キーを無料で検証する方法がありません。",
  },
  mail: {
    stopped: "キー「{name}」が使えなくなりました",
    invalid: "プロバイダーに拒否されています。新しいキーに置き換えてください。",
    no_credit: "アカウントの残高がありません。プロバイダーで残高を追加してから、キーを検証してください。",
    unreadable: "キーを復号できなくなりました。もう一度入力してください。",
    open: "プロバイダーを開く",
  },
} satisfies Translation<"keys">;
