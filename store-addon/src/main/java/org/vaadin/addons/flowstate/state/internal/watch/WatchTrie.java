package org.vaadin.addons.flowstate.state.internal.watch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.internal.delivery.DirectInbox;
import org.vaadin.addons.flowstate.state.internal.delivery.ThreadWork;
import org.vaadin.addons.flowstate.state.internal.delivery.Wakeup;
import org.vaadin.addons.flowstate.state.internal.value.Paths;

/** Who watches which path of one store: a trie that exists only where somebody does. Guarded by its own monitor. */
public final class WatchTrie {
    private static final int FEW = 8;

    private final WatchNode root = new WatchNode(null, null);
    private int size;
    private @Nullable Runnable onFirstAndLast;

    /** Tells of the first watch to start and the last to end. The listener runs under the monitor, so it may only queue. */
    public synchronized void onFirstAndLast(Runnable listener) {
        onFirstAndLast = listener;
    }

    private void count(Watch watch, int step) {
        if (watch.log == null) {
            size += step;
            if (onFirstAndLast != null && size == Math.max(step, 0)) {
                onFirstAndLast.run();
            }
        }
    }

    synchronized void add(Watch watch, Path path) {
        WatchNode node = grow(path);
        watch.node = node;
        node.add(watch);
        count(watch, 1);
    }

    private WatchNode grow(Path path) {
        return path.size() == 0 ? root : grow(path.parent()).grow(path.last());
    }

    synchronized void remove(Watch watch) {
        WatchNode node = watch.node;
        if (node == null) {
            return;
        }
        node.remove(watch);
        watch.node = null;
        count(watch, -1);
        for (; node.isEmpty() && node.parent != null; node = node.parent) {
            node.parent.drop(node);
        }
    }

    public synchronized int size() {
        return size;
    }

    public synchronized Set<Watcher> watchersOutsideSessions() {
        Set<Watcher> watchers = new HashSet<>();
        everyWatch(root, watch -> {
            if (watch.watcher.inbox() instanceof DirectInbox) {
                watchers.add(watch.watcher);
            }
        });
        return watchers;
    }

    private static void everyWatch(WatchNode node, Consumer<Watch> action) {
        for (int i = 0; i < node.watches(); i++) {
            action.accept(node.watch(i));
        }
        node.forEachChild(child -> everyWatch(child, action));
    }

    public void wakeAll(Wakeup wakeup, ThreadWork work, boolean silent) {
        everyWatch(root, watch -> watch.wake(null, wakeup, work, silent));
    }

    /** Errs on the side of waking: each reader compares its value before it runs. */
    public void wake(List<WakeReason> reasons, Wakeup wakeup, ThreadWork work) {
        if (!root.isEmpty()) {
            Visits visits = new Visits();
            for (WakeReason reason : reasons) {
                new Descent(reason, wakeup, work, visits).down(root, 0);
            }
        }
    }

    /** Whom the earlier reasons of a commit have woken. Without it, n changes to a list with n readers would take n² steps. */
    private static final class Visits {
        /** Reasons of one kind concern the same watches of a node. */
        record Scan(WatchNode node, int slot, boolean target, boolean container, boolean structural, boolean silent) {}

        record Shift(WatchNode list, boolean silent) {}

        record Stretch(int from, int to) {}

        /** Those that want to hear of further reasons too. */
        final Map<Scan, List<Watch>> listening = new HashMap<>();

        final Map<Shift, Stretch> shifted = new HashMap<>();
    }

    /** Follows one reason down the trie, along both the keyed and the positional spelling of its path. */
    private static final class Descent {
        private final WakeReason reason;
        private final Wakeup wakeup;
        private final ThreadWork work;
        private final Visits visits;
        private final Path.Step[] named;
        private final Path.Step[] indexed;
        private final @Nullable Change change;
        private final boolean structural;

