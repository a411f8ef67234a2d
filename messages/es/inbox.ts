import type { Translation } from "../shapes";

export default {
  screen: {
    title: "Bandeja de entrada",
    waiting: "{count, number} en espera",
    searchLabel: "Buscar chats",
    views: {
      open: "Abiertos",
      "handed-off": "Transferidos",
      all: "Todos",
    },
    choose: "Elija un chat",
    chooseHint: "Lea lo que ha preguntado un visitante, tome el relevo del asistente y responda.",
  },
  list: {
    label: "Chats",
    pages: "Páginas de chats",
    newer: "Más recientes",
    older: "Más antiguos",
    empty: {
      open: {
        title: "No hay nadie esperando",
        hint: "Un chat aparece aquí cuando un visitante pide hablar con una persona o deja un mensaje.",
      },
      "handed-off": {
        title: "Aún no hay transferencias",
        hint: "Aquí aparecen todos los chats en los que un visitante pidió hablar con una persona.",
      },
      all: {
        title: "Aún no hay chats",
        hint: "Aquí aparece lo que los visitantes preguntan al asistente en el sitio web.",
      },
      search: {
        title: "Ningún chat coincide",
        hint: "Pruebe con otras palabras o busque en todos los chats.",
      },
    },
  },
  status: {
    waiting: "En espera",
    withStaff: "Con {name}",
    withSomeone: "Con una persona",
  },
  clients: {
    label: "Cliente",
    all: "Todos",
  },
  facts: {
    visitor: "Visitante {code}",
    verified: "(verificado)",
    notVerified: "(sin verificar)",
    page: "Página",
    phone: "Teléfono",
    signedIn: "Con sesión iniciada en el sitio web",
    customer: "Cliente {id}",
    client: "Cliente",
    widget: "Widget",
  },
  chat: {
    label: "Chat",
    back: "Volver a la bandeja de entrada",
    handBack: "Devolver",
    takeOver: "Atender",
    more: "Más opciones de este chat",
    close: "Cerrar sin responder",
    delete: "Eliminar chat",
    deleteTitle: "¿Eliminar este chat?",
    deleteWarning:
      "Se eliminará definitivamente, también para el visitante. Su contacto y sus otros chats se conservan.",
    missing: "Este chat no existe",
    missingHint: "Puede que se haya eliminado o que se hayan borrado los datos del visitante.",
  },
  transcript: {
    label: "Mensajes",
    assistant: "Asistente",
    formerColleague: "Un antiguo compañero",
    asking: "Está esperando a que el visitante lo permita.",
    endings: {
      stopped: "La respuesta se detuvo.",
      interrupted: "La respuesta se interrumpió.",
      failed: "El asistente no pudo responder.",
    },
    ratedUp: "Valorada como útil",
    ratedDown: "Valorada como no útil",
  },
  reply: {
    label: "Su respuesta",
    write: "Escriba una respuesta",
    writeAndTakeOver: "Responder y atender el chat",
    send: "Enviar",
    reach: {
      live: "El visitante tiene el chat abierto.",
      mail: "El visitante se ha ido y recibirá su respuesta por correo.",
      none: "El visitante se ha ido y solo verá su respuesta si vuelve.",
    },
  },
  leads: {
    title: "Contactos",
    noun: "contactos",
    description: "Visitantes que dejaron sus datos en el chat, los más recientes primero.",
    export: "Exportar CSV",
    empty: "Aún no hay contactos",
    emptyHint:
      "Un visitante aparece aquí cuando rellena el formulario del chat o deja una dirección para recibir respuesta.",
    onlyForReply: "Dejó esta dirección solo para recibir una respuesta.",
    gaveConsent: "Dio su consentimiento",
    phone: "Teléfono",
    client: "Cliente",
    more: "Más opciones de {name}",
    openChat: "Abrir su chat",
    delete: "Eliminar contacto",
    deleteTitle: "¿Eliminar este contacto?",
    deleteWarning:
      "El contacto {name} se eliminará definitivamente, pero sus chats se conservan. Para borrar todo lo que se guarda de una persona, vaya a «Datos de visitantes».",
  },
  visitorData: {
    title: "Datos de visitantes",
    description: "Qué se guarda de las personas que usan el chat de un sitio web, y durante cuánto tiempo.",
  },
  person: {
    title: "Buscar a una persona",
    description: "Cuando alguien pide una copia de sus datos o que se borren.",
    field: "Correo electrónico o ID de cliente",
    find: "Buscar",
    nothingKept: "No hay nada guardado para {person}.",
  },
  finding: {
    atClient: "{person} en {workspace}",
    amount: "{chats, plural, one {# chat} other {# chats}} y {leads, plural, one {# contacto} other {# contactos}}",
    lastActive: "Última actividad: <time></time>",
    export: "Exportar",
    erase: "Borrar",
    notVerified:
      "Esta dirección se escribió en el chat y no se verificó, así que podría haberla usado otra persona. Lea los chats antes de entregarlos.",
    untitledChat: "Chat",
    eraseTitle: "¿Borrar los datos de esta persona?",
    eraseWarning: "Se borrarán los datos de {name}, con {amount}. No se podrán recuperar.",
    erased: "Sus datos se han borrado.",
  },
  retention: {
    title: "Plazo de conservación",
    description: "Si un visitante no vuelve en este plazo, se borran sus datos, con sus chats y su contacto.",
    field: "Borrar visitantes tras (días)",
    unit: "días",
    saved: "Los datos de los visitantes se guardan ahora durante {days, plural, one {# día} other {# días}}.",
    confirmTitle: "¿Borrar los visitantes tras {days, plural, one {# día} other {# días}}?",
    confirmWarning:
      "{visitors, plural, one {Se borraría # visitante} other {Se borrarían # visitantes}} en un día como máximo, con sus chats y contactos. No se podrán recuperar.",
    confirmVerb: "Borrar visitantes inactivos",
  },
  errors: {
    tooFast: "Las respuestas se están enviando demasiado rápido.",
    nothingKept: "No hay nada guardado para esta dirección o este ID de cliente.",
  },
  mail: {
    waiting: {
      subject: "{count, plural, one {Un visitante espera} other {# visitantes esperan}} una respuesta",
      chats:
        "En la bandeja de entrada de {workspace}, {count, plural, one {un chat necesita} other {# chats necesitan}} a una persona.",
      byMail: "Un visitante que se haya ido recibirá su respuesta por correo, si dejó una dirección.",
      openChat: "Abrir el chat",
      openInbox: "Abrir la bandeja de entrada",
    },
  },
} satisfies Translation<"inbox">;
