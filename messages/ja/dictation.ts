import type { Translation } from "../shapes";

export default {
  start: "音声入力",
  label: "音声入力中の操作",
  asking: "マイクを待っています…",
  recording: "録音中",
  time: "{elapsed} / {longest}",
  done: "完了",
  transcribing: "文字起こし中…",
  kept: "録音は、キャンセルするかこのチャットを離れるまで保持されます。",
  denied:
    "このサイトにはマイクの使用が許可されていません。ブラウザのサイト設定で許可してから、もう一度お試しください。",
  noMicrophone: "マイクが見つかりません。接続してから、もう一度お試しください。",
  unavailable: "マイクを起動できませんでした。別のアプリが使用している可能性があります。",
  silence: "発話を検出できませんでした。マイクがミュートになっていないか確認してください。",
  notLoaded: "音声入力を読み込めませんでした。接続を確認して、ページを再読み込みしてください。",
  errors: {
    tooManyRecordings: "録音の送信回数が多すぎます。",
    notAudio: "MP3、M4A、WAV、FLAC、Ogg、WebMのいずれの録音でもありません。",
    noTranscription: "ここでは録音の文字起こしはできません。代わりにテキストを貼り付けてください。",
    addKey: "文字起こしには{providers}のキーが必要です。「設定 → プロバイダー」で追加してください。",
    askForKey:
      "文字起こしには{providers}のキーが必要です。「設定 → プロバイダー」で追加するよう管理者に依頼してください。",
    notTranscribed: "録音を文字起こしできませんでした。{cause}",
    unreadableAudio: "この録音を読み取れませんでした。破損しているか、長すぎる可能性があります。",
  },
} satisfies Translation<"dictation">;
