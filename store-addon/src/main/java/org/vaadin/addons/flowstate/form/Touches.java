package org.vaadin.addons.flowstate.form;

import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.PathData;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.Write;

/** {@link Touched} at work. */
final class Touches implements Extension<@Nullable Object> {
    private static final long serialVersionUID = 1L;

    private final StoreInstance<?> store;
    private final PathData<Boolean> marks;
    // Says whether all that lies below a path is touched, parts that do not exist yet included. The nearest one counts.
    private final PathData<Boolean> covers;

    Touches(StoreInstance<?> store) {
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
        Plugins.untracked(() -> {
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
        boolean bean = Beans.isBean(before) || Beans.isBean(after);
        boolean association = inBean && (bean || before instanceof Collection || before instanceof Map);
        if (before == after || (!bean && !association && Objects.equals(before, after))) {
            return;
        }
        mark(path);
        if (association) {
            // Associations may be lazy or cyclic, and are not ours to walk.
            covers.set(path, true);
            return;
        }
        Set<Path.Step> steps = new LinkedHashSet<>();
        addSteps(before, steps);
        addSteps(after, steps);
        for (Path.Step step : steps) {
            Path down = Path.root().child(step);
            markChanged(path.child(step), down.read(before), down.read(after), inBean || bean);
        }
    }

    private static void addSteps(@Nullable Object value, Set<Path.Step> steps) {
        if (value instanceof Record && !Beans.isPlatform(value.getClass())) {
            for (RecordComponent component : value.getClass().getRecordComponents()) {
                steps.add(new Path.Property(component.getName()));
            }
        } else if (value instanceof List<?> list) {
            IntStream.range(0, list.size()).forEach(index -> steps.add(new Path.Index(index)));
        } else if (value instanceof Map<?, ?> map) {
            map.keySet().forEach(key -> steps.add(new Path.Entry(key)));
        } else {
            Beans.properties(value).forEach(property -> steps.add(property.step()));
        }
    }

    /** Tracks. */
    boolean isTouched(Path path) {
        return marks.count(path) > 0 || isCovered(path);
    }

    private boolean isCovered(Path path) {
        Boolean cover = covers.get(path);
        return cover != null ? cover : path.size() > 0 && isCovered(path.parent());
    }

    void mark(Path path) {
        marks.set(path, true);
    }

    void markAll(Path path) {
        store.state().batch(() -> {
            mark(path);
            covers.clear(path);
            covers.set(path, true);
        });
    }

    void clear(Path path) {
        store.state()
                .batch(() -> Plugins.untracked(() -> {
                    marks.clear(path);
                    covers.clear(path);
                    if (isCovered(path)) {
                        covers.set(path, false);
                    }
                }));
    }
}
