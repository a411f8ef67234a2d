-- Shared chats, personal instructions, claims that replace earlier ones, and less work for each turn.

-- BEGIN functions, which `npm run db:change` rewrites. Above this line go tables and columns.

-- END functions. Below this line goes what needs them, such as triggers and policies.
