// The countdown. It only shows the server's deadline; the server enforces it.

import { clockTerms, serverNow } from "./clock.js";
import { send } from "./outbox.js";

const WARNING_MINUTES = [10, 5, 1];
const SOON_SECONDS = 300;
const display = document.getElementById("time-left");
const warning = document.getElementById("time-warning");
let before = Infinity;
let leaving = false;

function written(seconds) {
  const pair = (number) => String(Math.floor(number)).padStart(2, "0");
  const hours = Math.floor(seconds / 3600);
  return `${hours ? `${hours}:` : ""}${pair((seconds % 3600) / 60)}:${pair(seconds % 60)}`;
}

// The page is fetched first, so that a student who is offline keeps the one that they have.
async function leave() {
  leaving = true;
  try {
    if ((await fetch(location.pathname, { method: "HEAD", redirect: "manual" })).ok) {
      location.replace(location.pathname);
      return;
    }
  } catch {
    warning.textContent = "Time is up. The answers that were saved in time are submitted for you.";
  }
  setTimeout(() => (leaving = false), 3000);
}

function tick() {
  const { deadline, grace, countdown_from: from } = clockTerms();
  if (deadline === null) return;
  const left = deadline - serverNow();
  if (from === null || left <= from) {
    display.textContent = left > 0 ? `${written(Math.ceil(left))} left` : "Time is up";
    display.classList.toggle("soon", left <= SOON_SECONDS);
  }
  const passed = WARNING_MINUTES.find((minutes) => left <= minutes * 60 && minutes * 60 < before);
  if (passed && before !== Infinity) {
    warning.textContent = `${passed} minute${passed === 1 ? "" : "s"} left.`;
  }
  if (left <= 0 && before > 0) send();
  if (left < -grace - 0.25 && !leaving) leave();
  before = left;
}

export function startTimer() {
  if (!display) return;
  tick();
  setInterval(tick, 250);
}
