// Lights the range that is being drawn on the real strip.

// Well within the time after which the integration drops a marker.
const RENEW_MS = 2000;

export class Marker {
  #send;
  /** @type {object | undefined} */
  #wanted;
  #sending = false;
  #stale = false;
  /** @type {number | undefined} */
  #renewal;

  /** @param {(message: object) => Promise<unknown>} send */
  constructor(send) {
    this.#send = send;
  }

  /** @param {PixelRange} range @param {Edge} [edge] */
  show({ first, last }, edge) {
    const wanted = { first, last, edge };
    if (JSON.stringify(wanted) === JSON.stringify(this.#wanted)) return;
    this.#wanted = wanted;
    void this.#flush();
  }

  clear() {
    if (!this.#wanted) return;
    this.#wanted = undefined;
    void this.#flush();
  }

  // One message at a time, and the newest wins, however fast the pointer moves.
  async #flush() {
    clearTimeout(this.#renewal);
    this.#stale = true;
    if (this.#sending) return;
    this.#sending = true;
    while (this.#stale) {
      this.#stale = false;
      // A tab that was left in the background gives the strip back.
      await this.#send((!document.hidden && this.#wanted) || {}).catch(() => {});
    }
    this.#sending = false;
    if (this.#wanted) this.#renewal = setTimeout(() => this.#flush(), RENEW_MS);
  }
}
