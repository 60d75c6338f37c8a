// The template editor: Ace, with faults at their lines, autosave and a live preview.

import { Drafts } from "./drafts.js";
import { Pane } from "./preview.js";

const PREVIEW_PAUSE_MS = 500;
const WORDS = {
  saving: "Saving…",
  saved: "Draft saved",
  offline: "Not saved yet: no connection. Kept on this device.",
  "signed-out": "Not saved yet. Kept on this device.",
};

const element = (id) => document.getElementById(id);
const holder = element("editor");
const state = JSON.parse(element("draft-state").textContent);
const drafts = new Drafts(holder.dataset.save, holder.dataset.keep, state, report);
if (drafts.recover()) tell("This text had not reached the server. It was kept on this device.");

const editor = ace.edit(holder, {
  // Before the mode, which would start a worker. The page's policy allows none.
  useWorker: false,
  mode: "ace/mode/yaml",
  value: drafts.state.text,
  newLineMode: "unix",
  tabSize: 2,
  fontSize: 13,
  wrap: true,
  wrapMethod: "text",
  showPrintMargin: false,
  showFoldWidgets: false,
  enableKeyboardAccessibility: true,
  textInputAriaLabel: "The template",
});
const pane = new Pane(element("pane"), () => ({ text: editor.getValue() }), showFaults);

function tell(words) {
  Object.assign(element("draft-notice"), { textContent: words, hidden: false });
}

function report({ standing, error, draft, forked }) {
  const fine = standing === "saved" || standing === "saving";
  element("save-state").textContent = error ? `Not saved. ${error}` : WORDS[standing];
  element("save-state").className = fine ? "quiet" : "bad";
  const notice = element("signed-out");
  if (draft && !notice.hidden) pane.refresh();
  if (draft || !fine) notice.hidden = standing !== "signed-out";
  if (draft) history.replaceState(null, "", `?draft=${draft}`);
  if (forked) tell("Your text is saved as a separate draft, so that it replaces nobody's work.");
}

let markers = [];

function showFaults(faults) {
  const { session } = editor;
  const placed = faults.filter((fault) => fault.line);
  session.setAnnotations(placed.map(({ line, message }) => ({ row: line - 1, text: message, type: "error" })));
  markers.forEach((marker) => session.removeMarker(marker));
  markers = placed.map(({ line }) => session.addMarker(new ace.Range(line - 1, 0, line - 1, Infinity), "faulty-line", "fullLine"));
  element("faults").replaceChildren(...faults.map(faultItem));
}

function faultItem({ line, message }) {
  const item = document.createElement("li");
  if (line) {
    const jump = Object.assign(document.createElement("button"), { textContent: `Line ${line}` });
    jump.addEventListener("click", () => {
      editor.gotoLine(line);
      editor.focus();
    });
    item.append(jump, ": ");
  }
  item.append(message);
  return item;
}

function followTheme() {
  const dark = document.documentElement.classList.contains("dark");
  editor.setTheme(`ace/theme/${dark ? "github_dark" : "github_light_default"}`);
}

let pause;
editor.on("change", () => {
  drafts.change(editor.getValue());
  clearTimeout(pause);
  pause = setTimeout(() => pane.refresh(), PREVIEW_PAUSE_MS);
});
editor.commands.addCommand({ name: "save", bindKey: { win: "Ctrl-S", mac: "Cmd-S" }, exec: () => drafts.save() });
element("publish").addEventListener("click", async () => {
  const reply = await drafts.save();
  if (reply) location.assign(reply.publish);
});
addEventListener("beforeunload", (event) => drafts.unsaved && event.preventDefault());
new MutationObserver(followTheme).observe(document.documentElement, { attributeFilter: ["class"] });
followTheme();
pane.refresh();
