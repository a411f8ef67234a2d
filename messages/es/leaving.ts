import type { Translation } from "../shapes";

export default {
  page: {
    title: "Sus datos",
    description:
      "Obtenga una copia de lo que se guarda aquí o elimínelo. Los administradores no pueden leer sus chats.",
    keysKept: "Las claves que guardó se conservan, pero no se usan.",
    seeKeys: "Verlas",
  },
  retention: {
    title: "Cuánto tiempo se conservan los chats",
    kept: "Un chat se conserva hasta que lo elimina la persona que lo inició.",
    deleted: "Un chat se elimina tras {days, plural, one {# día} other {# días}} sin mensajes nuevos.",
  },
  account: {
    title: "Su cuenta",
  },
  download: {
    title: "Descargar sus datos",
    description:
      "Un archivo zip con su perfil, su uso y todos los mensajes de sus chats, incluidos los intentos anteriores.",
    button: "Descargar",
  },
  delete: {
    title: "Eliminar su cuenta",
    description:
      "Sus chats se eliminan con ella. El registro de auditoría conserva su dirección junto a los cambios que hizo.",
    button: "Eliminar cuenta",
    question: "¿Eliminar su cuenta?",
    warning:
      "Sus chats y todo lo que sea solo suyo se eliminan de inmediato. No se puede deshacer, así que descárguelos antes si quiere conservarlos.",
    confirm: "Eliminar mi cuenta",
  },
  eraseDialog: {
    typeToConfirm: "Escriba {slug} para confirmar",
    password: "Su contraseña",
  },
  errors: {
    tooManyExports: "Demasiadas exportaciones.",
    onlyOwner: "Usted es el único propietario. Nombre antes a otra persona como propietaria.",
  },
} satisfies Translation<"leaving">;
