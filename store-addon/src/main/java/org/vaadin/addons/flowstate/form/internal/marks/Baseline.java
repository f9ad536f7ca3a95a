package org.vaadin.addons.flowstate.form.internal.marks;

import com.vaadin.flow.function.SerializableBiPredicate;
import com.vaadin.flow.signals.Signal;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.Initial;
import org.vaadin.addons.flowstate.form.internal.model.BeanDiff;
import org.vaadin.addons.flowstate.form.internal.model.ModelPaths;
import org.vaadin.addons.flowstate.form.internal.model.PathPattern;
import org.vaadin.addons.flowstate.form.internal.model.PluginData;
import org.vaadin.addons.flowstate.form.internal.rules.RuleRunner;
import org.vaadin.addons.flowstate.internal.vaadin.SignalUse;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.PathData;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.Write;
import org.vaadin.addons.flowstate.state.internal.model.Lazy;
import org.vaadin.addons.flowstate.state.internal.value.Origins;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** {@link Initial} at work: the baseline, and a mark on each smallest part that differs from it. */
public final class Baseline implements Extension<@Nullable Object> {
    /** The origin of a write that puts another value in a form, which is not an edit to be undone. */
    private static final String LOAD = "load";

    private enum Mark {
        /** The value differs as a whole, and what lies below it has to be compared on demand. */
        WHOLE,
        /** A keyed list or a map has other keys or another order; its items have marks of their own. */
        KEYS
    }

    // Compared by identity: an entity's equals would take a new baseline for the old one.
    private static final class Held implements Serializable {
        private final @Nullable Object value;

        Held(@Nullable Object value) {
            this.value = value;
        }
    }

    private final StoreInstance<@Nullable Object> store;
    private final BeanDiff differences;
    private final PathData<Held> held;
    private final PathData<Mark> marks;
    private final Map<List<Path.Step>, SerializableBiPredicate<Object, Object>> comparisons = new ConcurrentHashMap<>();

    private volatile boolean ignoresScale;

    public Baseline(StoreInstance<@Nullable Object> store) {
        this.store = store;
        differences = new BeanDiff(store, Origins.of(store));
        held = store.newData();
        marks = store.newData();
    }

    public Origins origins() {
        return differences.origins();
    }

    @Override
    public void start() {
        hold(store.state().peek());
    }

    @Override
    public void afterWrite(Write<@Nullable Object> write) {
        SignalUse.untracked(() -> {
            if (held.get(Path.root()) == null) {
                return;
            }
            Set<Path> parts = new LinkedHashSet<>();
            if (write.origin().equals(LOAD) && write.target().size() == 0) {
                parts.add(Path.root());
            } else {
                write.changes().forEach(change -> affected(change, parts));
            }
            parts.forEach(this::compare);
        });
    }

    private void affected(Change change, Set<Path> parts) {
        boolean replaced = change instanceof Change.Replace;
        Path path = replaced ? change.path() : change.path().parent();
        Path whole = wholeAround(path);
        if (whole != null) {
            if (marks.get(whole) != Mark.WHOLE || comparison(whole) != null || !differInSize(whole)) {
                parts.add(whole);
            }
        } else if (replaced || !differInSize(path)) {
            parts.add(path);
        } else if (BeanDiff.shifts(change)) {
            marks.clear(path);
            marks.set(path, Mark.WHOLE);
        } else {
            marks.set(path, Mark.KEYS);
            if (change instanceof Change.Insert) {
                parts.add(change.path());
            }
        }
    }

    /** The outermost part at or above a path that can only be compared as a whole. */
    private @Nullable Path wholeAround(Path path) {
        Path above = path.size() == 0 ? null : wholeAround(path.parent());
        return above != null ? above : marks.get(path) == Mark.WHOLE || comparison(path) != null ? path : null;
    }

    private boolean differInSize(Path path) {
        Object base = ModelPaths.readIfLoaded(path, value());
        Object now = path.read(store.state().peek());
        if (!Lazy.isLoaded(base) || !Lazy.isLoaded(now)) {
            return false;
        }
        return (base instanceof List<?> a && now instanceof List<?> b && a.size() != b.size())
                || (base instanceof Map<?, ?> x && now instanceof Map<?, ?> y && x.size() != y.size());
    }

    private void compare(Path path) {
        Map<Path, Mark> found = new LinkedHashMap<>();
        for (Change change : changes(path, path.read(store.state().peek()))) {
            Path at = path.resolve(change.path());
            if (change instanceof Change.Replace || change instanceof Change.Insert) {
                found.put(at, Mark.WHOLE);
            }
            if (!(change instanceof Change.Replace)) {
                found.put(at.parent(), BeanDiff.shifts(change) ? Mark.WHOLE : Mark.KEYS);
            }
        }
        if (found.size() != 1 || !found.containsKey(path) || marks.count(path) != 1 || marks.get(path) == null) {
            PluginData.clear(marks, path);
        }
        found.forEach(marks::set);
    }

