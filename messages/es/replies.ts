import type { Translation } from "../shapes";

export default {
  errors: {
    tooFast: "Se están enviando mensajes demasiado rápido.",
    searchingTooFast: "Está buscando demasiado rápido.",
    emptyMessage: "Escriba un mensaje o adjunte un archivo.",
    tooManyFiles: "Un mensaje puede tener como máximo {limit, number} archivos.",
    noImages: "Este modelo no puede leer imágenes. Elija otro modelo o quite la imagen.",
    notStopped: "La respuesta aún no se ha detenido. Inténtelo de nuevo en un momento.",
    notWaiting: "Este chat no está esperando esa aprobación. Vuelva a cargarlo.",
    otherVersion: "Se está mostrando otra versión de esta respuesta. Vuelva a cargar el chat.",
    alreadyDeclined: "Esto ya se ha rechazado.",
    alreadyAllowed: "Esto ya se ha permitido.",
    otherAssistant: "Este chat no se inició con este asistente. Inicie un chat nuevo con él.",
    assistantGone: "El asistente de este chat ya no está disponible. Puede leer el chat o iniciar uno nuevo.",
    assistantElsewhere: "Este asistente pertenece a otro espacio de trabajo.",
    withPerson: "Ahora atiende este chat una persona.",
    tooManyPinned: "Ha fijado 50 chats, que es el límite. Desfije uno primero.",
    withSupport: "{refusal} Para obtener ayuda, contacte con {support}.",
    needsAdmin: "El asistente no estará disponible hasta que intervenga un administrador.",
    noDefaultModel: "Aún no hay un modelo predeterminado. Elija un modelo.",
    unpaid:
      "{code, select, allowance_exhausted {Se ha agotado el uso incluido de este mes.} other {No hay ninguna clave de proveedor para este modelo.}} {role, select, member {Pida a un administrador que añada una clave en Ajustes → Proveedores.} other {Añada una clave en Ajustes → Proveedores.}}",
    modelNotOffered:
      "Este modelo no se ofrece aquí. {hasPicker, select, true {Elija otro.} other {Vuelva a cargar la página.}}",
    notWithOwnKey:
      "Este asistente no puede usar su clave personal. Elija otro modelo o pida a un administrador que añada una clave.",
    toolGone: "El asistente ya no tiene esta herramienta.",
    toolOff: "Un administrador ha desactivado esta herramienta.",
    toolChanged: "Esta herramienta ha cambiado desde que se solicitó.",
    toolNeedsApproval: "Esta herramienta ahora necesita aprobación previa.",
    toolTakesNoSignIn:
      "Este servidor de herramientas no está configurado para iniciar sesión. Primero hay que elegir quién inicia sesión en él.",
    toolSignInChanged: "Este inicio de sesión acaba de cambiar. Inténtelo de nuevo.",
  },
  endings: {
    interrupted: "La respuesta se interrumpió. Inténtelo de nuevo.",
    noAnswer: "El asistente no pudo responder. Inténtelo de nuevo en un momento.",
    notSaved: "No se pudo guardar esta respuesta. Cópiela si la necesita y vuelva a intentarlo.",
    onlyThought: "El modelo alcanzó su límite de longitud mientras aún razonaba. Inténtelo de nuevo o pida menos.",
    atCeiling: "La respuesta se cortó al llegar al máximo permitido. Pida el resto.",
    bad_request: "El modelo no pudo procesar esta solicitud. Pruebe con una más corta o avise a un administrador.",
    empty: "La respuesta llegó vacía. Inténtelo de nuevo.",
    too_long: "Este chat es demasiado largo para el modelo. Inicie uno nuevo o envíe menos texto.",
    refused: "El modelo se negó a responder.",
    planAccess:
      "El acceso a {provider} incluido en su plan no funciona. Añada su propia clave en Ajustes → Proveedores.",
    aboutKey: "{cause} Consulte Ajustes → Proveedores.",
  },
  causes: {
    invalid_key: "{provider} rechazó la clave: es incorrecta, se ha revocado o ha caducado.",
    needs_workspace: "{provider} necesita el ID del espacio de trabajo que debe usar esta clave.",
    no_credit: "La cuenta de {provider} no tiene saldo o ha alcanzado su límite de gasto.",
    restricted:
      "{provider} reconoce la clave, pero no le permite hacer esto. Revise sus permisos, su región y sus reglas de IP.",
    key_unreadable:
      "No se pudo abrir la clave guardada de {provider}, por lo que no se envió nada. Consulte al operador o vuelva a añadir la clave.",
    key_service_down: "El servicio que abre las claves guardadas no respondió.",
    blocked_address:
      "La dirección de {provider} no es pública, por lo que no se envió nada. El operador puede permitirla.",
    redirected: "{provider} respondió con una redirección, que no se sigue. Revise la dirección.",
    unreachable: "No se pudo conectar con {provider}.",
    timeout: "{provider} no respondió a tiempo.",
    rate_limited: "{provider} está limitando la frecuencia de uso de esta clave.",
    overloaded: "{provider} está saturado o tuvo un error propio.",
    cut_off: "{provider} interrumpió su respuesta.",
    bad_response: "{provider} envió una respuesta ilegible o demasiado grande.",
    model_not_found: "{provider} no tiene este modelo, o esta clave no puede usarlo.",
    bad_request: "{provider} rechazó la solicitud por no ser válida.",
    unsendable: "Este modelo de {provider} no admite lo que se le pidió, por lo que no se envió nada.",
    empty: "{provider} envió una respuesta vacía.",
    too_long: "Este chat es demasiado largo para el modelo de {provider}. Inicie uno nuevo o envíe menos texto.",
    refused: "{provider} se negó a responder.",
  },
  limits: {
    subject:
      "{limit, select, allowance {El uso incluido de este mes} cap {El cupo mensual de tokens del plan} widget {El presupuesto diario de este chat} workspace {El presupuesto mensual del espacio de trabajo «{workspace}»} member {Su presupuesto mensual} other {El presupuesto mensual de este sitio}}",
    object:
      "{limit, select, allowance {el uso incluido de este mes} cap {el cupo mensual de tokens del plan} widget {el presupuesto diario de este chat} workspace {el presupuesto mensual del espacio de trabajo «{workspace}»} member {su presupuesto mensual} other {el presupuesto mensual de este sitio}}",
    spent: "{subject} se ha agotado.",
    tooLittle: "{subject} ya no alcanza para una solicitud de esta longitud.",
    busy: "Lo que queda en {object} está reservado para respuestas en curso. Inténtelo de nuevo en un momento.",
    cut: "La respuesta se acortó para no superar {object}.",
    notApplicable: "{subject} no se puede aplicar hasta que intervenga un administrador.",
    unpriced:
      "{subject} es un importe en dinero, y este modelo no tiene un precio conocido. {role, select, admin {Elija otro modelo o defina su precio en Ajustes → Precios.} other {Elija otro modelo o pida a un administrador que defina su precio.}}",
    raise:
      "{role, select, admin {Auméntelo en Ajustes → Presupuestos.} other {Pida a un administrador que lo aumente.}}",
    addKey:
      "{role, select, admin {Añada una clave en Ajustes → Proveedores.} other {Pida a un administrador que añada una clave en Ajustes → Proveedores.}}",
    largerPlan:
      "{role, select, admin {Un plan superior lo aumenta.} other {Consulte a un administrador sobre un plan superior.}}",
  },
  notices: {
    atLength: "La respuesta alcanzó el límite de longitud del modelo.",
    notSearched:
      "No se pudo buscar en las fuentes del asistente, por lo que esta respuesta se escribió sin ellas. Inténtelo de nuevo.",
    messagesLeftOut:
      "Este chat es más largo de lo que el modelo puede leer, por lo que esta respuesta no tuvo en cuenta los mensajes más antiguos.",
    imagesLeftOut:
      "El modelo no pudo procesar todas las imágenes, por lo que esta respuesta no tuvo en cuenta {count, plural, one {la más antigua} other {las # más antiguas}}.",
    viewsLeftOut: "El modelo no tuvo espacio para ver algunas páginas escaneadas o algunas partes de una imagen larga.",
    noTools: "Este modelo no pudo usar las herramientas del asistente, por lo que respondió sin ellas.",
    someTools: "El asistente tiene más herramientas de las que admite este modelo, por lo que se omitieron algunas.",
    toolLimit: "El asistente alcanzó el límite de uso de herramientas para una respuesta y respondió con lo que tenía.",
  },
  tools: {
    searchTitle: "Buscar en la base de conocimiento",
    found:
      "{count, plural, =0 {No se encontró ningún fragmento.} one {Se encontró # fragmento.} other {Se encontraron # fragmentos.}}",
    foundIn: "{count, plural, one {Se encontró # fragmento} other {Se encontraron # fragmentos}} en:\n{titles}",
    failedWith: "La herramienta falló. Este es el mensaje original.\n\n{report}",
    unknownWith: "No se sabe si la herramienta se ejecutó. Este es el mensaje original.\n\n{report}",
    brokeOff: "La respuesta se interrumpió durante la ejecución, por lo que no se sabe si se llevó a cabo.",
    unanswered: "El chat continuó sin una decisión, por lo que esto no se ejecutó.",
    changed: "Esta herramienta se modificó o desactivó desde que se solicitó, por lo que no se ejecutó.",
    replyStopped: "La respuesta se detuvo antes de que esto empezara, por lo que no se ejecutó.",
    notAgain: "No se volvió a ejecutar porque la misma llamada ya se había iniciado y se desconoce su resultado.",
    stopped: "Esto se detuvo.",
    brokeDown: "No se pudo hacer en este momento.",
    noSuchTool: "No hay ninguna herramienta con este nombre.",
    badValues: "El asistente dio valores que esta herramienta no admite, por lo que no se ejecutó.",
    notRun: "La herramienta no se ejecutó.",
    stoppedBefore: "La herramienta se detuvo antes de ejecutarse.",
    signIn: "La herramienta no se ejecutó. Primero inicie sesión en {server}.",
    adminSignIn: "La herramienta no se ejecutó. Primero un administrador debe iniciar sesión en {server}.",
    credentialsRefused:
      "La herramienta no se ejecutó. {server} rechazó sus credenciales, que un administrador debe renovar.",
    unreadable: "No se pudo leer la respuesta de la herramienta, por lo que no se sabe si se ejecutó.",
  },
  untitled: "Nuevo chat",
  export: {
    you: "Usted",
    attached: "Adjunto: {name}",
    status: "({status, select, streaming {en curso} stopped {detenida} interrupted {interrumpida} other {fallida}})",
    tool: "Herramienta:",
    declined: "Rechazado.",
    unfinished: "Sin terminar.",
  },
} satisfies Translation<"replies">;
