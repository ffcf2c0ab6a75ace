/**
 * Installs the service worker after the first reply, so that it does not slow the start.
 * @param {import("./state/types.js").Store} store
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
      .then((registration) => {
        if (!registration.active) reportFailure(registration.installing, store);
        return registration.update();
      })
      .catch(() => {}); // Offline, or the host lacks the file: the page itself still works.
  });
}

/**
 * @param {ServiceWorker | null} worker The first one to be installed here.
 * @param {import("./state/types.js").Store} store
 */
function reportFailure(worker, store) {
  const notice = "This page could not be saved for offline use: the host lacks one of its files.";
  worker?.addEventListener(
    "statechange",
    () => worker.state === "redundant" && store.set({ notice }),
    { once: true },
  );
}
