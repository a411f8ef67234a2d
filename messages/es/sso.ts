import type { Translation } from "../shapes";

export default {
  title: "Inicio de sesión único",
  signIn: {
    button: "Usar inicio de sesión único",
    or: "o",
    workEmail: "Correo de trabajo",
    continue: "Continuar",
    usePassword: "Usar una contraseña",
  },
  step: {
    description: "Su organización exige aquí su cuenta de trabajo. Inicie sesión en ella como {email} para continuar.",
  },
  link: {
    description: "Inicie sesión aquí con la cuenta que usa en el trabajo.",
    account: "Cuenta de trabajo",
    connected: "Conectada",
    notConnected: "No conectada",
    onlyWay: "Usted solo inicia sesión con esta cuenta.",
    connect: "Conectar",
    disconnect: "Desconectar",
    disconnectTitle: "¿Desconectar su cuenta de trabajo?",
    disconnectHint:
      "Iniciará sesión con su contraseña. Se cerrará la sesión en los demás dispositivos que usen su cuenta de trabajo.",
  },
  confirm: {
    explanation:
      "Para confirmar su identidad, vuelva a iniciar sesión en su cuenta de trabajo. Después regresará aquí.",
    button: "Confirmar su identidad",
    done: "Su cuenta de trabajo ha confirmado su identidad.",
  },
  password: {
    addressFixed: "Esta dirección proviene de su cuenta de trabajo.",
    unused: "Usted inicia sesión con su cuenta de trabajo y aquí no usa contraseña.",
    choose: "Añadir una contraseña",
    linkSent: "Hemos enviado a {email} un enlace para elegir una contraseña.",
  },
  ending: {
    adminTitle: "¿Dar a {name} el rol de administrador?",
    warning:
      "Esta persona ha entrado con el inicio de sesión único de un cliente, que ya no podrá abrir su cuenta. Se cerrará su sesión y perderá los tokens de API, las claves personales y la verificación en dos pasos que haya añadido desde entonces. Recibirá un correo y quizá tenga que elegir una contraseña nueva.",
  },
  test: {
    title: "Probar el inicio de sesión único",
    description:
      "Esta prueba comprueba la configuración con su cuenta de trabajo, sin iniciar ninguna sesión aquí. Los administradores de este sitio ven el resultado y los datos que envía su proveedor.",
    expired: "Este enlace ha caducado o se ha sustituido. Pida uno nuevo.",
    start: "Iniciar la prueba",
    again: "Probar de nuevo",
    passed: "La prueba con {email} ha funcionado.",
    failed: "La prueba ha fallado.",
    claims: "Atributos recibidos",
    toSettings: "Volver a Ajustes",
  },
  failed: {
    title: "El inicio de sesión único no ha funcionado",
    back: "Volver",
  },
  problems: {
    expired: "Este inicio de sesión ha caducado o se empezó en otro navegador. Empiece de nuevo.",
    denied: "El inicio de sesión se canceló o su organización no lo permitió.",
    unreachable:
      "El servicio de inicio de sesión de su organización no ha respondido. Inténtelo de nuevo en un momento.",
    misconfigured:
      "El inicio de sesión único no está bien configurado o su secreto ha caducado. Avise a su equipo de informática.",
    invalid:
      "No se ha podido verificar la respuesta del servicio de inicio de sesión de su organización. Si vuelve a ocurrir, avise a su equipo de informática.",
    unverified:
      "Su cuenta de trabajo no tiene una dirección de correo verificada. Pida a su equipo de informática que la verifique.",
    wrong_domain: "Esa cuenta no pertenece a su organización. Inténtelo con su cuenta de trabajo.",
    has_account:
      "Esta dirección ya tiene aquí una cuenta, que no está conectada a su cuenta de trabajo. Inicie sesión con su contraseña o restablézcala. Después podrá conectar ambas en Ajustes → Seguridad.",
    invited: "Se le ha enviado una invitación. Use el enlace que contiene para unirse.",
    removed: "Su cuenta aquí fue eliminada. Pida una invitación para volver a unirse.",
    seats_full: "Este sitio no tiene plazas libres. Pida a un administrador que libere una y vuelva a intentarlo.",
    suspended: "Este sitio está suspendido, por lo que nadie puede unirse ahora.",
    other_account:
      "Ha iniciado sesión en la cuenta de trabajo de otra persona o en una con otra dirección. Inténtelo con la suya.",
    not_fresh:
      "Su cuenta de trabajo no le ha pedido que vuelva a iniciar sesión. Cierre la sesión en ella e inténtelo de nuevo.",
    busy: "Ahora mismo no se puede iniciar sesión. Inténtelo de nuevo en un minuto.",
  },
  errors: {
    noProvider: "El inicio de sesión único no está configurado para esta dirección. Revísela o use su contraseña.",
    notHere: "Su cuenta de trabajo no se puede usar en este sitio. Pregunte al soporte dónde iniciar sesión.",
    mustStayLinked: "Necesita su cuenta de trabajo para iniciar sesión aquí, por lo que no se puede desconectar.",
    passwordNeeded: "Escriba su contraseña.",
    confirmFirst: "Primero confirme su identidad volviendo a iniciar sesión en su cuenta de trabajo.",
  },
  mail: {
    subject: "Ha cambiado su forma de iniciar sesión en {brand}",
    text: "Tras un cambio de un administrador, su cuenta de trabajo ya no le permite iniciar sesión como {email}. Su cuenta y sus chats se conservan. Si no tiene contraseña o la suya no funciona, elija una nueva.",
    cleared:
      "Por seguridad, se han eliminado la verificación en dos pasos, los tokens de API y las claves personales añadidos desde que usó aquí su cuenta de trabajo por primera vez.",
  },
} satisfies Translation<"sso">;
