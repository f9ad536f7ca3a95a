// Shows who else is in a field, and reports when this user is.
// The server sends this file's text and runs it as the body of a function, so it may export but not import.

/** @typedef {{id: string, name: string, colorIndex: number, fieldIndex: number}} Editor */

/** @typedef {{init: (field: Field) => unknown, setUsers: (field: Field, editors: Editor[]) => void}} Highlighter */

/**
 * @typedef {HTMLElement & {
 *   updateComplete?: Promise<unknown>,
 *   addController?: unknown,
 *   flowstateEditors?: Promise<(editors: Editor[]) => void>,
 *   flowstateHighlight?: (editors: Editor[]) => Promise<void>,
 * }} Field
 */

/**
 * Gives a field its `flowstateHighlight` function, which does nothing until Vaadin's elements have loaded.
 * @param {Field} field
 */
export function install(field) {
  const ready = (field.flowstateEditors ??= prepare(field));
  field.flowstateHighlight = async (editors) => (await ready)(editors);
  // The user may have come before the listeners, or stayed while the server moved the field.
  void ready.then(() => field.matches(':focus-within') && report(field, 'show'));
}

/**
 * @param {Field} field
 * @returns {Promise<(editors: Editor[]) => void>}
 */
async function prepare(field) {
  if (field.localName.startsWith('vaadin-')) {
    await customElements.whenDefined(field.localName);
    await field.updateComplete;
  }
  if (!field.shadowRoot || !field.addController) {
    return outline(field);
  }
  const defined = /** @type {unknown} */ (await customElements.whenDefined('vaadin-field-highlighter'));
  const highlighter = /** @type {Highlighter} */ (defined);
  highlighter.init(field);
  return (editors) => highlighter.setUsers(field, editors);
}

/**
 * Vaadin's highlighter takes only web components. Any other field gets an outline in the colour of who came last.
 * @param {Field} field
 */
function outline(field) {
  field.addEventListener('focusin', () => report(field, 'show'));
  field.addEventListener('focusout', () => report(field, 'hide'));
  return (/** @type {Editor[]} */ editors) => {
    const last = editors.at(-1);
    field.style.outline = last ? `2px solid var(--vaadin-user-color-${last.colorIndex}, Highlight)` : '';
  };
}

/**
 * @param {Field} field
 * @param {'show' | 'hide'} what
 */
function report(field, what) {
  return field.dispatchEvent(new CustomEvent(`vaadin-highlight-${what}`, { detail: { fieldIndex: 0 } }));
}
