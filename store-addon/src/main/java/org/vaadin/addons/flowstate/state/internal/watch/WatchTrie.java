package org.vaadin.addons.flowstate.state.internal.watch;

import java.util.HashSet;
import java.util.List;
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
            for (WakeReason reason : reasons) {
                new Descent(reason, wakeup, work).down(root, 0);
            }
        }
    }

    /** Follows one reason down the trie, along both the keyed and the positional spelling of its path. */
    private static final class Descent {
        private final WakeReason reason;
        private final Wakeup wakeup;
        private final ThreadWork work;
        private final Path.Step[] named;
        private final Path.Step[] indexed;
        private final @Nullable Change change;
        private final boolean structural;

        Descent(WakeReason reason, Wakeup wakeup, ThreadWork work) {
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
            for (int from = 0; from < node.watches(); from += Long.SIZE) {
                for (long hit = concerned(node, from, target, container); hit != 0; hit &= hit - 1) {
                    node.watch(from + Long.numberOfTrailingZeros(hit)).wake(step, wakeup, work, reason.silent());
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
         * One bit for each of the next 64 watches. In a pass that takes no lock the processor fetches many of them at once,
         * which counts when every UI watches the path and all wait for this one thread.
         */
        private long concerned(WatchNode node, int from, boolean target, boolean container) {
            long hit = 0;
            for (int i = Math.min(Long.SIZE, node.watches() - from) - 1; i >= 0; i--) {
                Watch watch = node.watch(from + i);
                hit = hit << 1 | (concerns(watch.facet, target, container) ? 1 : 0);
            }
            return hit;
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
                container.forEachBetween(from, to, this::subtree);
            }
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
