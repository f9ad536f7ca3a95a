package org.vaadin.addons.flowstate.form.internal.submit;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.notification.Notification;
import com.vaadin.flow.component.notification.NotificationVariant;
import com.vaadin.flow.server.VaadinSession;
import com.vaadin.flow.signals.Signal;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.internal.bean.BeanImage;
import org.vaadin.addons.flowstate.form.internal.field.BoundFields;
import org.vaadin.addons.flowstate.form.internal.rules.Text;
import org.vaadin.addons.flowstate.state.Worker;
import org.vaadin.addons.flowstate.store.internal.identity.Identity;

/** The writes that one submit makes to the application's objects, and what becomes of them when it ends. */
public final class SubmitWrites implements Serializable {
    private final GivenObject original;
    private final BoundFields fields;
    private final Conflicts conflicts;

    private transient volatile @Nullable PendingSave last;
    private transient volatile @Nullable Object result;
    private transient volatile @Nullable List<PendingSave> all;
    private boolean viaSave;

    SubmitWrites(GivenObject original, BoundFields fields, Conflicts conflicts) {
        this.original = original;
        this.fields = fields;
        this.conflicts = conflicts;
    }

    /** See {@link Form#writeTo}. */
    public void writeTo(Object value, Object bean) {
        if (conflicts.areOpen()) {
            throw new PendingSave.Conflict("changed " + Signal.untracked(conflicts::paths), value, bean);
        }
        BeanImage shared = original.sharedWithStore();
        PendingSave save = original.prepare(value);
        try {
            save.writeTo(bean);
        } catch (PendingSave.Conflict conflict) {
            original.takeIn(conflict);
            throw conflict;
        }
        if (shared.hasChanged()) {
            save.undo();
            throw new IllegalStateException(
                    "Nothing was written: that would change a bean that is part of a store's value,"
                            + " and nobody would hear of it. Submit the form, which writes to the store, or give writeTo a bean of its own.");
        }
        remember(save);
        original.wrote(save);
    }

    private synchronized void remember(PendingSave save) {
        all = Stream.concat(Stream.of(save), saves().stream()).toList();
        last = save;
    }

    /**
     * Returns the stage of a save in the background, and otherwise null once it is done. The form's own object is written to at once, and not on another thread while the
     * UI is reading it.
     */
    public @Nullable CompletionStage<?> save(
            Object value,
            @Nullable Function<Object, Optional<?>> reload,
            Function<Object, @Nullable Object> store,
            boolean background) {
        viaSave = true;
        PendingSave save = original.prepare(value);
        remember(save);
        Object edited = reload == null ? save.writeTo(save.target(null)) : null;
        if (edited != null) {
            original.wrote(save);
        }
        Runnable rest =
                () -> result = save.store(edited != null ? edited : save.writeTo(save.target(reload)), reload, store);
        if (!background) {
            rest.run();
            return null;
        }
        Callable<Object> asUser = Identity.bind(VaadinSession.getCurrent(), Executors.callable(rest));
        CompletableFuture<Object> done = new CompletableFuture<>();
        Worker.background().execute(() -> {
            try {
                done.complete(asUser.call());
            } catch (Throwable e) {
                done.completeExceptionally(e);
            }
        });
        return done;
    }

    /** Makes what was saved the baseline. Returns what the form's listeners are to get. */
    Object succeeded(Object submitted) {
        PendingSave save = last;
        Object returned = result;
        saves().forEach(each ->
                each.end(returned == null || returned == each.written().target()));
        all = null;
        Object saved = returned != null || save == null ? returned : save.ownTarget();
        if (save != null && saved != null && conflicts.origins().isOwnValue()) {
            original.adopt(save, saved);
        } else {
            // What was typed while an async handler ran is not saved, and stays modified.
            fields.baseline.moveTo(submitted);
        }
        return returned != null ? returned : submitted;
    }

    /** The form has moved on, and has nothing more to do with what it wrote. Returns what its save returned. */
    Optional<Object> release(boolean stored) {
        saves().forEach(save -> save.end(stored));
        return Optional.ofNullable(result);
    }

    void undo() {
        List<PendingSave> saves = saves();
        all = null;
        saves.forEach(original::undo);
    }

    /** The newest first. */
    private List<PendingSave> saves() {
        return Objects.requireNonNullElse(all, List.of());
    }

    static boolean isConflict(Throwable thrown) {
        return SaveFailures.causes(thrown).anyMatch(PendingSave.Conflict.class::isInstance);
    }

    /** Puts a failure on the parts of the form that it is about, as far as there are any. */
    public void show(Throwable thrown, Object value) {
        if (!viaSave) {
            return;
        }
        PendingSave save = last;
        PendingSave.Conflict found =
                thrown instanceof PendingSave.Conflict conflict ? conflict : save == null ? null : save.refusal();
        if (!conflicts.areOpen() && found != null) {
            original.takeIn(found);
        }
        SaveFailures.violations(thrown, value, conflicts.origins()).forEach(fields.runner::reject);
        if (fields.summaries == 0) {
            // With nowhere else to say it, a failed save would look like one that worked.
            Text text = found != null
                    ? (found.theirs == null ? Text.Own.REMOVED : Text.Own.STALE)
                    : SaveFailures.text(thrown);
            notify(text.read());
        }
    }

    static void notify(String failure) {
        if (UI.getCurrent() != null) {
            Notification notification = Notification.show(failure);
            notification.addThemeVariants(NotificationVariant.ERROR);
            notification.setAssertive(true);
        }
    }
}
