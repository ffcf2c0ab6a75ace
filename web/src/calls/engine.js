// The page's end of the worker. Python cannot be interrupted, so cancelling restarts the worker.

/** A request that is no longer wanted gets this long to finish by itself. */
const GRACE = 300;

/**
 * @typedef {{value?: any, error?: import("../state/types.js").Problem}} Reply
 * @typedef {object} Job
 * @property {string} channel
 * @property {object} message
 * @property {(reply: Reply) => void} done
 * @property {(event: any) => void} [onEvent]
 * @property {boolean} [dropped]
 * @property {boolean} [retried]
 * @property {number} [startedAt]
 * @typedef {Partial<Pick<import("../state/types.js").State, "loading" | "working">>} Status
 */

export class Engine {
  #url;
  #report;
  /** @type {Worker | null} */
  #worker = null;
  #isReady = false;
  /** @type {Job[]} */
  #queue = [];
  /** @type {Job | null} */
  #running = null;
  #reaper = 0;

  /**
   * @param {URL} url
   * @param {(status: Status) => void} report
   */
  constructor(url, report) {
    this.#url = url;
    this.#report = report;
    this.#spawn();
  }

  /**
   * Queues a job in place of any other on its channel. A dropped job's `done` is never called.
   * @param {Job} job
   */
  send(job) {
    this.drop(job.channel);
    this.#queue.push(job);
    this.#advance();
  }

  /** @param {string} [channel] All channels if left out. */
  drop(channel) {
    this.#queue = this.#queue.filter((job) => channel !== undefined && job.channel !== channel);
    if (this.#running && (channel === undefined || this.#running.channel === channel)) {
      this.#running.dropped = true;
      // Within one input, a restart would throw away the answer that the others build on.
      if (channel === undefined) this.#reapSoon();
    }
  }

  cancel() {
    this.#queue = [];
    if (this.#running) this.#spawn();
    this.#advance();
  }

  #reapSoon() {
    clearTimeout(this.#reaper);
    const startedAt = this.#running?.startedAt;
    if (startedAt === undefined) return;
    const restart = () => {
      this.#spawn();
      this.#advance();
    };
    this.#reaper = window.setTimeout(restart, Math.max(GRACE, startedAt + 4 * GRACE - Date.now()));
  }

  #spawn() {
    clearTimeout(this.#reaper);
    this.#worker?.terminate();
    this.#running = null;
    this.#isReady = false;
    const worker = new Worker(this.#url, { type: "module" });
    this.#worker = worker;
    /** @param {Event} event */
    const listen = (event) => {
      if (worker !== this.#worker) return;
      if (event instanceof MessageEvent) return this.#receive(event.data);
      event.preventDefault();
      const advice = "Upload the whole site, and have the host send .js files as text/javascript.";
      this.#crashed(
        event instanceof ErrorEvent ? event.message : `python.js did not load. ${advice}`,
      );
    };
    worker.onmessage = listen;
    worker.onerror = listen;
  }

  #advance() {
    if (!this.#worker && this.#queue.length) this.#spawn();
    if (this.#isReady && !this.#running) {
      this.#running = this.#queue.shift() ?? null;
      if (this.#running) this.#worker?.postMessage(this.#running.message);
    }
    this.#report({ working: Boolean(this.#running || this.#queue.length) });
  }

  /** @param {{kind: string, body: any}} message */
  #receive({ kind, body }) {
    const job = this.#running;
    if (kind === "loading") {
      clearTimeout(this.#reaper);
      if (job) job.startedAt = undefined;
      this.#report({ loading: body });
    } else if (kind === "crashed") {
      this.#crashed(body);
    } else if (kind === "ready") {
      this.#isReady = true;
      this.#report({ loading: null });
      this.#advance();
    } else if (job && kind === "started") {
      job.startedAt = Date.now();
      this.#report({ loading: null });
      if (job.dropped) this.#reapSoon();
    } else if (job && kind === "event") {
      if (!job.dropped) job.onEvent?.(JSON.parse(body));
    } else if (job) {
      clearTimeout(this.#reaper);
      this.#running = null;
      this.#report({ loading: null });
      if (!job.dropped) job.done(JSON.parse(body));
      this.#advance();
    }
  }

  /** @param {string} reason */
  #crashed(reason) {
    const job = this.#running?.dropped ? null : this.#running;
    const couldStart = this.#isReady;
    let failed = job ? [job] : [];
    if (couldStart) {
      this.#spawn();
      if (job && !job.retried) {
        this.#queue.unshift({ ...job, retried: true, startedAt: undefined });
        failed = [];
      }
    } else {
      this.#worker?.terminate();
      this.#worker = null;
      failed = this.#queue.splice(0);
    }
    const message = couldStart
      ? `Python stopped, and was restarted. Your text is kept. The cause: ${reason}`
      : `Python could not start. ${reason}`;
    this.#report({ loading: null });
    for (const { done } of failed) done({ error: { message, fatal: true } });
    this.#advance();
  }
}
