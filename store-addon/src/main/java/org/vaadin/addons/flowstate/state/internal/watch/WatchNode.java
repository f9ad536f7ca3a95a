package org.vaadin.addons.flowstate.state.internal.watch;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Path;

/** A node of the trie in {@link WatchTrie}, which guards it. */
final class WatchNode {
    private static final WatchNode[] NONE = {};
    private static final Watch[] NO_WATCHES = {};

    final @Nullable WatchNode parent;

    // Most nodes have one watch. The rest are in an array, since a commit would miss the cache at each link of a chain.
    private @Nullable Watch first;
    private @Nullable Watch[] rest = NO_WATCHES;
    private int watches;

    private final Path.@Nullable Step step;

    // Positional children are mostly dense, and in an array cost neither a hash entry nor its cache misses.
    private @Nullable WatchNode[] positional = NONE;
    private Map<Path.Step, WatchNode> others = Map.of();
    private int children;

    // No positional child among the others lies past this index.
    private int lastStray = -1;

    WatchNode(@Nullable WatchNode parent, Path.@Nullable Step step) {
        this.parent = parent;
        this.step = step;
    }

    boolean isEmpty() {
        return watches == 0 && children == 0;
    }

    int watches() {
        return watches;
    }

    Watch watch(int place) {
        return requireNonNull(place == 0 ? first : rest[place - 1]);
    }

    void add(Watch watch) {
        if (watches > rest.length) {
            rest = Arrays.copyOf(rest, 2 * watches);
        }
        put(watches++, watch);
    }

    void remove(Watch watch) {
        put(watch.place, watch(--watches));
        put(watches, null);
        if (watches < rest.length / 4) {
            rest = Arrays.copyOf(rest, 2 * watches);
        }
    }

    private void put(int place, @Nullable Watch watch) {
        if (place == 0) {
            first = watch;
        } else {
            rest[place - 1] = watch;
        }
        if (watch != null) {
            watch.place = place;
        }
    }

    @Nullable
    WatchNode child(Path.Step next) {
        WatchNode child = next instanceof Path.Index(int index) && index >= 0 && index < positional.length
                ? positional[index]
                : null;
        return child != null || others.isEmpty() ? child : others.get(next);
    }

    WatchNode grow(Path.Step next) {
        WatchNode child = child(next);
        if (child != null) {
            return child;
        }
        child = new WatchNode(this, next);
        if (next instanceof Path.Index(int index) && index >= 0 && index <= 2 * children + 8) {
            if (index >= positional.length) {
                positional = Arrays.copyOf(positional, index + 1 + index / 2);
            }
            positional[index] = child;
        } else if (others.isEmpty()) {
            others = Map.of(next, child);
        } else {
            others = others instanceof HashMap ? others : new HashMap<>(others);
            others.put(next, child);
        }
        if (next instanceof Path.Index(int index) && others.containsKey(next)) {
            lastStray = Math.max(lastStray, index);
        }
        children++;
        return child;
    }

    void drop(WatchNode child) {
        if (child.step instanceof Path.Index(int index)
                && index >= 0
                && index < positional.length
                && positional[index] == child) {
            positional[index] = null;
        } else if (others.size() == 1) {
            others = Map.of();
            lastStray = -1;
        } else {
            others.remove(child.step);
        }
        if (--children == 0) {
            positional = NONE;
        }
    }

    void forEachChild(Consumer<WatchNode> action) {
        for (WatchNode child : positional) {
            if (child != null) {
                action.accept(child);
            }
        }
        others.values().forEach(action);
    }

    /** Visits the positional children from one index to another, both included. */
    void forEachBetween(int from, int to, Consumer<WatchNode> action) {
        for (int i = from; i <= Math.min(to, positional.length - 1); i++) {
            WatchNode child = positional[i];
            if (child != null) {
                action.accept(child);
            }
        }
        int last = Math.min(to, lastStray);
        if (last - from < others.size()) {
            for (int i = from; i <= last; i++) {
                WatchNode child = others.get(new Path.Index(i));
                if (child != null) {
                    action.accept(child);
                }
            }
        } else {
            others.forEach((name, child) -> {
                if (name instanceof Path.Index(int index) && index >= from && index <= to) {
                    action.accept(child);
                }
            });
        }
    }
}
