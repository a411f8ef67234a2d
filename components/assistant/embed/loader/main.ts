console.warn("The chat is not available yet.");
