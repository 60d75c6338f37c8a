// The server's time, in Unix seconds, whatever this device's clock says.

let reference;

export function setClock(clock) {
  reference = { ...clock, wall: Date.now(), steady: performance.now() };
}

export function serverNow() {
  // The steady clock stops while a laptop sleeps, and the wall clock can be set back.
  const passed = Math.max(Date.now() - reference.wall, performance.now() - reference.steady);
  return reference.now + passed / 1000;
}

export function clockTerms() {
  return reference;
}

const served = document.getElementById("server-clock");
setClock(served ? JSON.parse(served.textContent) : { now: Date.now() / 1000, deadline: null });
