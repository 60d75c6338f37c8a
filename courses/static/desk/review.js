// Keyboard, running total and progress for the review pages. Every form works without this.

const POLL_MS = 700;
const KEYS_OFF = "graetz.single-keys-off";

const form = document.querySelector("#decision");
const comment = form?.elements.comment;
const points = [...document.querySelectorAll("[name^='points-']")];

function isEdited() {
  return Boolean(comment) && [comment, form.elements.score, ...points].some((each) => each.value !== each.defaultValue);
}

function showNewScore() {
  const sum = (read) => points.reduce((total, each) => total + Number(read(each)), 0);
  const whole = form.elements.score.value;
  const moved = points.some((each) => each.value !== each.defaultValue);
  const share = whole ? Number(whole) : (100 * sum((each) => each.value || each.defaultValue)) / sum((each) => each.max);
  document.querySelector("#new-score").value = whole || moved ? `→ ${Number(share.toFixed(1))}% when saved` : "";
}

function actionFor(key) {
  if (comment && key === "c") return () => comment.focus();
  if (comment && key === "p") {
    const field = document.querySelector("[data-doubtful] input") ?? points[0] ?? form.elements.score;
    return () => (field.focus(), field.select());
  }
  const target = [...document.querySelectorAll("[data-key]")].find((each) => each.dataset.key === key);
  return target && (() => target.click());
}

function onKey(event) {
  if (comment && event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    document.querySelector("#save").click();
  } else if (event.target.closest("input, textarea, select")) {
    if (event.key === "Escape") event.target.blur();
  } else if (!(event.ctrlKey || event.metaKey || event.altKey || event.repeat || localStorage.getItem(KEYS_OFF))) {
    // A key held down must not approve marks that nobody has seen, hence no repeats.
    const action = actionFor(event.key.toLowerCase());
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }
}

function onClick(event) {
  const { comment: earlier, confirm: question } = event.target.closest("button")?.dataset ?? {};
  if (question && !confirm(question)) event.preventDefault();
  if (earlier && !comment.value.includes(earlier)) comment.value = `${comment.value} ${earlier}`.trim();
}

function watchDecision() {
  let sent = false;
  form.addEventListener("input", showNewScore);
  form.addEventListener("submit", (event) => {
    // A second click would be refused as a clash with the first.
    if (sent) event.preventDefault();
    sent = true;
    setTimeout(() => (sent = false), 5000);
  });
  addEventListener("pageshow", () => (sent = false));
  addEventListener("beforeunload", (event) => !sent && isEdited() && event.preventDefault());
  const singleKeys = document.querySelector("#single-keys");
  singleKeys.checked = !localStorage.getItem(KEYS_OFF);
  singleKeys.addEventListener("change", () => localStorage.setItem(KEYS_OFF, singleKeys.checked ? "" : "1"));
}

async function follow(panel) {
  try {
    const response = await fetch(panel.dataset.progress);
    if (response.redirected) return location.reload();
    const { state, done, of } = await response.json();
    if (state !== panel.dataset.state) return location.reload();
    panel.querySelector("progress").value = done;
    panel.querySelector("[role=status]").textContent = `${done} of ${of} papers`;
  } catch {
    // The regrade goes on without this page, so ask again.
  }
  setTimeout(follow, POLL_MS, panel);
}

document.addEventListener("keydown", onKey, true);
document.addEventListener("click", onClick);
if (comment) watchDecision();
document.querySelectorAll("[data-progress]").forEach(follow);
