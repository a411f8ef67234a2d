import type { Translation } from "../shapes";

export default {
  language: {
    label: "Idioma",
    automatic: "Automático",
  },
  password: {
    label: "Contraseña",
    "new": "Nueva contraseña",
    hint: "Al menos {min, number} caracteres.",
    show: "Mostrar la contraseña",
    hide: "Ocultar la contraseña",
    revokeTokens: "Revocar también mis tokens de API",
    revokeTokensHint:
      "Quien conociera la contraseña anterior pudo crear uno. Los programas que los usan necesitarán otros nuevos.",
  },
  signIn: {
    title: "Iniciar sesión",
    welcome: "Le damos la bienvenida",
    description: "Inicie sesión en {brand}.",
    forgot: "¿Olvidó su contraseña?",
    register: "Crear una cuenta",
    agencies: "¿Dirige una agencia? <find>Busque su sitio</find> o <signUp>regístrese</signUp>.",
  },
  code: {
    title: "Verificación en dos pasos",
    description: "Está iniciando sesión como {email}.",
    label: "Código de verificación",
    hint: "Los seis dígitos que muestra su aplicación de autenticación.",
    recoveryLabel: "Código de recuperación",
    recoveryHint:
      "Cada uno sirve una sola vez. Si no le queda ninguno, pida a soporte que restablezca su verificación en dos pasos.",
    useRecovery: "Usar un código de recuperación",
    useApp: "Usar la aplicación de autenticación",
    verify: "Verificar",
  },
  setup: {
    title: "Configurar la verificación en dos pasos",
    required:
      "{brand} pide un código de una aplicación de autenticación cada vez que inicia sesión. Configurarlo lleva un minuto.",
    continue: "Continuar",
    scan: "Escanee este código con una aplicación de autenticación, como Google Authenticator, Microsoft Authenticator o su gestor de contraseñas.",
    qrCode: "Código QR para su aplicación de autenticación",
    orType: "O <open>abra la aplicación en este dispositivo</open>, o escriba esta clave:",
    copyKey: "Copiar la clave",
    turnOn: "Activar",
  },
  recovery: {
    explanation:
      "Guarde estos códigos de recuperación en un lugar seguro. Si pierde el teléfono, cada uno le permite iniciar sesión una vez. No se volverán a mostrar.",
    list: "Códigos de recuperación",
    copy: "Copiar los códigos",
    download: "Descargar",
    saved: "Ya los guardé",
  },
  reset: {
    title: "Elija una nueva contraseña",
    description: "Esto cierra su sesión en todos los demás dispositivos.",
    save: "Guardar e iniciar sesión",
  },
  confirmEmail: {
    title: "Confirme su nueva dirección",
    signInFirst: "Primero inicie sesión con la dirección que tenía hasta ahora.",
    description: "A partir de ahora iniciará sesión con {email}, y ya no con {old}.",
    confirm: "Cambiar mi dirección",
  },
  errors: {
    noMatch: "Ese correo y esa contraseña no corresponden a ninguna cuenta de aquí.",
    tooManySignIns: "Demasiados intentos de inicio de sesión.",
    busy: "Demasiadas personas están iniciando sesión en este momento.",
    unavailable: "No se puede iniciar sesión en este momento. Vuelva a intentarlo en un instante.",
    signInNeeded:
      "{done, select, account {Su cuenta está lista} other {Su contraseña ha cambiado}}, pero no se pudo iniciar sesión. Inicie sesión con su nueva contraseña {seconds, plural, =0 {en un instante} one {en # segundo} other {en # segundos}}.",
    wrongPassword: "Esa no es su contraseña.",
    tooManyPasswords: "Demasiadas contraseñas incorrectas.",
    weakPassword: "Esta contraseña es demasiado débil. Elija otra.",
    passwordTooLong: "Esta contraseña es demasiado larga. Puede tener hasta 72 bytes.",
    passwordControls: "Una contraseña no puede contener caracteres de control.",
    codeRequired: "Escriba el código de su aplicación de autenticación o un código de recuperación.",
    ssoRequired: "Inicie sesión con su cuenta de trabajo para continuar.",
    secondFactorRequired: "Configure la verificación en dos pasos para continuar.",
    wrongCode: "Ese código es incorrecto o ya se ha usado.",
    wrongSetupCode:
      "Ese código es incorrecto. Compruebe que su teléfono ajusta la hora automáticamente y escriba el código que muestra ahora la aplicación.",
    tooManyCodes: "Demasiados códigos incorrectos.",
    tooManyChanges: "Lo ha solicitado demasiadas veces.",
    factorUnreadable:
      "No se pueden comprobar los códigos de su aplicación. Use un código de recuperación y vuelva a configurarla.",
    noSetup: "No hay ninguna configuración en curso. Empiece de nuevo.",
    isOff: "La verificación en dos pasos está desactivada.",
    mustStayOn: "La verificación en dos pasos es obligatoria aquí y no se puede desactivar.",
    notYourOwn: "Cambie la suya en Ajustes → Seguridad.",
    addressFromSso: "Su dirección proviene de su cuenta de trabajo y no se puede cambiar aquí.",
    addressJustFreed: "Este mes se eliminó una cuenta con esta dirección. Podrá usarla el mes que viene.",
    addressTaken: "Esta dirección ya tiene una cuenta aquí.",
    sameAddress: "Esta ya es su dirección.",
    noMail: "Este sitio no puede enviar correos, así que no se puede confirmar una nueva dirección.",
  },
  mail: {
    ifNotYou: "Si no esperaba esto, cambie su contraseña ahora y avise a soporte.",
    password: {
      subject: "Su contraseña de {brand} ha cambiado",
      text: "La contraseña de {email} ha cambiado y se cerró la sesión en los demás dispositivos. Si no fue usted, restablézcala ahora.",
      tokensRevoked: "Se revocaron todos los tokens de API de esta cuenta.",
      reset: "Restablecer la contraseña",
    },
    factor: {
      subject: "Verificación en dos pasos de su cuenta de {brand}",
      added:
        "Se configuró una aplicación de autenticación para su cuenta. Ahora se necesita uno de sus códigos para iniciar sesión.",
      removed: "Se desactivó la verificación en dos pasos de su cuenta.",
      reset:
        "Soporte restableció su verificación en dos pasos y se cerraron todas sus sesiones. Inicie sesión y configúrela de nuevo.",
      newCodes: "Se crearon nuevos códigos de recuperación para su cuenta. Los anteriores ya no sirven.",
      recoveryCodeUsed:
        "Se acaba de usar uno de sus códigos de recuperación. {left, plural, =0 {No queda ninguno.} one {Queda #.} other {Quedan #.}}",
    },
    address: {
      confirmSubject: "Confirme su nueva dirección para {brand}",
      confirmText: "Pidió iniciar sesión en {brand} con {email} a partir de ahora.",
      confirm: "Confirmar esta dirección",
      note: "El enlace sirve una sola vez, durante una hora. Si no lo pidió, ignore este correo: no ha cambiado nada.",
      taken:
        "Alguien pidió pasar una cuenta de {brand} a esta dirección, que ya tiene una cuenta allí. No ha cambiado nada.",
      changedSubject: "Su dirección de {brand} ha cambiado",
      changedText:
        "La cuenta de {old} tiene ahora la dirección {email}. Si no fue usted, avise a soporte de inmediato.",
    },
  },
} satisfies Translation<"auth">;
