// Questions to the server. Only the latest counts: asking another stops it.

// A question shows its progress once it has taken this long.
const PATIENCE_MS = 250;
const TICK_MS = 100;

const busy = document.getElementById("busy");
let current = null;

// Resolves to the reply, or to null if it was dropped.
export async function ask(question) {
  drop();
  const open = { id: crypto.randomUUID(), start: performance.now() };
  current = open;
  const ticker = setInterval(() => (current === open ? showProgress(open) : stop(open)), TICK_MS);
  const reply = await send({ ...question, id: open.id });
  clearInterval(ticker);
  if (current !== open) {
    return null;
  }
  current = null;
  busy.hidden = true;
  return reply;
}

// For what is quick, and must not be dropped.
export async function send(question) {
  try {
    const response = await fetch("ask", { method: "POST", body: JSON.stringify(question) });
    return await response.json();
  } catch {
    return { error: "the server does not answer; is sudoku-sat serve still running?" };
  }
}

// A stop can overtake its question, so the ticker repeats it until the reply has come.
export function drop() {
  if (current) {
    stop(current);
  }
  current = null;
  busy.hidden = true;
}

function stop(open) {
  navigator.sendBeacon("stop", open.id);
}

function showProgress(open) {
  const elapsed = performance.now() - open.start;
  busy.hidden = elapsed < PATIENCE_MS;
  document.getElementById("elapsed").textContent = `${Math.floor(elapsed / 1000)} s`;
}

addEventListener("pagehide", drop);
