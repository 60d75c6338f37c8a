// What every student page does: send waiting edits, keep the timer, and show marks as they come.

import { csrfToken, send, waiting } from "./outbox.js";
import { startTimer } from "./timer.js";

const LONGEST_WAIT_MS = 30000;

async function followMarking(wait) {
  if (!document.querySelector("[data-waiting]")) return;
  await new Promise((resolve) => setTimeout(resolve, wait));
  try {
    const response = await fetch(location.href, { redirect: "error" });
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    if (response.ok && !page.querySelector("[data-waiting]")) showMarks(page);
  } catch {
    // The next round asks again.
  }
  followMarking(Math.min(wait * 1.6, LONGEST_WAIT_MS));
}

// Only the marked regions change, so that typing elsewhere on the page is not disturbed.
function showMarks(page) {
  for (const region of document.querySelectorAll("[data-follows-marking]")) {
    region.replaceChildren(...(page.getElementById(region.id)?.childNodes ?? []));
    region.removeAttribute("data-waiting");
  }
  const total = document.querySelector(".total");
  if (total) announcer.textContent = `Marked: ${total.textContent}.`;
}

const announcer = document.createElement("p");
announcer.className = "visually-hidden";
announcer.setAttribute("role", "status");
document.querySelector("main").append(announcer);

// Handing in or signing out first waits for edits that are still on this device.
for (const form of document.querySelectorAll("form[data-after-saving]")) {
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const question = "Some of your changes have not reached the server yet. Go on without them?";
    if (!(await send()) && !confirm(question)) return;
    form.querySelector("[name=csrfmiddlewaretoken]").value = csrfToken();
    form.submit();
  });
}

startTimer();
followMarking(400);
if (waiting().length) send();
