// The preview pane. It asks for one preview at a time, and ends on the latest wish.

import { post, SignedOut } from "./post.js";

const RETRY_MS = 1500;

export class Pane {
  /** `subject` gives the fields that say what to preview; `onFaults` hears what is wrong with it. */
  constructor(form, subject, onFaults) {
    Object.assign(this, { form, subject, onFaults, asking: false, again: false });
    this.state = form.querySelector(".pane-state");
    this.variant = form.querySelector(".pane-variant");
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.refresh();
    });
    form.addEventListener("change", ({ target }) => {
      if (target.name === "seed" || target.name === "printed") this.refresh();
    });
    form.elements.another.addEventListener("click", () => {
      form.elements.seed.value = 1 + Math.floor(Math.random() * 9999);
      this.refresh();
    });
  }

  clear() {
    this.variant.replaceChildren();
  }

  async refresh() {
    if (!this.form.dataset.url) return;
    this.again = this.asking;
    if (this.asking) return;
    this.asking = true;
    this.form.setAttribute("aria-busy", "true");
    if (!this.variant.childElementCount) this.state.textContent = "Working it out…";
    const reply = await this.ask();
    this.asking = false;
    if (this.again) return this.refresh();
    if (reply.retry) setTimeout(() => this.refresh(), RETRY_MS);
    this.form.setAttribute("aria-busy", "false");
    this.show(reply);
  }

  async ask() {
    try {
      const fields = { ...Object.fromEntries(new FormData(this.form)), ...this.subject() };
      return await post(this.form.dataset.url, fields);
    } catch (error) {
      const lapsed = error instanceof SignedOut;
      return { error: lapsed ? "Sign in again to see a preview." : "The server did not answer." };
    }
  }

  show({ error, faults = [], html }) {
    this.variant.classList.toggle("stale", !html);
    if (html) this.replace(html);
    if (!error) this.onFaults?.(faults);
    const trouble = this.onFaults
      ? !html && "The preview waits until the fault is mended."
      : faults.map((fault) => fault.message).join(" ");
    this.state.textContent = error || trouble || "";
  }

  /** Keeps what is open, what has been typed meanwhile, and the focus. */
  replace(html) {
    const before = [...this.variant.querySelectorAll("details, input, button")];
    const focused = document.activeElement;
    // The server has cleaned this markup, and the page's policy runs no script in it.
    this.variant.innerHTML = html;
    for (const old of before) {
      const fresh = old.id && this.variant.querySelector(`#${CSS.escape(old.id)}`);
      if (!fresh) continue;
      if (old.tagName === "DETAILS") fresh.open = old.open;
      else if (old.type === "radio") fresh.checked = old.checked;
      else fresh.value = old.value;
      if (old === focused) fresh.focus({ preventScroll: true });
    }
  }
}
