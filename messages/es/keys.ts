import type { Translation } from "../shapes";

export default {
  page: {
    title: "Proveedores",
    description: "Con una clave propia, sus chats con ese proveedor se le facturan a usted.",
    startChat: "Iniciar un chat",
    turnedOff: "Un administrador ha desactivado las claves personales, así que los chats usan las que él proporciona.",
    yourKeys: "Sus claves",
    addProvider: "Añadir un proveedor",
    addFirst: "Añada su primera clave",
    choose: "Elija el proveedor con el que tiene una cuenta.",
    more: "Más proveedores",
    onlyStored: "Estas claves se guardan y, si es posible, se comprueban. No se usan para chatear.",
  },
  tiles: {
    add: "Añadir {provider}",
  },
  card: {
    notForChat: "No se usa para chatear",
    add: "Añadir clave",
    onlyYou: "Solo usted",
    onlyYouButOff: "Solo usted (las claves personales están desactivadas)",
  },
  status: {
    unchecked: "Sin comprobar",
    valid: "Funciona",
    invalid: "Rechazada",
    no_credit: "Sin saldo",
    restricted: "Restringida",
    unreachable: "Inaccesible",
    unreadable: "No se puede abrir",
    off: "Desactivada",
  },
  row: {
    added: "Añadida el <time></time>",
    used: "Usada {count, plural, one {una vez} other {# veces}}, la última el <time></time>",
    neverUsed: "Nunca usada",
    isActive: "La clave {name} está activa",
    options: "Opciones de {name}",
    check: "Comprobar ahora",
    works: "La clave {name} funciona.",
    worksAndLists: "La clave {name} funciona y ofrece {count, plural, one {# modelo} other {# modelos}} para chatear.",
  },
  delete: {
    question: "¿Eliminar «{name}»?",
    warning:
      "La clave se borra de aquí para siempre y los chats dejan de usarla de inmediato. Sigue siendo válida en su proveedor hasta que la revoque allí.",
    verb: "Eliminar clave",
    done: "Se ha eliminado la clave {name}.",
  },
  dialog: {
    title: "Añadir una clave de {provider}",
    onlyStored: "Se guarda para usted, pero no se usa para chatear.",
    billed: "Los chats que la usen se facturan a esa cuenta. Se comprueba con una solicitud mínima.",
    sentToServer: "Los chats que la usen se envían a ese servidor. Se comprueba con una solicitud mínima.",
    saved: "{status, select, valid {La clave funciona y se ha guardado.} other {La clave se ha guardado.}}",
    savedFor: "{saved} Solo se enviará a {address}.",
  },
  form: {
    provider: "Proveedor",
    key: "Clave de API",
    getKey: "Obtener una clave de {provider}",
    noKeyNeeded: "Déjelo vacío si el servidor no requiere clave.",
    nameExample: "Producción",
    nameHint: "Opcional. Ayuda a distinguir las claves.",
    promise:
      "La clave se cifra antes de guardarse y solo se envía a su proveedor. Ninguna pantalla vuelve a mostrarla, salvo sus cuatro últimos caracteres.",
    saveAnyway: "Guardar de todos modos",
    checking: "Comprobando…",
    submit: "Comprobar y guardar",
  },
  fields: {
    baseUrl: {
      label: "URL base",
      hint: "La dirección en la que Ollama, vLLM, SGLang o una pasarela ofrece el protocolo de OpenAI.",
    },
    endpoint: {
      label: "Punto de conexión",
      hint: "El punto de conexión del recurso, o solo su nombre.",
    },
    deployments: {
      label: "Nombres de las implementaciones",
      hint: "Tal como aparecen en «Implementaciones». Pueden ser distintos de los nombres de los modelos.",
    },
    region: {
      label: "Región",
      hint: "La región en la que se creó la clave.",
    },
    anthropicWorkspaceId: {
      label: "ID del espacio de trabajo de Anthropic",
      hint: "Aparece en Claude Console, en «Workspaces».",
    },
  },
  problems: {
    missing: "Pegue la clave.",
    cutOff:
      "Esta copia parece cortada. Una consola solo muestra la clave completa una vez, al crearla: copie esa o cree una nueva.",
    hasSpace: "Esta clave contiene un espacio o un salto de línea. Copie solo la clave, de una pieza.",
    strangeCharacter: "Esta clave contiene un carácter que ninguna clave tiene. Vuelva a copiarla de su origen.",
    tooLong: "Una clave puede tener como máximo {max} caracteres.",
    tooShort: "Es demasiado corto para ser una clave. Cópiela entera.",
    openAiAdminKey:
      "Es una clave de administración de OpenAI, que gestiona una organización y no sirve para chatear. Cree una clave de proyecto.",
    anthropicAdminKey:
      "Es una clave de administración de Anthropic, que gestiona una organización y no sirve para chatear. Cree una clave de API.",
    anthropicOAuthToken:
      "Es un token OAuth de Anthropic de una suscripción a Claude, no una clave de API. Cree una clave de API.",
    googleOAuthToken:
      "Es un token OAuth de Google, que caduca en menos de una hora. Cree una clave de API en AI Studio.",
    awsAccessKeyId: "Es un ID de clave de acceso de AWS. Cree en su lugar una clave de API de Bedrock.",
    otherProvider: "Parece una clave de {owner}, no de {provider}.",
    wrongPrefix:
      "Las claves de {provider} empiezan por {second, select, none {«{first}»} other {«{first}» o «{second}»}}, y esta no.{guess, select, yes { Parece una clave de OpenAI o DeepSeek.} other {}}",
  },
  link: {
    title: "Añadir su clave",
    expired: "Este enlace ya se ha usado o ha caducado",
    askAgain: "Pida uno nuevo a quien se lo envió.",
    heading: "Añadir una clave para {workspace}",
    description:
      "Los chats de este espacio de trabajo se facturarán a su cuenta del proveedor. Quienes gestionan {brand} no pueden ver la clave.",
    saved: "Su clave de {provider}, terminada en {ending}, se ha guardado. Puede cerrar esta página.",
  },
  errors: {
    turnedOff: "Un administrador ha desactivado las claves personales.",
    tooMany: "Se ha alcanzado el límite de 200 claves. Elimine una primero.",
    tooManyChecks: "Demasiadas comprobaciones de claves.",
    endpointIsForAdmins: "Solo un administrador puede añadir un punto de conexión compatible con OpenAI.",
    badEndpoint:
      "Indique el nombre o el punto de conexión del recurso de Azure, como https://my-resource.openai.azure.com.",
    badDeployments: "Indique al menos una implementación, con letras, dígitos, puntos, guiones y guiones bajos.",
    badRegion: "Indique la región de AWS de la clave, como us-east-1.",
    badWorkspaceId: "Un ID de espacio de trabajo de Anthropic empieza por «wrkspc_».",
    keyInClear: "Este campo contiene la propia clave y se mostraría sin cifrar. Quite la clave de él.",
    checkFailed: "La clave no superó la comprobación.",
    notEncrypted: "No se pudo cifrar la clave, así que no se guardó. Vuelva a intentarlo en un momento.",
    maybeOtherRegion: "{cause} Con una clave de otra región ocurre lo mismo.",
    noChatModels: "{provider} no ofrece modelos de chat. Compruebe su dirección.",
    noSuchDeployment:
      "Este recurso no tiene ninguna implementación llamada «{name}». Use el nombre de la implementación, que puede ser distinto del de su modelo.",
    cannotBeChecked: "{provider} no ofrece ninguna forma gratuita de comprobar una clave.",
  },
  mail: {
    stopped: "La clave «{name}» ha dejado de funcionar",
    invalid: "Su proveedor la rechaza. Sustitúyala por una clave nueva.",
    no_credit: "Su cuenta se ha quedado sin saldo. Añada saldo en el proveedor y después compruebe la clave.",
    unreadable: "Ya no se puede descifrar. Vuelva a introducirla.",
    open: "Ver los proveedores",
  },
} satisfies Translation<"keys">;
