// An admin's buttons that download all presets, playlists and palettes as one file, and restore them from one.

import { element } from "../dom.js";
import { errorText, text } from "../strings.js";
import { textButton } from "./form.js";

const PATH = "/api/pixelwire/backup";
const MOST_NAMES_SHOWN = 8;

/** @typedef {Record<"added" | "replaced" | "kept" | "same" | "skipped", string[]>} Outcome */

export class Backup {
  #file = element("input", { type: "file", accept: ".json,application/json", hidden: true });
  #download = element("button", { click: () => this.#attempt((hass) => download(hass)) });
  #upload = element("button", { click: () => this.#file.click() });
  buttons = [this.#download, this.#upload, this.#file];
  root = element("div", { class: "editor outcome", role: "status", hidden: true });
  /** @type {Hass | undefined} */
  #hass;

  constructor() {
    this.#file.addEventListener("change", () => {
      const [file] = this.#file.files ?? [];
      // Or choosing the same file again would be no change.
      this.#file.value = "";
      if (file) void this.#restore(file, false);
    });
  }

  /** @param {Hass} hass */
  update(hass) {
    this.#hass = hass;
    this.#download.hidden = this.#upload.hidden = !hass.user?.is_admin;
    this.#download.textContent = text("back_up");
    this.#upload.textContent = text("restore");
  }

  clear() {
    this.root.hidden = true;
  }

  /** @param {Node[]} lines */
  #say(...lines) {
    this.root.replaceChildren(...lines);
    this.root.hidden = false;
    this.root.scrollIntoView({ block: "nearest" });
  }

  /** @param {(hass: Hass) => Promise<void>} job */
  async #attempt(job) {
    this.clear();
    try {
      if (this.#hass) await job(this.#hass);
    } catch (error) {
      this.#say(element("p", { class: "error" }, errorText(/** @type {HassError} */ (error))));
    }
  }

  /** @param {File} file @param {boolean} overwrite */
  #restore(file, overwrite) {
    return this.#attempt(async (hass) => {
      this.#say(element("p", {}, text("restoring")));
      const reply = await hass.fetchWithAuth(overwrite ? `${PATH}?overwrite=true` : PATH, {
        method: "POST",
        body: file,
      });
      const answer = await reply.json().catch(() => ({ message: `${reply.status} ${reply.statusText}` }));
      if (!reply.ok) throw answer;
      const replace = textButton(text("replace_kept"), () => this.#restore(file, true), "soft");
      this.#say(...report(answer), ...(answer.kept.length ? [replace] : []));
    });
  }
}

/** A signed address, since the companion apps download only from a link. @param {Hass} hass */
async function download(hass) {
  /** @type {{path: string}} */
  const { path } = await hass.callWS({ type: "auth/sign_path", path: PATH });
  const link = element("a", { href: hass.hassUrl(path), download: "", target: "_blank", hidden: true });
  document.body.append(link);
  link.click();
  link.remove();
}

/** An outcome's items are in English, for scripts: "light.desk, preset Reading". @param {string} item */
const translated = (item) =>
  item.replace(/^(\S+, )?(preset|playlist|palette) /, (_, light = "", kind) => `${light}${text(kind)} `);

/** @param {Outcome} outcome */
function report({ added, replaced, kept, same, skipped }) {
  const some = (/** @type {string[]} */ all) => {
    const rest = all.length - MOST_NAMES_SHOWN;
    return [
      ...all.slice(0, MOST_NAMES_SHOWN).map(translated),
      ...(rest > 0 ? [text("and_more", { count: rest })] : []),
    ].join("; ");
  };
  const lines = [
    added.length && text("restore_added", { names: some(added) }),
    replaced.length && text("restore_replaced", { names: some(replaced) }),
    same.length && text("restore_same", { count: same.length }),
    skipped.length && text("restore_skipped", { names: some(skipped) }),
    kept.length && text("restore_kept", { names: some(kept) }),
  ].flatMap((line) => line || []);
  return (lines.length ? lines : [text("restore_empty")]).map((line) => element("p", {}, line));
}
