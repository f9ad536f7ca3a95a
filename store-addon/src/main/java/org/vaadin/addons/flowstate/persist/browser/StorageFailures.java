package org.vaadin.addons.flowstate.persist.browser;

import com.vaadin.flow.component.UI;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.FormatException;
import org.vaadin.addons.flowstate.persist.browser.StorageException.Reason;

/** Words what goes wrong with one store's entry, and tells the application once of a reason that repeats. */
final class StorageFailures implements Serializable {
    private final BrowserPlugin<?> plugin;
    private final String store;
    private @Nullable Reason told;

    StorageFailures(BrowserPlugin<?> plugin, String store) {
        this.plugin = plugin;
        this.store = store;
    }

    StorageException unavailable() {
        return failure(Reason.UNAVAILABLE, cannot("keep", "in"), "it is switched off in the browser.");
    }

    StorageException notSaved(FormatException cause) {
        return StorageException.of(cannot("save", "in"), cause);
    }

    /** Takes the script's word for the cause. */
    StorageException notSaved(String cause) {
        String cannot = cannot("save", "in");
        return switch (cause) {
            case "full" -> failure(Reason.FULL, cannot, "the browser has no room for it.");
            case "big" -> tooBig(cannot);
            default -> failure(Reason.UNAVAILABLE, cannot, "the browser refuses writes.");
        };
    }

    StorageException notLoaded(Exception cause) {
        return cause instanceof StorageException own ? own : StorageException.of(cannot("load", "from"), cause);
    }

    StorageException oversize() {
        return tooBig(cannot("load", "from"));
    }

    StorageException dropped(Exception cause) {
        return new StorageException(
                Reason.CONFLICT,
                "Store '" + store + "' has dropped its latest changes: they do not go together with what " + plugin.area
                        + " holds.",
                cause);
    }

    private String cannot(String verb, String preposition) {
        return "Cannot " + verb + " store '" + store + "' " + preposition + " " + plugin.area;
    }

    private StorageException tooBig(String cannot) {
        return failure(
                Reason.TOO_BIG,
                cannot,
                "it has more than " + plugin.maxSize + " characters. Store less, or raise Format.maxSize.");
    }

    private static StorageException failure(Reason reason, String cannot, String why) {
        return new StorageException(reason, cannot + ": " + why, null);
    }

    void tell(UI ui, @Nullable StorageException failure) {
        if (failure != null && failure.reason() != told) {
            told = failure.reason();
            ui.accessSynchronously(() -> plugin.tell(failure));
        }
    }

    /** Whether something was told, and no save has succeeded since. */
    boolean isOpen() {
        return told != null;
    }

    void forget() {
        told = null;
    }
}
