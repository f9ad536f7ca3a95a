// <flowstate-storage>: one store's entry in localStorage or sessionStorage. The server sends this file as text, so it
// is a classic script that may run twice. The protocol is described in EntrySync.java.
(() => {
  /**
   * @typedef {{ op: string, path: string, from?: string, value?: unknown }} Operation
   * @typedef {{ format?: unknown, schema?: unknown, state?: unknown, patch?: Operation[], revisions?: unknown }} Envelope
   * @typedef {{ opening: number, area: 'localStorage' | 'sessionStorage', key: string, writer: string, limit: number }} Opening
   * @typedef {{ turn: number, from: string | null, to: string, text: string, keep: boolean, confirm: number }} Write
   * @typedef {{ key: string, from: string, to: string, patch: string }} News
   */

  const TAG = 'flowstate-storage';
  // Set and removed at once: its storage event tells the other tabs which patch the next change of an entry is.
  const NEWS = 'flowstate:news';
  const COPY = '#unreadable';
  const LINEAGE = 16;

  /** @returns {value is Record<string, unknown>} */
  const isObject = (/** @type {unknown} */ value) => typeof value === 'object' && value !== null;

  /** @returns {Envelope} empty unless the text is a JSON object */
  function parse(/** @type {string | null} */ text) {
    try {
      const json = JSON.parse(text ?? '');
      return isObject(json) ? json : {};
    } catch {
      return {};
    }
  }

  /** @returns {string[]} the writes that led to an entry, newest first; '' stands for one that we did not make */
  function lineageOf(/** @type {string | null} */ text, limit = Infinity) {
    if (text === null) return [];
    const { revisions } = text.length > limit ? {} : parse(text);
    const valid =
      Array.isArray(revisions) &&
      revisions.length > 0 &&
      revisions.every((id) => typeof id === 'string' && id.length <= 40);
    return valid ? revisions.slice(0, LINEAGE) : [''];
  }

  const tokens = (/** @type {string} */ pointer) =>
    pointer.split('/').map((token) => token.replaceAll('~1', '/').replaceAll('~0', '~'));

  /** Applies one RFC 6902 operation to `holder['']`, and returns whether it fitted. */
  function apply(/** @type {object} */ holder, /** @type {Operation} */ { op, path, from = '', value }) {
    const steps = tokens(path);
    const last = steps.pop() ?? '';
    /** @type {unknown} */
    let parent = holder;
    for (const step of steps) {
      if (!isObject(parent) || !Object.hasOwn(parent, step)) return false;
      parent = parent[step];
    }
    if (Array.isArray(parent)) {
      const index = Number(last);
      const source = op === 'move' ? Number(tokens(from).pop()) : index;
      const end = parent.length + (op === 'add' ? 1 : 0);
      if (!(index < end && source < end)) return false;
      const [taken] = op === 'add' ? [] : parent.splice(source, 1);
      if (op !== 'remove') {
        parent.splice(index, 0, op === 'move' ? taken : value);
      }
      return true;
    }
    if (!isObject(parent) || op === 'move') return false;
    if (op !== 'add' && !Object.hasOwn(parent, last)) return false;
    if (op === 'remove') return delete parent[last];
    // A map's key may be "__proto__", which an assignment would not store.
    const plain = { writable: true, enumerable: true, configurable: true };
    Object.defineProperty(parent, last, { ...plain, value });
    return true;
  }

  /** Brings a document to what a text says: a patch or a whole state. Returns whether that fitted. */
  function advance(/** @type {Envelope} */ entry, /** @type {string} */ text) {
    const { format, schema, state, patch } = parse(text);
    if (!patch) {
      Object.assign(entry, { format, schema, state });
      return true;
    }
    const holder = { '': entry.state };
    const fitted =
      entry.format === format && entry.schema === schema && patch.every((operation) => apply(holder, operation));
    entry.state = holder[''];
    return fitted;
  }

  const reasonOf = (/** @type {unknown} */ error) =>
    isObject(error) && error.name === 'QuotaExceededError' ? 'full' : 'off';

  class StorageEntry extends HTMLElement {
    /** @type {Opening} */
    #settings = {
      opening: 0,
      area: 'localStorage',
      key: '',
      writer: '',
      limit: 0,
    };
    /** The number of reports since opening. A write that the server made before it heard them all is dropped. */
    #turn = 0;
    /** @type {string | null} The entry as the server last heard of it. */
    #known = null;
    /** @type {string | null} */
    #revision = null;
    /** @type {News[]} */
    #news = [];

    connectedCallback() {
      addEventListener('storage', this);
      addEventListener('pageshow', this);
    }

    disconnectedCallback() {
      removeEventListener('storage', this);
      removeEventListener('pageshow', this);
    }

    handleEvent(/** @type {Partial<StorageEvent>} */ { key, newValue }) {
      if (!this.#settings.opening) return;
      if (key === NEWS) {
        const news = /** @type {Envelope & News} */ (parse(newValue ?? null));
        if (news.key === this.#settings.key) {
          this.#news = [...this.#news, news].slice(-LINEAGE);
        }
      } else if (key == null || key === this.#settings.key) {
        this.#guarded(() => this.#notice());
      }
    }

    open(/** @type {Opening} */ settings) {
      this.#settings = settings;
      this.#turn = 0;
      this.#known = this.#revision = null;
      this.look();
    }

    /** Reports the whole entry. */
    look() {
      this.#guarded(() => this.#report(this.#read(), null));
    }

    clear() {
      const { key } = this.#settings;
      const cleared = { cleared: true };
      this.#guarded(() => {
        this.#area().removeItem(key);
        this.#area().removeItem(key + COPY);
        this.#report(null, null, cleared);
      }, cleared);
    }

    write(/** @type {Write} */ write) {
      this.#guarded(() => {
        if (write.turn !== this.#turn || this.#notice()) return;
        if (write.from !== this.#revision) {
          this.#report(this.#known, []);
          return;
        }
        const failure = this.#store(write);
        if (failure) {
          this.#report(this.#known, [], { failure, failed: write.to });
        } else if (write.confirm) {
          this.#send({ saved: write.confirm });
        }
      });
    }

    /** @returns {string | null} why the entry is unchanged, if it is */
    #store(/** @type {Write} */ { from, to, text, keep }) {
      const { key, limit, area } = this.#settings;
      const isPatch = 'patch' in parse(text);
      const entry = isPatch ? parse(this.#known) : {};
      if (!advance(entry, text)) return 'misfit';
      const lineage = lineageOf(this.#known, limit).filter((id) => id !== '');
      entry.revisions = [to, ...lineage].slice(0, LINEAGE);
      const next = JSON.stringify(entry);
      if (next.length > limit) return 'big';
      try {
        if (keep) {
          this.#replaceKeepingCopy(next);
        } else {
          if (isPatch && area === 'localStorage') {
            this.#announce({ key, from: from ?? '', to, patch: text });
          }
          this.#area().setItem(key, next);
        }
      } catch (error) {
        return reasonOf(error);
      }
      this.#known = next;
      this.#revision = to;
      return null;
    }

    #replaceKeepingCopy(/** @type {string} */ next) {
      const { key } = this.#settings;
      const area = this.#area();
      const old = this.#known ?? '';
      try {
        area.setItem(key + COPY, old);
        area.setItem(key, next);
      } catch (error) {
        if (reasonOf(error) !== 'full') throw error;
        // There is no room for the old text twice, so the new one goes in first.
        area.setItem(key, next);
        try {
          area.setItem(key + COPY, old);
        } catch (stillFull) {
          area.setItem(key, old);
          throw stillFull;
        }
      }
    }

    #announce(/** @type {News} */ news) {
      try {
        this.#area().setItem(NEWS, JSON.stringify(news));
        this.#area().removeItem(NEWS);
      } catch {
        // Without the news, the other tabs report the whole entry.
      }
    }

    /** Reports the entry if someone else has changed it, and returns whether it did. */
    #notice() {
      // Never the event's value: when two tabs write at once, an event can tell of the write that lost.
      const text = this.#read();
      if (text === this.#known) return false;
      const { writer, limit } = this.#settings;
      const lineage = lineageOf(text, limit);
      const follows = this.#revision === null || lineage.indexOf(this.#revision) > 0;
      if (follows && lineage[0]?.startsWith(writer + '.')) {
        // The same store instance wrote it, through another tab of its session.
        this.#known = text;
        this.#revision = lineage[0];
        this.#news = [];
        return false;
      }
      this.#report(text, this.#patchesTo(text, lineage[0]));
      return true;
    }

    /** @returns {string[] | null} the patches that lead from the known entry to this one, if all were announced */
    #patchesTo(/** @type {string | null} */ text, /** @type {string} */ head) {
      const patches = [];
      for (let at = head; at !== this.#revision;) {
        const step = this.#news.find((news) => news.to === at);
        if (!step || patches.length === LINEAGE) return null;
        patches.unshift(step.patch);
        at = step.from;
      }
      const entry = parse(this.#known);
      const leadThere =
        patches.length > 0 &&
        patches.every((patch) => advance(entry, patch)) &&
        JSON.stringify(entry.state) === JSON.stringify(parse(text).state);
      return leadThere ? patches : null;
    }

    /**
     * @param {string | null} text the entry now
     * @param {string[] | null} patches the way to it from the known entry, which then stand in for the text
     */
    #report(text, patches, more = {}) {
      const { limit } = this.#settings;
      const lineage = lineageOf(text, limit);
      const oversize = text !== null && text.length > limit;
      const content = patches ? { patches } : oversize ? { oversize } : { text };
      const known = this.#revision;
      this.#known = text;
      this.#revision = lineage[0] ?? null;
      this.#news = [];
      this.#send({ turn: ++this.#turn, lineage, known, ...content, ...more });
    }

    #guarded(/** @type {() => unknown} */ action, more = {}) {
      try {
        action();
      } catch {
        this.#send({ turn: ++this.#turn, unavailable: true, ...more });
      }
    }

    #send(/** @type {object} */ report) {
      const detail = { opening: this.#settings.opening, ...report };
      this.dispatchEvent(new CustomEvent('report', { detail }));
    }

    // Where storage is switched off, merely naming it throws.
    #area() {
      return globalThis[this.#settings.area];
    }

    #read() {
      return this.#area().getItem(this.#settings.key);
    }
  }

  if (!customElements.get(TAG)) customElements.define(TAG, StorageEntry);
})();
