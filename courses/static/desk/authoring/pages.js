// What the pages for templates and assessments do by their data- attributes.

import { startPicker } from "./picker.js";
import { Pane } from "./preview.js";

const POLL_MS = 1500;
const all = (selector) => [...document.querySelectorAll(selector)];

/** While work is waited for, its part of the page is fetched again. */
async function follow() {
  if (!document.hidden) {
    try {
      const response = await fetch(location.href, { redirect: "error" });
      const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
      for (const part of all("[data-live]")) part.replaceWith(fresh.getElementById(part.id) ?? part);
    } catch {
      // The next turn tries again.
    }
  }
  if (all("[data-waiting]").length) setTimeout(follow, POLL_MS);
}

function startPreviews(form) {
  const pane = new Pane(form, () => ({ version: form.dataset.version }));
  const buttons = all("[data-previews]");
  function choose(chosen) {
    for (const button of buttons) button.setAttribute("aria-pressed", button === chosen);
    Object.assign(form.dataset, { url: chosen.dataset.previews, version: chosen.dataset.version });
    pane.clear();
    pane.refresh();
  }
  for (const button of buttons) {
    button.addEventListener("click", () => {
      choose(button);
      form.scrollIntoView({ block: "nearest" });
    });
  }
  if (buttons.length) choose(buttons[0]);
  else pane.refresh();
}

function guard(form) {
  let changed = false;
  form.addEventListener("input", () => (changed = true));
  form.addEventListener("submit", () => (changed = false));
  addEventListener("beforeunload", (event) => changed && event.preventDefault());
}

if (all("[data-waiting]").length) setTimeout(follow, POLL_MS);
if (!all("#editor").length) all("#pane").forEach(startPreviews);
all("#pick").forEach(startPicker);
all("[data-guarded]").forEach(guard);
for (const select of all("[data-submits]")) select.addEventListener("change", () => select.form.submit());
document.addEventListener("click", (event) => {
  const question = event.target.closest("[data-confirm]")?.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});
