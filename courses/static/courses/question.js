// Autosave and the live reading of answers. Without it the form still saves and submits.

import { catchUp, csrfToken, events, hold, lastSave, send, waiting } from "./outbox.js";

const PAUSE_MS = 400;
const LONGEST_UNSAVED_MS = 2000;
const CATCH_UP_MS = 60000;

const { draft: url, signIn, revision: served } = document.getElementById("question").dataset;
const form = document.getElementById("answer-form");
const stateLine = document.getElementById("save-state");
// Looked up through the document: a field named like one of a form's properties would hide it.
const all = (selector) => [...document.querySelectorAll(`#answer-form ${selector}`)];
const controls = (name) => all("[data-saved]").filter((control) => control.name === name);
const names = [...new Set(all("[data-saved]").map((control) => control.name))];

let revision = Number(served);
let pause;
let longest;
let edited = false;
let refusal = "";
let leaving = false;
let changedElsewhere = false;

function valueOf(name) {
  return controls(name).find((control) => control.type !== "radio" || control.checked)?.value ?? "";
}

function setValue(name, text) {
  for (const control of controls(name)) {
    if (control.type === "radio") control.checked = control.value === text;
    else control.value = text;
  }
}

function showState(className, ...content) {
  const text = content.map((piece) => piece.textContent ?? piece).join("");
  if (!stateLine || stateLine.textContent === text) return;
  stateLine.className = `save-state ${className}`;
  stateLine.replaceChildren(...content);
}

function showTrouble(state, prefix = "Not saved yet") {
  if (state === "signed-out") {
    const link = Object.assign(document.createElement("a"), { href: signIn });
    link.textContent = "Sign in again";
    showState("trouble", `${prefix}: you are signed out. Your answers are kept here. `, link);
  } else {
    showState("trouble", `${prefix}: no connection. Your answers are kept on this device.`);
  }
}

function showReading(name, reading) {
  const line = document.getElementById(`reading-${name}`);
  if (!line || line.dataset.shown === reading.html) return;
  line.innerHTML = line.dataset.shown = reading.html;
  line.classList.toggle("unread", !reading.ok);
  controls(name)[0].setAttribute("aria-invalid", String(!reading.ok));
}

function showUnsubmitted() {
  const number = document.querySelector(".numbers [aria-current]");
  number.className = "saved";
  number.querySelector("[data-state]").textContent = ": saved, not submitted";
}

function saveNow() {
  clearTimeout(pause);
  clearTimeout(longest);
  longest = undefined;
  return send();
}

function onEdit({ target }) {
  if (!target.matches?.("[data-saved]")) return;
  edited = true;
  refusal = "";
  hold(url, target.name, valueOf(target.name));
  if (!stateLine.classList.contains("trouble")) showState("", "Saving…");
  clearTimeout(pause);
  pause = setTimeout(saveNow, PAUSE_MS);
  longest ??= setTimeout(saveNow, LONGEST_UNSAVED_MS);
}

function onDraft({ detail: draft }) {
  if (draft.url !== url || draft.revision < revision) return;
  revision = draft.revision;
  const unsent = new Set(waiting(url).map((edit) => edit.name));
  let unread = false;
  for (const name of names.filter((each) => !unsent.has(each))) {
    const text = draft.fields[name] ?? "";
    if (valueOf(name).trim() !== text) {
      setValue(name, text);
      changedElsewhere = true;
      unread ||= text !== "" && !(name in draft.readings);
    }
    all("[type=hidden]").find((twin) => twin.name === `served-${name}`).value = text;
    const reading = text ? draft.readings[name] : { ok: true, html: "" };
    if (reading) showReading(name, reading);
  }
  if (draft.unsubmitted) showUnsubmitted();
  if (unread) catchUp(url);
}

function onState({ detail }) {
  if (detail.state === "refused") {
    if (detail.url !== url) return;
    refusal = detail.message;
    showState("trouble", `Not saved. ${refusal}`);
    showUnsent();
  } else if (detail.state !== "saved") {
    showTrouble(detail.state);
  } else if (edited && !refusal && !waiting(url).length) {
    showState("saved", "Saved");
  }
}

function showUnsent() {
  const notice = document.getElementById("unsent");
  const items = waiting(url).map(({ name, text }) =>
    Object.assign(document.createElement("li"), { textContent: `${name}: ${text || "(cleared)"}` }),
  );
  notice.querySelector("ul").replaceChildren(...items);
  notice.hidden = !items.length;
}

// The form is posted only once the server is known to be there, so that a failure leaves the
// student on this page and not on the browser's error page.
async function onSubmit(event) {
  if (leaving === "now") return;
  event.preventDefault();
  const button = event.submitter;
  if (leaving || (button?.dataset.confirm && !confirm(button.dataset.confirm))) return;
  leaving = "soon";
  changedElsewhere = false;
  await saveNow();
  const state = await catchUp(url);
  const submitting = button?.value === "submit";
  if (state === "offline" || state === "signed-out") {
    showTrouble(state, submitting ? "Not submitted" : "Not saved yet");
    leaving = false;
  } else if (submitting && changedElsewhere) {
    showState("trouble", "Not submitted: answers from another tab are now shown. Check them first.");
    leaving = false;
  } else {
    all("[name=csrfmiddlewaretoken]")[0].value = csrfToken();
    leaving = "now";
    HTMLFormElement.prototype.requestSubmit.call(form, button);
    // The student may stop the page from loading, and must then be able to press again.
    leaving = "soon";
    setTimeout(() => (leaving = false), 3000);
  }
}

function onEnter(event) {
  if (event.key !== "Enter" || event.isComposing || !event.target.matches("input[data-saved]")) return;
  event.preventDefault();
  const next = controls(names[names.indexOf(event.target.name) + 1]);
  const field = next.find((control) => control.type === "text" || control.checked);
  (field ?? all("[value=submit]")[0]).focus();
}

function onFile({ target }) {
  const most = Number(target.dataset.mostBytes);
  const tooLarge = target.files[0]?.size > most;
  document.getElementById("files-fault").textContent = tooLarge
    ? `“${target.files[0].name}” is larger than ${most / 1e6} MB. Use a smaller photo.`
    : "";
  if (tooLarge) target.value = "";
  else if (target.files.length) document.getElementById("attach").click();
}

events.addEventListener("draft", onDraft);
events.addEventListener("state", onState);
form.addEventListener("input", onEdit);
form.addEventListener("keydown", onEnter);
form.addEventListener("submit", onSubmit);
document.getElementById("working-files")?.addEventListener("change", onFile);

// What was typed before this script had loaded, then what an earlier visit could not send.
const unsent = waiting(url);
for (const name of names) {
  const typedEarly = controls(name).find((control) =>
    control.type === "radio"
      ? control.checked && !control.defaultChecked
      : control.value !== control.defaultValue,
  );
  const edit = unsent.find((each) => each.name === name);
  if (typedEarly) onEdit({ target: typedEarly });
  else if (edit) setValue(name, edit.text);
}
if (unsent.length) {
  edited = true;
  send();
} else if (!edited && names.some(valueOf)) {
  showState("saved", "Saved");
}

if (stateLine) {
  const refresh = () => document.hidden || leaving || catchUp(url);
  addEventListener("focus", refresh);
  addEventListener("pageshow", (event) => event.persisted && refresh());
  setInterval(refresh, CATCH_UP_MS);
  // Another tab may have saved since this page was served, even before this script ran.
  const followOtherTabs = () => lastSave()?.url === url && lastSave().revision > revision && refresh();
  addEventListener("storage", followOtherTabs);
  followOtherTabs();
}
