package org.vaadin.addons.flowstate.persist.browser;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.Format;
import org.vaadin.addons.flowstate.persist.browser.internal.entry.StorageArea;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;

/**
 * Keeps a store in the browser, so that it outlives the page and the session.
 *
 * <pre>{@code
 * static final Store<Prefs> PREFS = Store.ui("prefs", Prefs::defaults).with(BrowserStorage.local());
 * }</pre>
 *
 * <p>The store starts with its initial value. What the browser holds arrives one round trip later, as an ordinary write
 * with the origin {@link #ORIGIN}, which guard plugins see. Writes made before that are kept on top of it, and nothing is
 * saved until then. After it every change is saved, and changes that other tabs save arrive in the same way.
 *
 * <p>It serves UI, tab and session stores, and their families. A {@code StoreProvider}'s own copy is not stored.
 */
public sealed interface BrowserStorage extends Serializable permits EntrySync, Unstored {
    /** The {@linkplain Commit#origin() origin} of the writes that loading, following and clearing make. */
    String ORIGIN = "browser";

    /** Keeps the whole state in {@code localStorage}, which lasts, and which all tabs of the browser share. */
    static <T extends @Nullable Object> BrowserPlugin<T> local() {
        return local(Format.<T>standard());
    }

    /** As {@link #local()}, with chosen paths, a type, migrations or a size limit. */
    static <T extends @Nullable Object> BrowserPlugin<T> local(Format<T> format) {
        return new BrowserPlugin<>(StorageArea.LOCAL, format);
    }

    /**
     * Keeps the whole state in {@code sessionStorage}, which belongs to one tab and ends with it. Not for session
     * stores, whose one instance serves several tabs.
     */
    static <T extends @Nullable Object> BrowserPlugin<T> session() {
        return session(Format.<T>standard());
    }

    /** As {@link #session()}, with chosen paths, a type, migrations or a size limit. */
    static <T extends @Nullable Object> BrowserPlugin<T> session(Format<T> format) {
        return new BrowserPlugin<>(StorageArea.SESSION, format);
    }

    /**
     * Returns the storage of the store that a link leads into.
     *
     * @throws IllegalStateException if the store does not have the plugin
     */
    static BrowserStorage of(State<?> link) {
        return link.store()
                .extension(BrowserStorage.class)
                .orElseThrow(() -> new IllegalStateException("Store '" + link.store() + "' is not kept in the"
                        + " browser. Add .with(BrowserStorage.local()) to its definition."));
    }

    /**
     * False until the browser has answered, whether with data, with none or with an error. It is false again while
     * another user's data loads, and during a {@link #reload()}, so its subscribers hear each load start and end. */
    Live<Boolean> loaded();

    /**
     * Loads the entry again, as after a script of the page has changed it. Edits that are not saved yet stay on top of it. Any
     * thread may call it.
     */
    default void reload() {}

    /**
     * Removes the entry from the browser, and puts the stored parts of the state back to their initial value, in the other
     * tabs too. Guards cannot prevent it. A load that is under way is dropped. Any thread may call it; one that does not
     * hold the session's lock does not wait for it.
     */
    void clear();
}