        Descent(WakeReason reason, Wakeup wakeup, ThreadWork work, Visits visits) {
            this.visits = visits;
            this.reason = reason;
            this.wakeup = wakeup;
            this.work = work;
            named = Paths.steps(reason.path());
            indexed = Paths.hasKeys(reason.path()) ? Paths.steps(reason.position()) : named;
            change = reason instanceof WakeReason.Value value ? value.change() : null;
            structural = change != null && !(change instanceof Change.Replace);
        }

        void down(@Nullable WatchNode node, int depth) {
            if (node == null) {
                return;
            }
            boolean target = depth == named.length;
            boolean container = structural && depth == named.length - 1;
            // A link with a default, or narrowed to a case, may not read what was replaced.
            Change step = target && !wasMutated() ? null : change;
            if (node.watches() > FEW) {
                int slot = reason instanceof WakeReason.Data data ? data.slot() : Watch.VALUE;
                visits.listening
                        .computeIfAbsent(
                                new Visits.Scan(node, slot, target, container, structural, reason.silent()),
                                this::concerned)
                        .removeIf(watch -> !watch.wake(step, wakeup, work, reason.silent()));
            } else {
                for (int i = 0; i < node.watches(); i++) {
                    if (concerns(node.watch(i).facet, target, container)) {
                        node.watch(i).wake(step, wakeup, work, reason.silent());
                    }
                }
            }
            if (target) {
                if (!(reason instanceof WakeReason.Data data) || data.deep()) {
                    node.forEachChild(this::subtree);
                }
            } else if (container) {
                shift(node, named[depth], indexed[depth]);
            } else {
                down(node.child(named[depth]), depth + 1);
                if (named[depth] instanceof Path.Key) {
                    down(node.child(indexed[depth]), depth + 1);
                }
            }
        }

        /**
         * In a pass that takes no lock the processor fetches many watches at once, which counts when every UI watches the path
         * and all wait for this one thread.
         */
        private List<Watch> concerned(Visits.Scan scan) {
            List<Watch> found = new ArrayList<>();
            for (int i = 0; i < scan.node.watches(); i++) {
                Watch watch = scan.node.watch(i);
                if (concerns(watch.facet, scan.target, scan.container)) {
                    found.add(watch);
                }
            }
            return found;
        }

        private boolean wasMutated() {
            return change != null && change.before() == change.after();
        }

        private boolean concerns(int facet, boolean target, boolean container) {
            if (reason instanceof WakeReason.Data data) {
                return facet == data.slot();
            }
            return facet == Watch.VALUE || target || (facet == Watch.SHAPE ? container : structural);
        }

        private void shift(WatchNode container, Path.Step name, Path.Step position) {
            if (!(name instanceof Path.Index) && !(change instanceof Change.Move)) {
                subtree(container.child(name));
            }
            if (position instanceof Path.Index(int index)) {
                int from = change instanceof Change.Move move ? Math.min(move.from(), index) : index;
                int to = change instanceof Change.Move move ? Math.max(move.from(), index) : Integer.MAX_VALUE;
                wakeBetween(container, from, to);
            }
        }

        /** The stretch that is woken only grows, and so takes in what lies between two moves. */
        private void wakeBetween(WatchNode list, int from, int to) {
            Visits.Shift shift = new Visits.Shift(list, reason.silent());
            Visits.Stretch woken = visits.shifted.getOrDefault(shift, new Visits.Stretch(from, from - 1));
            list.forEachBetween(from, woken.from - 1, this::subtree);
            if (to > woken.to) {
                list.forEachBetween(woken.to + 1, to, this::subtree);
            }
            visits.shifted.put(shift, new Visits.Stretch(Math.min(from, woken.from), Math.max(to, woken.to)));
        }

        private void subtree(@Nullable WatchNode node) {
            if (node != null) {
                everyWatch(node, watch -> {
                    if (!(reason instanceof WakeReason.Data data) || watch.facet == data.slot()) {
                        watch.wake(null, wakeup, work, reason.silent());
                    }
                });
            }
        }
    }
}
