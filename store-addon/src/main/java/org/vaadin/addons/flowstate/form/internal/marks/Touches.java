package org.vaadin.addons.flowstate.form.internal.marks;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.Touched;
import org.vaadin.addons.flowstate.form.internal.model.PluginData;
import org.vaadin.addons.flowstate.internal.vaadin.SignalUse;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.PathData;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.Write;
import org.vaadin.addons.flowstate.state.internal.model.Containers;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Values;
import org.vaadin.addons.flowstate.state.internal.value.Walk;

/** {@link Touched} at work. */
public final class Touches implements Extension<@Nullable Object> {
    private final StoreInstance<?> store;
    private final PathData<Boolean> marks;
    // Says whether all that lies below a path is touched, parts that do not exist yet included. The nearest one counts.
    private final PathData<Boolean> covers;

    // Where errors show under a timing other than by touch.
    private final PathData<Boolean> due;

    public Touches(StoreInstance<?> store) {
        due = store.newData();
        this.store = store;
        marks = store.newData();
        covers = store.newData();
    }

    @Override
    public void afterWrite(Write<@Nullable Object> write) {
        Path target = write.target();
        boolean own = write.origin().equals(Commit.LOCAL);
        if (own) {
            mark(target);
        }
        SignalUse.untracked(() -> {
            for (Change change : write.changes()) {
                Path path = change.path();
                if (change instanceof Change.Insert && isCovered(path)) {
                    covers.set(path, false);
                }
                // A change above the target only stores a default on the way to it.
                if (!own || (target.startsWith(path) && path.size() < target.size())) {
                    continue;
                }
                if (change instanceof Change.Replace) {
                    markChanged(path, change.before(), change.after(), false);
                } else {
                    mark(change instanceof Change.Insert && path.last() instanceof Path.Entry ? path : path.parent());
                }
            }
        });
    }

    /** The store reports a value that has come, gone or changed its class as one change, whatever it holds. */
    private void markChanged(Path path, @Nullable Object before, @Nullable Object after, boolean inBean) {
        Values.requireDepth(path.size());
        boolean bean = Shape.isBean(before) || Shape.isBean(after);
        boolean association =
                !Lazy.isLoaded(before) || !Lazy.isLoaded(after) || (inBean && (bean || Containers.isContainer(before)));
        if (before == after || (!bean && !association && Values.same(before, after))) {
            return;
        }
        mark(path);
        if (association) {
            // Associations may be lazy or cyclic, and are not ours to walk.
            covers.set(path, true);
            return;
        }
        Map<Path.Step, @Nullable Object> old = parts(before);
        parts(after).forEach((step, part) -> markChanged(path.child(step), old.remove(step), part, inBean || bean));
        old.forEach((step, part) -> markChanged(path.child(step), part, null, inBean || bean));
    }

    private static Map<Path.Step, @Nullable Object> parts(@Nullable Object value) {
        Map<Path.Step, @Nullable Object> parts = new LinkedHashMap<>();
        Walk.children(value instanceof Set ? null : Lazy.behind(value), parts::put);
        return parts;
    }

    /** Tracks. */
    public boolean isTouched(Path path) {
        return marks.count(path) > 0 || isCovered(path);
    }

    /** Tracks. */
    public boolean isDue(Path path) {
        return due.count(path) > 0 || isCovered(path);
    }

    public void markDue(Path path) {
        due.set(path, true);
    }

    private boolean isCovered(Path path) {
        Boolean cover = covers.get(path);
        return cover != null ? cover : path.size() > 0 && isCovered(path.parent());
    }

    public void mark(Path path) {
        marks.set(path, true);
    }

    public void markAll(Path path) {
        store.state().batch(() -> {
            mark(path);
            covers.clear(path);
            covers.set(path, true);
        });
    }

    public void clear(Path path) {
        PluginData.edit(store, () -> {
            marks.clear(path);
            PluginData.clear(due, path);
            covers.clear(path);
            if (isCovered(path)) {
                covers.set(path, false);
            }
        });
    }
}
