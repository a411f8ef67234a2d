import type { Translation } from "../shapes";

export default {
  errors: {
    tooFast: "メッセージの送信間隔が短すぎます。",
    searchingTooFast: "検索の間隔が短すぎます。",
    emptyMessage: "メッセージを入力するか、ファイルを添付してください。",
    tooManyFiles: "1つのメッセージに添付できるファイルは{limit, number}件までです。",
    noImages: "このモデルは画像を読み取れません。別のモデルを選ぶか、画像を削除してください。",
    notStopped: "回答はまだ停止していません。しばらくしてからもう一度お試しください。",
    notWaiting: "このチャットはその承認を待っていません。再読み込みしてください。",
    otherVersion: "この回答の別のバージョンが表示されています。チャットを再読み込みしてください。",
    alreadyDeclined: "この操作はすでに拒否されています。",
    alreadyAllowed: "この操作はすでに許可されています。",
    otherAssistant: "このチャットは、このアシスタントで始めたものではありません。新しいチャットを始めてください。",
    assistantGone:
      "このチャットのアシスタントは利用できなくなりました。チャットの閲覧や、新しいチャットの開始はできます。",
    assistantElsewhere: "このアシスタントは別のワークスペースのものです。",
    withPerson: "このチャットは現在、担当者が対応しています。",
    tooManyPinned: "ピン留めできるチャットは50件までです。先にいずれかのピン留めを解除してください。",
    withSupport: "{refusal}お問い合わせ先：{support}",
    needsAdmin: "管理者が対応するまで、アシスタントは利用できません。",
    noDefaultModel: "既定のモデルがまだありません。モデルを選んでください。",
    unpaid:
      "{code, select, allowance_exhausted {プランに含まれる今月の使用量を使い切りました。} other {このモデルに使えるプロバイダーのキーがありません。}}{role, select, member {「設定 → プロバイダー」でキーを追加するよう管理者に依頼してください。} other {「設定 → プロバイダー」でキーを追加してください。}}",
    modelNotOffered:
      "このモデルはここでは利用できません。{hasPicker, select, true {別のモデルを選んでください。} other {ページを再読み込みしてください。}}",
    notWithOwnKey:
      "このアシスタントでは個人キーを使えません。別のモデルを選ぶか、管理者にキーの追加を依頼してください。",
    toolGone: "このツールはアシスタントから削除されました。",
    toolOff: "管理者がこのツールを無効にしました。",
    toolChanged: "このツールは呼び出された後に変更されました。",
    toolNeedsApproval: "このツールには事前の承認が必要になりました。",
    toolTakesNoSignIn:
      "このツールサーバーにはログインが設定されていません。先に、誰がログインするかを選ぶ必要があります。",
    toolSignInChanged: "このログイン設定は変更されたばかりです。もう一度お試しください。",
  },
  endings: {
    interrupted: "回答が中断されました。もう一度お試しください。",
    noAnswer: "アシスタントは回答できませんでした。しばらくしてからもう一度お試しください。",
    notSaved: "この回答を保存できませんでした。必要であればコピーしてから、もう一度お試しください。",
    onlyThought: "モデルが思考の途中で長さの上限に達しました。もう一度試すか、依頼の内容を減らしてください。",
    atCeiling: "1回の回答の上限に達したため、途中で終了しました。続きを依頼してください。",
    bad_request: "モデルがこのリクエストを処理できませんでした。短くして試すか、管理者にお知らせください。",
    empty: "回答が空でした。もう一度お試しください。",
    too_long: "このチャットはモデルには長すぎます。新しいチャットを始めるか、送信する量を減らしてください。",
    refused: "モデルはこの内容への回答を控えました。",
    planAccess:
      "プランに含まれる{provider}へのアクセスが機能していません。「設定 → プロバイダー」でご自身のキーを追加してください。",
    aboutKey: "{cause}「設定 → プロバイダー」を確認してください。",
  },
  causes: {
    invalid_key: "{provider}がキーを拒否しました。キーが正しくないか、無効化されたか、有効期限が切れています。",
    needs_workspace: "{provider}には、このキーで使うワークスペースのIDが必要です。",
    no_credit: "{provider}のアカウントの残高が不足しているか、利用額の上限に達しています。",
    restricted:
      "{provider}はキーを認識していますが、この操作を許可していません。権限、リージョン、IP制限を確認してください。",
    key_unreadable:
      "保存されている{provider}のキーを開けなかったため、何も送信していません。運営者に問い合わせるか、キーを追加し直してください。",
    key_service_down: "保存されたキーを開くサービスが応答しませんでした。",
    blocked_address:
      "{provider}のアドレスは公開アドレスではないため、何も送信していません。運営者が許可すると利用できます。",
    redirected: "{provider}からリダイレクトが返されましたが、リダイレクトには従いません。アドレスを確認してください。",
    unreachable: "{provider}に接続できませんでした。",
    timeout: "{provider}が時間内に応答しませんでした。",
    rate_limited: "{provider}がこのキーの利用頻度を制限しています。",
    overloaded: "{provider}が混み合っているか、プロバイダー側でエラーが発生しました。",
    cut_off: "{provider}が回答を途中で打ち切りました。",
    bad_response: "{provider}からの回答が読み取れないか、大きすぎました。",
    model_not_found: "{provider}にこのモデルがないか、このキーでは利用できません。",
    bad_request: "{provider}がリクエストを無効として拒否しました。",
    unsendable: "{provider}のこのモデルは依頼の内容に対応していないため、何も送信していません。",
    empty: "{provider}から空の回答が返されました。",
    too_long:
      "このチャットは{provider}のモデルには長すぎます。新しいチャットを始めるか、送信する量を減らしてください。",
    refused: "{provider}はこの内容への回答を控えました。",
  },
  limits: {
    subject:
      "{limit, select, allowance {プランに含まれる今月の使用量} cap {プランの月間トークン枠} widget {このチャットの1日の予算} workspace {ワークスペース「{workspace}」の月間予算} member {あなたの月間予算} other {このサイトの月間予算}}",
    object:
      "{limit, select, allowance {プランに含まれる今月の使用量} cap {プランの月間トークン枠} widget {このチャットの1日の予算} workspace {ワークスペース「{workspace}」の月間予算} member {あなたの月間予算} other {このサイトの月間予算}}",
    spent: "{subject}を使い切りました。",
    tooLittle: "{subject}の残りが、この長さのリクエストには足りません。",
    busy: "{object}の残りは、作成中の回答のために確保されています。しばらくしてからもう一度お試しください。",
    cut: "{object}を超えないよう、回答を途中で終了しました。",
    notApplicable: "管理者が対応するまで、{subject}を適用できません。",
    unpriced:
      "{subject}は金額で設定されていますが、このモデルの料金は不明です。{role, select, admin {別のモデルを選ぶか、「設定 → 料金」で料金を設定してください。} other {別のモデルを選ぶか、管理者に料金の設定を依頼してください。}}",
    raise: "{role, select, admin {「設定 → 予算」で引き上げてください。} other {管理者に引き上げを依頼してください。}}",
    addKey:
      "{role, select, admin {「設定 → プロバイダー」でキーを追加してください。} other {「設定 → プロバイダー」でキーを追加するよう管理者に依頼してください。}}",
    largerPlan:
      "{role, select, admin {上位のプランに変更すると増やせます。} other {上位のプランについて管理者にご相談ください。}}",
  },
  notices: {
    atLength: "回答がモデルの長さの上限に達しました。",
    notSearched: "アシスタントのソースを検索できなかったため、ソースを使わずに回答しました。もう一度お試しください。",
    messagesLeftOut: "このチャットはモデルが読める長さを超えているため、古いメッセージはこの回答に反映されていません。",
    imagesLeftOut:
      "モデルがすべての画像を受け取れなかったため、古い画像{count, number}枚はこの回答に反映されていません。",
    viewsLeftOut: "容量が足りず、スキャンしたページや長い画像の一部をモデルが確認できませんでした。",
    noTools: "このモデルはアシスタントのツールを使えなかったため、ツールなしで回答しました。",
    someTools: "アシスタントのツールがこのモデルの容量を超えているため、一部を省きました。",
    toolLimit: "1回の回答で使えるツールの上限に達したため、それまでの情報で回答しました。",
  },
  tools: {
    searchTitle: "ナレッジベースを検索",
    found: "{count, plural, =0 {該当する箇所は見つかりませんでした。} other {該当する箇所が#件見つかりました。}}",
    foundIn: "次のソースで該当する箇所が{count, number}件見つかりました：\n{titles}",
    failedWith: "ツールの実行に失敗しました。以下は元のメッセージです。\n\n{report}",
    unknownWith: "ツールが実行されたかどうかは不明です。以下は元のメッセージです。\n\n{report}",
    brokeOff: "実行中に回答が中断されたため、完了したかどうかは不明です。",
    unanswered: "承認されないままチャットが進んだため、実行されませんでした。",
    changed: "このツールは要求された後に変更または無効化されたため、実行されませんでした。",
    replyStopped: "開始前に回答が停止されたため、実行されませんでした。",
    notAgain: "同じ呼び出しがすでに開始されていて結果が不明なため、再実行しませんでした。",
    stopped: "停止されました。",
    brokeDown: "現在この操作を実行できません。",
    noSuchTool: "この名前のツールはありません。",
    badValues: "アシスタントが指定した値をこのツールでは使えないため、実行されませんでした。",
    notRun: "ツールは実行されませんでした。",
    stoppedBefore: "ツールは実行前に停止されました。",
    signIn: "ツールは実行されませんでした。先に{server}にログインしてください。",
    adminSignIn: "ツールは実行されませんでした。先に管理者が{server}にログインする必要があります。",
    credentialsRefused: "ツールは実行されませんでした。{server}が認証情報を拒否したため、管理者による更新が必要です。",
    unreadable: "ツールの応答を読み取れなかったため、実行されたかどうかは不明です。",
  },
  untitled: "新しいチャット",
  export: {
    you: "あなた",
    attached: "添付：{name}",
    status: "（{status, select, streaming {作成中} stopped {停止} interrupted {中断} other {失敗}}）",
    tool: "ツール：",
    declined: "拒否されました。",
    unfinished: "未完了です。",
  },
} satisfies Translation<"replies">;
