// Posting to the desk from a page that may have been open for days.

export class SignedOut extends Error {}

function token() {
  // Signing in again changes the token, so the page's own copy comes second.
  const cookie = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/);
  return cookie?.[1] ?? document.querySelector("[name=csrfmiddlewaretoken]").value;
}

/** The JSON reply, which has `error` if the server refused. Throws if no reply came. */
export async function post(url, fields) {
  const body = new URLSearchParams(fields);
  body.set("csrfmiddlewaretoken", token());
  const signal = AbortSignal.timeout(120_000);
  const response = await fetch(url, { method: "POST", body, redirect: "manual", signal });
  if (response.type === "opaqueredirect" || response.status === 403) throw new SignedOut();
  if (response.status === 404) return { error: "This template has been deleted, or is no longer yours." };
  if (response.status === 413) return { error: "This text is far too long for a template." };
  return response.json();
}
