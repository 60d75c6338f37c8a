// Edits that the server has not yet acknowledged. They are kept on this device, and any of the
// student's pages sends them, so a reload, a closed tab or a lost connection loses nothing.

import { serverNow, setClock } from "./clock.js";

const PREFIX = `graetz ${document.querySelector("meta[name=graetz-user]").content} `;
const LAST_SAVE = "graetz-last-save";
const KEEP_SECONDS = 7 * 24 * 3600;
const TIMEOUT_MS = 10000;
const RETRY_MS = [1000, 2000, 4000];

// Fires "state" (saving, saved, offline, signed-out, refused) and "draft" (the server's copy).
export const events = new EventTarget();

// This tab's own edits. Storage may be switched off, or emptied by another tab that sent them.
const memory = new Map();
// Drafts that the server has refused since this page was opened.
const refused = new Set();
let sending = Promise.resolve();
let failures = 0;
let retry;

function stored(action) {
  try {
    return action(window.localStorage);
  } catch {
    return undefined;
  }
}

const keyOf = (edit) => `${PREFIX}${edit.url} ${edit.name}`;
const fire = (type, detail) => events.dispatchEvent(new CustomEvent(type, { detail }));

export function waiting(url) {
  const edits = new Map(memory);
  for (const key of stored(Object.keys) ?? []) {
    const edit = key.startsWith(PREFIX) && stored((storage) => JSON.parse(storage.getItem(key)));
    if (edit && !(edits.get(key)?.at > edit.at)) edits.set(key, edit);
  }
  return [...edits.values()].filter((edit) => url === undefined || edit.url === url);
}

export function hold(url, name, text) {
  const edit = { url, name, text, at: serverNow() };
  refused.delete(url);
  memory.set(keyOf(edit), edit);
  stored((storage) => storage.setItem(keyOf(edit), JSON.stringify(edit)));
}

function forget(edit) {
  const key = keyOf(edit);
  const same = (other) => other?.at <= edit.at && (other.at < edit.at || other.text === edit.text);
  if (same(memory.get(key))) memory.delete(key);
  stored((storage) => same(JSON.parse(storage.getItem(key))) && storage.removeItem(key));
}

// The draft that any tab on this device saved last, as { url, revision }.
export function lastSave() {
  return stored((storage) => JSON.parse(storage.getItem(LAST_SAVE)));
}

export function csrfToken() {
  // The cookie is newer than the page if the student has signed in again since.
  const cookie = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/);
  return cookie?.[1] ?? document.querySelector("[name=csrfmiddlewaretoken]")?.value;
}

async function exchange(url, edits) {
  const request = { signal: AbortSignal.timeout?.(TIMEOUT_MS), cache: "no-store" };
  if (edits.length) {
    const named = Object.fromEntries(edits.map(({ name, text, at }) => [name, { text, at }]));
    request.method = "POST";
    request.keepalive = true;
    request.headers = { "Content-Type": "application/json", "X-CSRFToken": csrfToken() };
    request.body = JSON.stringify({ edits: named });
  }
  try {
    const response = await fetch(url, request);
    if (response.status === 401 || response.status === 403) return { state: "signed-out" };
    if (response.status === 404) {
      refused.add(url);
      return { state: "refused", url, message: "This problem is not open to this account." };
    }
    const body = await response.json();
    if (response.status === 409 && body.code !== "conflict") {
      refused.add(url);
      return { state: "refused", url, message: body.error };
    }
    if (!response.ok) return { state: "offline" };
    if (edits.length) {
      const saved = JSON.stringify({ url, revision: body.revision });
      stored((storage) => storage.setItem(LAST_SAVE, saved));
    }
    edits.forEach(forget);
    setClock(body.clock);
    fire("draft", { url, ...body });
    return { state: "saved" };
  } catch {
    return { state: "offline" };
  }
}

async function sendAll() {
  clearTimeout(retry);
  const urls = new Set(waiting().map((edit) => edit.url));
  let stuck;
  for (const url of [...urls].filter((each) => !refused.has(each))) {
    const outcome = await exchange(url, waiting(url));
    if (outcome.state === "refused") fire("state", outcome);
    else if (outcome.state !== "saved") stuck = outcome;
  }
  if (stuck) {
    retry = setTimeout(send, RETRY_MS[Math.min(failures++, RETRY_MS.length - 1)]);
    fire("state", stuck);
    return false;
  }
  failures = 0;
  fire("state", { state: "saved" });
  return true;
}

// Resolves to whether the server has answered for every edit. Requests go one at a time.
export function send() {
  sending = sending.then(sendAll, sendAll);
  return sending;
}

// Asks for the server's copy of a draft, and resolves to the state of the connection.
export async function catchUp(url) {
  return (await exchange(url, [])).state;
}

for (const edit of waiting()) {
  if (edit.at < serverNow() - KEEP_SECONDS) forget(edit);
}
addEventListener("online", send);
addEventListener("pagehide", sendAll);
document.addEventListener("visibilitychange", () => send());
