-- The terms and the data-processing agreement that a new deployment starts with.

insert into public.legal_documents (kind, version, body) values ('terms', 1, $terms$
These terms are between the company that runs this service ("we") and the agency that opens an account on it ("you").

## 1. The service

We host a chat product that you offer to your clients under your own brand. You choose who may use it, and you answer for what they do with it.

## 2. Your provider keys

You may connect keys for AI providers. Your contract for those keys is with the provider, who bills you directly.

You answer for all use of your keys through the service, and for keeping that use within each provider's terms and usage policies. You will cover our losses if someone makes a claim against us because it was not.

We store your keys encrypted, and use them only to serve your own users.

## 3. Personal data

You decide why and how your users' data is processed, so you are its controller. We process it on your behalf, as your processor, under the data-processing agreement.

## 4. Acceptable use

You will not use the service to break the law, to harm or deceive people, to send unwanted mail, or to get at other customers' data.

## 5. Suspension

We may suspend your account if its use, or the use of your keys, breaks section 4 or endangers the service. We will tell you why, beforehand where we can. You can still export your data while suspended.

## 6. What models write

A model's output can be wrong. We do not check it, and we give no warranty for it or for a provider's availability.

## 7. Ending

You can export or erase your agency at any time in Settings. We can end these terms with 30 days' notice.

## 8. Changes

When we change these terms, we publish a new version and ask your owner to accept it.
$terms$), ('dpa', 1, $dpa$
This agreement is part of the terms of service. The agency ("you") is the controller, and the company that runs this service ("we") is the processor.

## 1. What is processed

The names and email addresses of your members, what they write and upload, the replies that they get, and records of usage. We process these to provide the service, for as long as your account exists.

If you put a chat on a website, we also process what its visitors write, the page that they write from, and the name, email address, phone number or customer id that they or the website give. We use their network address to limit abuse. A visitor is erased once they have been inactive for the period that you set, which is one year unless you change it.

## 2. Instructions

We process this data only on your instructions, which are your settings and your users' actions, unless the law requires otherwise. We do not use it to train models.

## 3. AI providers and sub-processors

Messages go to the AI providers whose keys you connect. Those providers act under your contract with them, and are not our sub-processors.

The same holds for the tool servers and webhooks that you connect. A tool server gets the values that an assistant gives its tools, which may come from a chat, and its answers go to the AI provider. A webhook gets the events that you choose, which may hold a visitor's details and messages.

We use sub-processors for hosting, the database and mail and, if your plan includes use of our keys, for AI. We will name them on request, tell you before we add one, and bind each to these same duties.

## 4. Security

We keep each agency's data apart from every other's, encrypt provider keys, and limit access to staff who need it and are bound to confidentiality.

## 5. People's rights

Your members can export and delete their own data in Settings. There you can also find, export and erase the data of a visitor. We will help you with requests that those tools do not cover.

## 6. Breaches

We will tell you without undue delay after we learn of a breach that touches your data.

## 7. Deletion and audits

When you erase your agency, we delete its data at once, and from backups as they expire. We will give you the information that you need to check that we keep to this agreement.
$dpa$);
