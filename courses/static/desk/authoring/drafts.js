// Saves a draft as it is typed. Until the server has a text, this device keeps it.

import { post, SignedOut } from "./post.js";

const PAUSE_MS = 800;
const RETRY_MS = 3000;

export class Drafts {
  /** `state` has the text, draft, revision and base. `report` hears each change of standing. */
  constructor(url, prefix, state, report) {
    Object.assign(this, { url, prefix, state, report, saved: state.text });
    // Each tab has its own key, so that two cannot write over each other here either.
    this.key = prefix + Math.random().toString(36).slice(2);
  }

  get unsaved() {
    return this.state.text !== this.saved;
  }

  /** Takes up a text that an earlier visit could not send. True if there was one. */
  recover() {
    try {
      for (const key of Object.keys(localStorage).filter((each) => each.startsWith(this.prefix))) {
        const kept = JSON.parse(localStorage.getItem(key));
        const differs = kept.text.trim() !== this.saved.trim();
        if (differs) {
          this.state = kept;
          this.change(kept.text);
        }
        localStorage.removeItem(key);
        if (differs) return true;
      }
    } catch {
      // A browser may refuse storage. Leaving with unsaved text still asks first.
    }
    return false;
  }

  change(text) {
    this.state.text = text;
    this.keep();
    this.report({ standing: "saving" });
    this.later(PAUSE_MS);
  }

  keep() {
    try {
      if (this.unsaved) localStorage.setItem(this.key, JSON.stringify(this.state));
      else localStorage.removeItem(this.key);
    } catch {
      // As in recover().
    }
  }

  later(milliseconds) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.save(), milliseconds);
  }

  /** The server's reply once it has the text, or null. Saves go one after another. */
  save() {
    clearTimeout(this.timer);
    return (this.sending = (this.sending ?? Promise.resolve()).then(() => this.send()));
  }

  async send() {
    const sent = { ...this.state };
    try {
      const reply = await post(this.url, sent);
      if (reply.error) {
        this.report({ standing: "refused", error: reply.error });
        return null;
      }
      Object.assign(this.state, { draft: reply.draft, revision: reply.revision });
      this.saved = sent.text;
      this.keep();
      const forked = Boolean(sent.draft) && sent.draft !== reply.draft;
      this.report({ standing: this.unsaved ? "saving" : "saved", draft: reply.draft, forked });
      return reply;
    } catch (error) {
      this.report({ standing: error instanceof SignedOut ? "signed-out" : "offline" });
      this.later(RETRY_MS);
      return null;
    }
  }
}
