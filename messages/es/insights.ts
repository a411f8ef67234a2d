import type { Translation } from "../shapes";

export default {
  screen: {
    title: "Estadísticas",
    description: "Cuánto se usan los asistentes y qué no pudieron responder. Los días están en UTC.",
    period: "Periodo",
    lastDays: "Últimos {days, number} días",
    lastYear: "Último año",
  },
  scope: {
    client: "Cliente",
    allClients: "Todos los clientes",
    assistant: "Asistente",
    allAssistants: "Todos los asistentes",
  },
  names: {
    ofClient: "{name} para {workspace}",
    noAssistant: "Sin asistente",
    deletedAssistant: "Asistente eliminado",
    deletedWorkspace: "Espacio de trabajo eliminado",
  },
  measures: {
    conversations: "Chats",
    visitors: "Visitantes",
    members: "Miembros",
    leads: "Contactos",
    handoffs: "Transferencias",
    ratedGood: "Bien valoradas",
    good: "Buenas",
    bad: "Malas",
    share: "{good, number} de {all, number}",
    cost: "Coste",
    unknownCost: "Desconocido",
    providerCost: "Coste del proveedor",
  },
  trend: {
    empty: "No hay nada que mostrar en este periodo.",
    chart: "{measure} a lo largo del tiempo. Las cifras están en la tabla de abajo.",
    showTable: "El gráfico como tabla",
    table: "{measure} a lo largo del tiempo",
    date: "Fecha",
  },
  breakdown: {
    client: {
      title: "Por cliente",
      table: "Cifras por cliente",
      column: "Cliente",
    },
    assistant: {
      title: "Por asistente",
      table: "Cifras por asistente",
      column: "Asistente",
    },
    showFewer: "Mostrar menos",
    showAll: "Mostrar los {count, number}",
  },
  questions: {
    title: "Preguntas sin respuesta",
    description:
      "Las más frecuentes van primero, sea cual sea el periodo. La de un miembro solo aparece si la comparte.",
    noun: "preguntas",
    status: "Estado",
    open: {
      name: "Abiertas",
      empty: "No hay preguntas abiertas",
      emptyHint:
        "La pregunta de un visitante aparece aquí si la respuesta no cita ninguna fuente, recibe una valoración negativa o acaba en una transferencia.",
    },
    answered: {
      name: "Respondidas",
      empty: "No hay preguntas respondidas",
      emptyHint: "Una pregunta pasa aquí cuando añade su respuesta.",
    },
    dismissed: {
      name: "Descartadas",
      empty: "No hay preguntas descartadas",
      emptyHint: "Una pregunta que descarte pasa aquí y se puede reabrir.",
    },
  },
  question: {
    notShared: "Comentario de un miembro, sin la pregunta",
    asked: "Planteada {count, number} veces",
    causes: {
      uncited: "Sin fuentes citadas",
      thumbsDown: "Valoración negativa",
      handoff: "Transferencia",
    },
    answer: "Responder",
    read: "Leer",
    dismiss: "Descartar",
    reopen: "Reabrir",
  },
  exchanges: {
    title: "Lo que se dijo",
    question: "Pregunta",
    reply: "Respuesta",
    reason: "Motivo",
    openChat: "Abrir el chat",
    fromMember: "De un miembro",
  },
  answer: {
    title: "Responder a esta pregunta",
    description:
      "{name} usará esto para responder a cualquiera, así que omita los datos personales. También se convierte en un caso de prueba.",
    verb: "Añadir la respuesta",
    question: "Pregunta",
    answer: "Respuesta",
    fromStaff: "Esto es lo que respondió el equipo en la bandeja de entrada.",
    base: "Base de conocimiento",
    newBase: "Una nueva: {name}",
    forAllClients: "Todos los clientes pueden ver esta pregunta y su respuesta",
    forAllClientsHint: "Se preguntó en {workspace}, y esta base de conocimiento pertenece a toda la agencia.",
    added: "Se han añadido la respuesta y su caso de prueba.",
    addedWithoutCase: "Se ha añadido la respuesta. El asistente no admite más casos de prueba.",
    readOnlyTitle: "Pregunta sin respuesta",
    noBase: "Aquí no hay ninguna base de conocimiento a la que pueda añadir una respuesta.",
  },
  errors: {
    noBase: "Esta pregunta no tiene un asistente con una base de conocimiento que usted pueda ampliar.",
    basesFull: "Este asistente tiene 20 bases de conocimiento y no le cabe una propia.",
  },
} satisfies Translation<"insights">;
