import type { Translation } from "../shapes";

export default {
  share: "Compartir",
  shared: "Compartido",
  stop: "Dejar de compartir",
  stopped: "El enlace ya no funciona.",
  dialog: {
    title: "Compartir este chat",
    description:
      "El enlace muestra su nombre, el título del chat y los mensajes y archivos hasta ahora. Lo que añada o edite después seguirá siendo privado hasta que lo actualice.",
    readers:
      "Solo pueden leerlo las personas de «{workspace}» y los administradores. Necesitan el enlace y deben iniciar sesión.",
    create: "Crear enlace",
    update: "Actualizar enlace",
    view: "Ver como lector",
    asOf: "Muestra el chat tal como estaba el <time></time>.",
    behind: "El chat ha cambiado desde entonces.",
    agencyLink: "Enlace en este sitio",
    agencyLinkHint:
      "Ese enlace lleva al sitio propio del espacio de trabajo. Para quienes inician sesión aquí, como los administradores, use este:",
  },
  list: {
    title: "Chats compartidos",
    description: "Los chats para los que ha creado un enlace. Solo usted ve esta lista.",
    noun: "chats",
    emptyTitle: "No hay nada compartido",
    empty: "Para que un colega lea un chat, ábralo y elija Compartir.",
    manage: "Gestionar",
    manageLabel: "Gestionar el enlace a {title}",
  },
  open: {
    title: "Abrir un enlace",
    description: "Si le han enviado un chat del sitio de un cliente, pegue el enlace para leerlo aquí.",
    verb: "Abrir",
    invalid: "Este no es un enlace a un chat compartido. Compruebe que lo ha copiado entero.",
  },
  page: {
    sharedBy: "Compartido por {name}",
    sharedWithYou: "Compartido con usted",
    toChats: "Sus chats",
    question: "Mensaje",
    showMore: "Mostrar los mensajes siguientes ({count, number})",
    noReply: "No hubo respuesta.",
    end: "Aquí termina lo compartido. Es de solo lectura.",
  },
  errors: {
    tooMany: "Ha compartido 1000 chats, que es el límite. Deje de compartir uno primero.",
    ended: "Este enlace ya no es válido o es de otro espacio de trabajo.",
    updated: "Este enlace se ha actualizado. Vuelva a cargar la página.",
  },
} satisfies Translation<"sharing">;
