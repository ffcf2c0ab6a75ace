/**
 * Installs the service worker after the first reply, so that it does not slow the start.
 * @param {import("./types.js").Store} store
 */
export function goOffline(store) {
  let workers;
  try {
    workers = navigator.serviceWorker;
  } catch {
    return; // A sandboxed frame.
  }
  if (!workers) return;
  let hadVersion = Boolean(workers.controller);
  workers.addEventListener("controllerchange", () => {
    if (hadVersion) store.set({ notice: "A new version is ready. Reload to use it." });
    hadVersion = true;
  });
  let registered = false;
  store.watch(["solving"], ({ solving }) => {
    if (solving || registered) return;
    registered = true;
    workers
      .register("service-worker.js")
      .then((registration) => registration.update())
      .catch(() => {}); // Offline, or the host lacks the file: the page itself still works.
  });
}
