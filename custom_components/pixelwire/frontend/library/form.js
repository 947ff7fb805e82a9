// What the forms for presets, playlists and palettes share: a name, a question before anything is lost, and errors.

import { element, field } from "../dom.js";
import { errorText, letters, text } from "../strings.js";

/** @param {string} label @param {boolean} checked */
export function checkbox(label, checked) {
  const input = element("input", { type: "checkbox", checked });
  return { input, root: field(label, input) };
}

/** @param {string} label @param {() => unknown} click */
export const textButton = (label, click, style = "") =>
  element("button", { type: "button", class: style, click }, label);

/** Returns such as "Aurora 2". The number also keeps it apart from the effect's name. @param {string} what @param {{name: string}[]} items */
export function freeName(what, items) {
  const taken = new Set(items.map((item) => letters(item.name)));
  let number = 1;
  while (taken.has(letters(text("numbered_name", { what, number })))) number++;
  return text("numbered_name", { what, number });
}

export class ItemForm {
  #name = element("input", { type: "text", autocomplete: "off", enterkeyhint: "done" });
  #fields = element("fieldset", { class: "controls" });
  #error = element("p", { class: "error", role: "alert", hidden: true });
  #footer = element("div");
  #library;
  #kind;
  #close;
  /** None until it has been saved. @type {string | undefined} */
  #savedName;

  /**
   * @param {import("./library.js").Library} library
   * @param {object} form
   * @param {Kind} form.kind
   * @param {string} form.name
   * @param {boolean} form.isNew
   * @param {Node[]} form.content
   * @param {(name: string) => Promise<unknown>} form.save Called once the name is the item's, or may become it.
   * @param {() => void} form.close
   */
  constructor(library, { kind, name, isNew, content, save, close }) {
    this.#library = library;
    this.#kind = kind;
    this.#close = close;
    this.#name.value = name;
    this.#savedName = isNew ? undefined : name;
    if (isNew) this.#name.addEventListener("focus", () => this.#name.select(), { once: true });
    this.#fields.append(element("div", { class: "fields one" }, field(text("name"), this.#name)), ...content);
    const remove = isNew ? [] : [textButton(text("delete"), () => this.#delete(), "danger")];
    const submit = (/** @type {Event} */ event) => {
      event.preventDefault();
      void this.attempt(async () => {
        if (!(await this.#claimName())) return false;
        await save(this.#name.value);
        return true;
      });
    };
    const keydown = (/** @type {KeyboardEvent} */ event) => {
      if (event.key !== "Escape") return;
      event.stopPropagation();
      close();
    };
    this.#fields.addEventListener("input", () => {
      this.#error.hidden = true;
    });
    const saveButton = element("button", { class: "primary" }, text("save"));
    this.#footer.append(element("div", { class: "actions" }, ...remove, textButton(text("cancel"), close), saveButton));
    const attributes = { class: "editor", novalidate: true, tabindex: -1, submit, keydown };
    this.root = element("form", attributes, this.#fields, this.#error, this.#footer);
  }

  /** Not a text field, which would bring up a phone's keyboard. */
  focus() {
    this.root.focus({ preventScroll: true });
    this.root.scrollIntoView({ block: "nearest" });
  }

  /** Closes the form if a job returns true, and says why if it fails. @param {() => Promise<boolean>} job */
  async attempt(job) {
    if (this.root.ariaBusy) return;
    this.root.ariaBusy = "true";
    this.#error.hidden = true;
    try {
      if ((await job()) && this.root.isConnected) this.#close();
    } catch (error) {
      this.#error.textContent = errorText(/** @type {HassError} */ (error));
      this.#error.hidden = false;
    }
    this.root.ariaBusy = null;
  }

  /** Asks in the place of the form's buttons. @param {string} question @param {string} verb */
  async confirm(question, verb) {
    const buttons = [...this.#footer.children];
    this.#fields.disabled = true;
    /** @type {boolean} */
    const agreed = await new Promise((resolve) => {
      const no = textButton(text("cancel"), () => resolve(false));
      const yes = textButton(verb, () => resolve(true), "asking");
      // The second tap of a double one lands on Cancel.
      const answers = element("div", { class: "actions" }, yes, no);
      const attributes = { class: "question", role: "alertdialog", "aria-label": question };
      this.#footer.replaceChildren(element("div", attributes, element("p", {}, question), answers));
      no.focus();
    });
    this.#fields.disabled = false;
    this.#footer.replaceChildren(...buttons);
    this.root.focus({ preventScroll: true });
    return agreed;
  }

  async #claimName() {
    const name = this.#name.value;
    if (this.#savedName === undefined) {
      const existing = await this.#library.nameOfExisting(this.#kind, name);
      return existing === null || this.confirm(text("confirm_replace", { name: existing }), text("replace"));
    }
    if (name !== this.#savedName) {
      await this.#library.act(`rename_${this.#kind}`, { name: this.#savedName, new_name: name });
      this.#savedName = name;
    }
    return true;
  }

  #delete() {
    const name = this.#savedName ?? "";
    return this.attempt(async () => {
      if (!(await this.confirm(text("confirm_delete", { name }), text("delete")))) return false;
      await this.#library.act(`delete_${this.#kind}`, { name });
      return true;
    });
  }
}

/** Shows one form at a time in the place of a list. */
export class FormSlot {
  root = element("div", { class: "slot" });
  #list;
  /** @type {{root: HTMLElement, focus(): void} | undefined} */
  #form;

  /** @param {HTMLElement} list */
  constructor(list) {
    this.#list = list;
    this.root.append(list);
  }

  /** @param {{root: HTMLElement, focus(): void}} form */
  open(form) {
    this.clear();
    this.#form = form;
    this.#list.hidden = true;
    this.root.append(form.root);
    form.focus();
  }

  clear() {
    this.#form?.root.remove();
    this.#list.hidden = false;
  }

  /** The form's buttons take the focus with them, so the list gets it. */
  close = () => {
    this.clear();
    this.#list.tabIndex = -1;
    this.#list.focus({ preventScroll: true });
    this.#list.scrollIntoView({ block: "nearest" });
  };
}
