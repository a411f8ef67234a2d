alter table public.visitor_chats add column language text check (language ~ '^[a-z]{2}$');
