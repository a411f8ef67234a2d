import type { Translation } from "../shapes";

export default {
  page: {
    title: "Chat con {brand}",
    needsScript: "Este chat necesita JavaScript.",
  },
  launcher: {
    open: "Abrir el chat",
    close: "Cerrar el chat",
    loading: "Cargando…",
    failed: "No se ha podido cargar el chat. Inténtelo de nuevo más tarde.",
  },
  standard: {
    greeting: "¡Hola! ¿En qué puedo ayudarle?",
    consent: "Acepto que {brand} conserve estos datos y los utilice para ponerse en contacto conmigo.",
  },
  optOut: {
    title: "¿Dejar de recibir respuestas por correo?",
    text: "Las respuestas del chat de este sitio web dejarán de enviarse a su dirección.",
    button: "Dejar de recibir estos correos",
    doneTitle: "Hecho",
    doneText: "Ya no recibirá por correo las respuestas del chat de este sitio web.",
    expiredTitle: "No encontrado",
    expiredText: "Este enlace ha caducado. Use el de un correo más reciente.",
  },
  mail: {
    subject: "{brand} ha respondido a su mensaje",
    action: "Continuar el chat",
    noteWithLink:
      "El botón funciona una sola vez, durante 7 días. Quien lo pulse podrá leer su chat. Esta dirección se indicó en un chat con {brand}. Si no fue usted, ignore este correo.",
    noteWithoutLink:
      "Para responder, abra el chat en el sitio web. Esta dirección se indicó en un chat con {brand}. Si no fue usted, ignore este correo.",
  },
  errors: {
    cannotAnswer: "El asistente no puede responder en este momento. Puede dejar un mensaje para el equipo.",
    noFiles: "Este chat no admite archivos.",
    tooLong: "Un mensaje puede tener como máximo {most, number} caracteres.",
    formTooOften: "Esto se ha enviado demasiadas veces.",
    tooManyChats: "Se han iniciado demasiados chats desde su red.",
    openedTooOften: "Ha abierto este chat demasiadas veces.",
    ended: "Este chat ha terminado. Inicie uno nuevo.",
    detailsFirst: "Indique primero sus datos.",
    signInFirst: "Inicie sesión en el sitio web para usar este chat.",
    noContactForm: "Este chat no tiene formulario de contacto.",
    personHasJoined: "Una persona se ha unido a este chat. Inicie uno nuevo para preguntar al asistente.",
    linkSpent: "Este enlace ya se ha usado o ha caducado.",
  },
} satisfies Translation<"visitors">;
