// Runs before the page's main script, so that Python loads while that is fetched and compiled.
// The engine takes the worker over, and replays what it has said so far.
if (location.protocol !== "file:") {
  const worker = new Worker(`assets/${BUILD.version}/python.js`, { type: "module" });
  /** @type {Event[]} */
  const backlog = [];
  /** @param {Event} event */
  const keep = (event) => backlog.push(event);
  worker.onmessage = keep;
  worker.onerror = keep;
  globalThis.headStart = { worker, backlog };
}
