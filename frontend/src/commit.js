// A field sends its text when it is left. This covers the ways in which a user goes on without quite leaving it.
// The server sends this file's text and runs it as the body of a function, so it may export but not import.

const DRAG_PIXELS = 8;

/** @param {Event} event */
const isInBoundField = (event) => event.composedPath().some((part) => 'flowstateDelay' in part);

/**
 * Whether a key that is no sure command may yet be a shortcut. Sending the text for nothing does no harm.
 * @param {KeyboardEvent} event
 * @param {Element | undefined} input
 */
function mayBeShortcut({ key, ctrlKey, metaKey, altKey, shiftKey, isComposing }, input) {
  const control = ctrlKey || metaKey;
  const letter = (altKey && /^[a-z]$/i.test(key)) || (control && shiftKey && /^[acxy]$/i.test(key));
  const step = /^(Page(Up|Down)|Insert)$/.test(key) || ((control || altKey) && /^Arrow(Up|Down)$/.test(key));
  return !isComposing && (letter || (step && !shiftKey && !input?.matches('textarea, [role=combobox]')));
}

/**
 * Sends what was typed before a shortcut, Escape or Back acts on it.
 * @param {Window & {flowstateUncommitted?: () => Element | undefined}} page
 * @param {(event: KeyboardEvent) => boolean} isCommand
 */
export function commitTyping(page, isCommand) {
  if (page.flowstateUncommitted) return;

  /** @type {HTMLInputElement | undefined} */
  let typed;
  let before = '';
  const uncommitted = () => (typed?.isConnected && typed.value !== before ? typed : undefined);
  page.flowstateUncommitted = uncommitted;

  function commit() {
    const input = uncommitted();
    if (!input) return;
    const host = /** @type {{close?: () => void, autoselect?: boolean}} */ (input.parentElement ?? {});
    const { autoselect } = host;
    // A picker reads its text when its overlay closes.
    host.close?.();
    input.blur();
    // Or the next key would replace the whole text.
    if (autoselect) host.autoselect = false;
    // Not a plain call: tests under Karibu look for those among the pending scripts.
    input.focus?.({ preventScroll: true });
    if (autoselect) host.autoselect = true;
  }

  /** @param {Event} event */
  function begin(event) {
    const input = /** @type {HTMLInputElement} */ (event.composedPath()[0]);
    if (input !== typed && isInBoundField(event)) [typed, before] = [input, input.value];
  }

  /** @param {KeyboardEvent} event */
  function command(event) {
    const plain = !event.ctrlKey && !event.metaKey && !event.altKey;
    const character = event.key === 'Dead' || event.getModifierState?.('AltGraph');
    const fieldsOwn =
      ((character || (plain && /^(Enter|Escape)$/.test(event.key))) && typed?.matches('[role=combobox]')) ||
      (plain && event.key === 'Enter' && typed?.matches('textarea'));
    if (!fieldsOwn && (isCommand(event) || mayBeShortcut(event, typed))) commit();
  }

  page.addEventListener('beforeinput', begin, true);
  page.addEventListener('change', () => (typed = undefined), true);
  page.addEventListener('focusout', () => (typed = undefined), true);
  page.addEventListener('keydown', command, true);
  page.addEventListener('popstate', commit, true);
  keepClicks(page);
}

/**
 * Pressing a button leaves the field, whose error may then push the button away before it is released. With the pointer
 * captured the click arrives all the same. A pointer that moves is let go, so that dragging away still cancels.
 * @param {Window} page
 */
function keepClicks(page) {
  /** @type {{target: Element, x: number, y: number} | undefined} */
  let press;

  /** @param {PointerEvent} event */
  function pressed(event) {
    const target = event.composedPath()[0];
    press = undefined;
    for (let part = page.document.activeElement; part; part = part.parentElement) {
      if ('flowstateDelay' in part && event.isTrusted && target instanceof Element) {
        if (event.composedPath().includes(part)) return;
        target.setPointerCapture(event.pointerId);
        press = { target, x: event.clientX, y: event.clientY };
      }
    }
  }

  /** @param {PointerEvent} event */
  function moved(event) {
    if (press && Math.hypot(event.clientX - press.x, event.clientY - press.y) > DRAG_PIXELS) {
      if (press.target.hasPointerCapture(event.pointerId)) press.target.releasePointerCapture(event.pointerId);
      press = undefined;
    }
  }

  page.addEventListener('pointerdown', pressed, true);
  page.addEventListener('pointermove', moved, true);
}
