import type { Translation } from "../shapes";

export default {
  page: {
    title: "Personas",
    description: "Quién puede iniciar sesión y qué puede hacer. Aquí nadie puede leer los chats de otra persona.",
    descriptionForManager:
      "Quién puede iniciar sesión en {workspace}. Aquí nadie puede leer los chats de otra persona.",
  },
  searchAmong: "Buscar {noun} ({count})",
  roleHints: {
    member: "Chatea en sus espacios de trabajo.",
    manager: "Además, gestiona a las personas de un cliente y consulta su extracto.",
    admin: "Además, gestiona las claves, la marca y las personas.",
    owner: "Puede hacerlo todo y gestiona a los demás propietarios.",
  },
  invite: {
    title: "Invitar",
    byMail: "Cada persona recibe un correo con un enlace para elegir una contraseña.",
    withoutMail:
      "Este sitio no puede enviar correos, así que obtendrá un enlace por persona para hacérselo llegar usted.",
    addresses: "Direcciones de correo",
    addressesHint: "Escriba una dirección o pegue una lista de hasta {max}. Los nombres se pasan por alto.",
    role: "Rol",
    workspace: "Espacio de trabajo",
    send: "Enviar invitaciones",
    createLinks: "Crear enlaces de invitación",
  },
  results: {
    label: "Resultados",
    allInvited: "{invited, plural, one {# persona invitada} other {# personas invitadas}}",
    someRefused: "{invited, plural, one {# persona invitada} other {# personas invitadas}}, {refused} sin invitar",
    mailed: "La invitación está en camino.",
    mailFailed: "No se pudo enviar el correo. Reenvíelo más abajo.",
    link: "Enlace para {email}",
    copyLink: "Copiar el enlace para {email}",
    allLinks: "Todos los enlaces",
    copyAllLinks: "Copiar todos los enlaces",
    passOn:
      "No se ha enviado ningún correo con estos enlaces. Haga llegar cada uno a su destinatario: es válido durante siete días y solo se puede usar una vez.",
  },
  waiting: {
    title: "Invitaciones pendientes",
    noun: "invitaciones",
  },
  invitation: {
    expired: "Caducada",
    roleIn: "{role} en {workspace}",
    until: "hasta el <date></date>",
    ended: "caducó el <date></date>",
    resend: "Reenviar",
    resent: "Se ha enviado una invitación nueva a {email}.",
    mailFailed: "No se pudo enviar el correo. Inténtelo de nuevo.",
    newLink: "Enlace nuevo",
    newLinkTitle: "Envíe este enlace a {email}",
    newLinkDescription: "Es válido durante siete días y solo se puede usar una vez. El enlace anterior ya no funciona.",
    revoke: "Revocar",
    revokeLabel: "Revocar la invitación de {email}",
    revokeTitle: "¿Revocar esta invitación?",
    revokeDescription: "El enlace para {email} dejará de funcionar.",
  },
  members: {
    title: "Miembros",
    empty: "Todavía no se ha unido nadie.",
    noun: "personas",
  },
  member: {
    you: "Usted",
    noWorkspace: "En ningún espacio de trabajo",
    roleLabel: "Rol de {email}",
    roleChanged:
      "{name} tiene ahora el rol de {role, select, owner {propietario} admin {administrador} manager {responsable} other {miembro}}.",
    changeRole: "Cambiar el rol",
    giveUpTitle: "¿Renunciar a su rol de {role, select, owner {propietario} other {administrador}}?",
    giveUpDescription: "No podrá recuperarlo por su cuenta.",
    makeOwnerTitle: "¿Dar a {name} el rol de propietario?",
    makeOwnerDescription: "Un propietario puede hacerlo todo aquí, incluso quitarle el acceso a usted.",
    removeLabel: "Quitar a {email}",
    removeTitle: "¿Quitar a {name}?",
    removeAsAdmin:
      "La sesión de {email} se cerrará de inmediato. Su cuenta, todos sus chats y sus propias claves de proveedor se eliminarán para siempre, y las invitaciones que envió dejarán de funcionar.{canReturn, select, yes { Su dominio de correo admite registros, así que podría crear una cuenta nueva.} other {}}",
    removeAsManager:
      "La sesión de {email} se cerrará de inmediato, y esa persona perderá aquí su acceso y sus chats. Esto no se puede deshacer.",
    removed: "Se ha quitado a {name}.",
  },
  signupDomains: {
    title: "Registro libre",
    description:
      "Quien confirme una dirección de uno de estos dominios se une a {workspace} y ve lo que se comparte allí.",
    descriptionAtHome:
      "Quien confirme una dirección de uno de estos dominios se une a {workspace} y ve lo que se comparte allí. Indique los dominios de un cliente en la página de ese cliente.",
    withoutMail:
      "Este sitio no puede enviar correos, así que nadie puede confirmar su dirección. Mientras tanto, el registro libre sigue desactivado.",
    label: "Dominios de correo",
    hint: "Sepárelos con comas. Déjelo vacío para admitir personas solo por invitación.",
    save: "Guardar dominios",
    saved: "Se han guardado los dominios.",
    turnedOff: "El registro libre está desactivado.",
    page: "Página de registro",
  },
  errors: {
    notAnAddress:
      "Esto no es una dirección de correo. Una dirección tiene la forma nombre@example.com, sin espacios ni comas.",
    noAddress: "Indique al menos una dirección de correo.",
    listTooLong: "Esta lista tiene {count} direcciones. Invite a un máximo de {max} cada vez.",
    tooManyMails:
      "Se han enviado demasiadas invitaciones: el límite es de 300 al día, 100 por responsable y 5 por dirección.",
    tooManyWaiting: "Ya hay 2000 invitaciones pendientes. Revoque algunas primero.",
    hasAccount: "{email} ya tiene una cuenta aquí.",
    notFromHere: "No se puede invitar a {email} desde aquí. Pida al equipo de soporte que añada a esa persona.",
    invitedAsOwner: "{email} tiene una invitación como propietario. Solo un propietario puede cambiarla.",
    lastOwner: "Siempre debe haber un propietario. Dé antes ese rol a otra persona.",
    onlyOwner: "Solo un propietario puede cambiar o quitar a otro propietario.",
    whichWorkspace: "Indique cuál de sus espacios de trabajo debe gestionar esa persona.",
    renamedTooOften: "Ha cambiado su nombre demasiadas veces.",
    notADomain: "«{text}» no es un dominio de correo. Indique lo que va después de la @, como example.com.",
    publicDomain:
      "Cualquiera puede conseguir una dirección en {domain}, así que cualquiera podría unirse y gastar con sus claves. Es mejor que invite a esas personas.",
    domainsChanged: "Alguien ha cambiado los dominios a: {domains}. Revise los suyos y vuelva a guardar.",
    noDomains: "ninguno",
    domainTaken: "Las personas de {domain} ya se unen a {workspace}. Quite primero el dominio de allí.",
    twinAddress: "Este buzón ya tiene una cuenta aquí, con la dirección escrita de otra forma. Use esa.",
  },
  mail: {
    invitation: {
      subject: "Le han invitado a {site}",
      fromSite:
        "Le han invitado a unirse a {site}{role, select, owner { como propietario} admin { como administrador} manager { como responsable} other {}}.",
      fromPerson:
        "{name} ({email}) le ha invitado a unirse a {site}{role, select, owner { como propietario} admin { como administrador} manager { como responsable} other {}}.",
      action: "Aceptar la invitación",
      note: "El enlace es válido durante siete días y solo se puede usar una vez. Si no lo esperaba, puede ignorar este correo.",
    },
  },
} satisfies Translation<"people">;