    /** From the baseline at a path, spelled by key, to this value. */
    public List<Change> changes(Path path, @Nullable Object now) {
        Object base = ModelPaths.readIfLoaded(path, value());
        List<Change> all = differences.between(path, base, now);
        return all.stream()
                .filter(change -> !isRetyped(path, change)
                        && (comparisons.isEmpty() || !isExcused(path, change.path(), base, now)))
                .toList();
    }

    /** Has 10 count as the amount 10.00, unless the part has a comparison of its own. */
    public void ignoreScale() {
        ignoresScale = true;
    }

    private boolean isRetyped(Path start, Change change) {
        return ignoresScale
                && change instanceof Change.Replace
                && change.before() instanceof BigDecimal before
                && change.after() instanceof BigDecimal after
                && before.compareTo(after) == 0
                && comparison(start.resolve(change.path())) == null;
    }

    private boolean isExcused(Path start, Path below, @Nullable Object base, @Nullable Object now) {
        var equal = comparison(start.resolve(below));
        Object a = equal == null ? null : below.read(base);
        Object b = equal == null ? null : below.read(now);
        return (equal != null && a != null && b != null && equal.test(a, b))
                || (below.size() > 0 && isExcused(start, below.parent(), base, now));
    }

    private @Nullable SerializableBiPredicate<Object, Object> comparison(Path path) {
        return comparisons.isEmpty() ? null : comparisons.get(PathPattern.ofEveryItem(path));
    }

    public void compareBy(Path path, SerializableBiPredicate<Object, Object> equal) {
        var earlier = comparisons.put(PathPattern.ofEveryItem(path), equal);
        if (earlier == null || earlier.getClass() != equal.getClass()) {
            PluginData.edit(store, () -> compare(Path.root()));
        }
    }

    /** Tracks. */
    public boolean isModified(Path path) {
        boolean marked = marks.count(path) > 0;
        if (path.size() == 0) {
            return marked;
        }
        // Depending on the marks above would make every edit in the store concern this reader. Whenever they change the
        // answer, the value or the baseline has changed too. A map entry that was removed has no mark of its own.
        Object now = store.state().at(path).get();
        held.get(Path.root());
        Optional<Path> spelled = ModelPaths.byKey(store, path);
        return Signal.untracked(() -> spelled.map(keyed -> (now != null && wholeAround(keyed.parent()) == null)
                        ? marked
                        : !changes(keyed, now).isEmpty())
                .orElseGet(() -> ModelPaths.readIfLoaded(path, value()) != null));
    }

    /** The whole baseline. Tracks. */
    public @Nullable Object value() {
        Held current = held.get(Path.root());
        return current == null ? null : current.value;
    }

    /** Tracks. */
    public @Nullable Object valueAt(Path path) {
        return ModelPaths.readIfLoaded(ModelPaths.byKey(store, path).orElse(path), value());
    }

    /** Takes a baseline that the marks are, or are about to be, true to. */
    public void hold(@Nullable Object value) {
        held.set(Path.root(), new Held(value));
    }

    public void moveTo(@Nullable Object value) {
        PluginData.edit(store, () -> {
            hold(value);
            compare(Path.root());
        });
    }

    /** Gives a part that the baseline has another value there. */
    public void rebase(Path part, @Nullable Object value) {
        editAt(part, path -> {
            State<@Nullable Object> next = origins().scratch(value());
            next.at(path).set(value);
            moveTo(next.peek());
        });
    }

    public void rebase(Path part) {
        editAt(part, path -> {
            // A part that the baseline has no place for comes along with the new row or record that holds it.
            Path taken = path;
            while (taken.size() > 0 && taken.parent().read(value()) == null) {
                taken = taken.parent();
            }
            Object value = taken.read(store.state().peek());
            if (taken.size() == 0) {
                moveTo(value);
                return;
            }
            State<@Nullable Object> next = origins().scratch(value());
            if (!next.at(taken).set(value)) {
                next.apply(
                        List.of(new Change.Insert(taken, store.positionOf(taken).orElseThrow(), value)));
            }
            moveTo(next.peek());
        });
    }

    public void reset(Path part) {
        editAt(part, path -> {
            Object base = ModelPaths.readIfLoaded(path, value());
            if (base == null
                    && path.size() > 0
                    && !(path.last() instanceof Path.Property)
                    && Values.child(path.parent().read(value()), path.last(), null) == Values.ABSENT) {
                store.state()
                        .apply(List.of(
                                new Change.Remove(path, store.positionOf(path).orElseThrow(), null)));
            } else {
                store.state().at(path).set(base);
            }
            startAfresh(path);
        });
    }

    private void editAt(Path part, Consumer<Path> edit) {
        PluginData.edit(store, () -> store.pathOf(part).ifPresent(edit));
    }

    public void load(Object value) {
        store.write(
                LOAD,
                () -> SignalUse.untracked(() -> {
                    hold(value);
                    store.state().set(value);
                    startAfresh(Path.root());
                }));
    }

    private void startAfresh(Path path) {
        store.extension(Touches.class).ifPresent(touches -> touches.clear(path));
        store.extension(RuleRunner.class)
                .ifPresent(runner -> runner.findings.dropBelow(
                        path, finding -> !finding.source().isRule()));
    }
}
