package org.vaadin.addons.flowstate.persist.browser;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.function.SerializableSupplier;
import com.vaadin.flow.server.VaadinRequest;
import com.vaadin.flow.server.VaadinSession;
import java.security.Principal;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.vaadin.addons.flowstate.persist.Format;
import org.vaadin.addons.flowstate.persist.browser.internal.entry.StorageArea;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.StoreInstance;

/** The plugin that {@link BrowserStorage} creates, with its settings. Immutable: keep the last one in a chain. */
public final class BrowserPlugin<T extends @Nullable Object> implements Plugin<T> {
    private static final long serialVersionUID = 1L;
    private static final int DEFAULT_SIZE = 1_000_000;

    final StorageArea area;
    final Format<T> format;
    final int maxSize;
    /** To be asked only during a request. */
    final @Nullable SerializableSupplier<@Nullable String> user;

    private final @Nullable SerializableConsumer<StorageException> onError;

    BrowserPlugin(StorageArea area, Format<T> format) {
        this(area, requireNonNull(format, "format"), null, null);
    }

    private BrowserPlugin(
            StorageArea area,
            Format<T> format,
            @Nullable SerializableSupplier<@Nullable String> user,
            @Nullable SerializableConsumer<StorageException> onError) {
        this.area = area;
        maxSize = format.maxSize().orElse(DEFAULT_SIZE);
        this.format = format.maxSize(maxSize);
        this.user = user;
        this.onError = onError;
    }

    /**
     * Gives each signed-in user, as the request's principal names them, an entry of their own, and all other visitors
     * one between them. When the user changes, the stored parts of the state start afresh and load from the new entry.
     * This keeps users' data apart, not secret: whoever uses the browser can read all of it.
     */
    public BrowserPlugin<T> perUser() {
        return perUser(BrowserPlugin::principal);
    }

    /**
     * As {@link #perUser()}, for an application that knows its users in another way.
     *
     * @param name gives the user's name, or null if nobody is signed in; called only during that user's requests
     */
    public BrowserPlugin<T> perUser(SerializableSupplier<@Nullable String> name) {
        return new BrowserPlugin<>(area, format, requireNonNull(name, "name"), onError);
    }

    /**
     * Hears, in the UI concerned, why the state could not be loaded or saved. The store goes on working either way. A
     * reason that repeats is told once, until a save succeeds. Without a listener, a warning is logged.
     */
    public BrowserPlugin<T> onError(SerializableConsumer<StorageException> listener) {
        return new BrowserPlugin<>(area, format, user, requireNonNull(listener, "listener"));
    }

    @Override
    public Extension<T> attach(StoreInstance<T> store) {
        String cannot = "Cannot keep store '" + store + "' in " + area + ": ";
        VaadinSession session = store.session()
                .orElseThrow(() -> new IllegalStateException(cannot + "it belongs to no one browser. Make it a UI, tab"
                        + " or session store, or keep it in a database."));
        if (store.scope() == Scope.SESSION && area == StorageArea.SESSION) {
            throw new IllegalStateException(cannot + "each tab has its own, and a session store serves them all. Use"
                    + " BrowserStorage.local(), or make it a tab store.");
        }
        if (store.extension(BrowserStorage.class).isPresent()) {
            throw new IllegalStateException(
                    cannot + "it is already kept in the browser. Split it in two stores, or drop one plugin.");
        }
        return store.scope() == Scope.LOCAL ? new Unstored<>() : new EntrySync<>(this, store, session);
    }

    void tell(StorageException failure) {
        if (onError == null) {
            LoggerFactory.getLogger(BrowserStorage.class).warn(failure.getMessage());
        } else {
            onError.accept(failure);
        }
    }

    private static @Nullable String principal() {
        Principal principal = VaadinRequest.getCurrent().getUserPrincipal();
        return principal == null ? null : principal.getName();
    }
}
