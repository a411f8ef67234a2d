import type { Translation } from "../shapes";

export default {
  email: "Correo electrónico",
  signIn: "Iniciar sesión",
  signOut: "Cerrar sesión",
  backToSignIn: "Volver al inicio de sesión",
  siteDescription: "Chatee con {name}.",
  links: {
    support: "Soporte",
    terms: "Términos",
    privacy: "Privacidad",
  },
  linkRequest: {
    submit: "Recibir un enlace",
    again: "Volver a solicitar",
  },
  spentLink: {
    title: "Este enlace ya se usó o ha caducado",
    description: "Cada enlace es válido durante una hora y solo se puede usar una vez.",
    askAgain: "Solicitar un enlace nuevo",
    invitation: "Si ya creó su cuenta con él, inicie sesión. Si no, pida uno nuevo a quien se lo envió.",
  },
  forgotPassword: {
    pageTitle: "Restablecer la contraseña",
    title: "¿Olvidó su contraseña?",
    byMail: {
      description: "Le enviaremos por correo un enlace para elegir una nueva.",
      sent: "Si hay una cuenta con esta dirección, recibirá un enlace en breve. Es válido durante una hora.",
    },
    withoutMail: {
      description: "Este sitio no puede enviar correos, así que su enlace le llegará a quien gestiona el servidor.",
      sent: "Si hay una cuenta con esta dirección, quien gestiona el servidor ya puede darle el enlace. Es válido durante una hora.",
    },
  },
  join: {
    pageTitle: "Cree su cuenta",
    title: "Únase a {site}",
    description: "Elija una contraseña para empezar.",
    descriptionWithRole:
      "{role, select, owner {Le han invitado como propietario.} admin {Le han invitado como administrador.} other {Le han invitado como responsable.}} Elija una contraseña para empezar.",
    name: "Su nombre",
    password: "Contraseña",
    submit: "Crear cuenta",
  },
  register: {
    pageTitle: "Crear una cuenta",
    description: "Indique su correo de trabajo y le enviaremos un enlace para confirmarlo.",
    sent: "Hemos enviado un correo a esta dirección. El enlace es válido durante una hora.",
    closedTitle: "Las cuentas se crean por invitación",
    closedDescription: "Pida una invitación a un administrador de {site}.",
  },
  arrive: {
    pageTitle: "Le damos la bienvenida",
    title: "Le damos la bienvenida a {site}",
    signingIn: "Iniciando sesión…",
  },
  suspended: {
    pageTitle: "Sitio suspendido",
    title: "El sitio {site} está suspendido",
    description: "El chat no está disponible por ahora. No se ha eliminado nada.",
    reason: "El motivo, que solo ven los administradores: <text>{reason}</text>",
    signIn: "Iniciar sesión para obtener sus datos",
  },
  mail: {
    stop: "Dejar de recibir estos correos",
    linkNote:
      "El enlace es válido durante una hora y solo se puede usar una vez. Si no lo solicitó, ignore este correo: no ha cambiado nada.",
    choosePassword: "Elegir una contraseña nueva",
    confirm: {
      subject: "Confirme su dirección para {site}",
      text: "Para terminar de crear su cuenta en {site}, elija una contraseña.",
      action: "Crear su cuenta",
    },
    reset: {
      subject: "Restablezca su contraseña de {site}",
      text: "Alguien ha solicitado restablecer la contraseña de {email} en {site}.",
    },
    hasAccount: {
      subject: "Ya tiene una cuenta en {site}",
      text: "Alguien ha intentado registrarse con {email}. Inicie sesión como de costumbre o, si olvidó su contraseña, elija una nueva.",
    },
    refusal: {
      subject: "No puede registrarse en {site}",
      text: "Alguien ha intentado registrarse con {email}, pero no es posible con esta dirección. Si fue usted, pida al equipo de soporte que le añada.",
    },
  },
  workspaceSwitcher: {
    label: "Espacio de trabajo:",
  },
  errors: {
    emailNeeded: "Indique la dirección de correo con la que iniciará sesión.",
    byInvitation: "Aquí las cuentas se crean por invitación. Pida una a un administrador.",
    domainNotAdmitted:
      "Las direcciones de este dominio no pueden registrarse aquí. Use su correo de trabajo o pida una invitación a un administrador.",
    tooManyLinks: "Se han solicitado demasiados enlaces. Busque uno anterior en su correo.",
    alreadyInvited: "Se le ha enviado una invitación. Use el enlace que contiene.",
  },
} satisfies Translation<"entry">;
