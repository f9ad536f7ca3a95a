package org.vaadin.addons.flowstate.state;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Who watches which path of one store: a trie that exists only where somebody does. Guarded by its own monitor. */
final class Watches {
    private final Node root = new Node(null, null);
    private int size;

    static final class Node {
        private final @Nullable Node parent;
        private final Path.@Nullable Step step;
        private Map<Path.Step, Node> children = Map.of();
        private @Nullable Watch first;
        // No positional child lies past this index.
        private int lastIndex = -1;

        private Node(@Nullable Node parent, Path.@Nullable Step step) {
            this.parent = parent;
            this.step = step;
        }
    }

    synchronized void add(Watch watch, Path path) {
        Node node = grow(path);
        watch.node = node;
        watch.next = node.first;
        if (node.first != null) {
            node.first.previous = watch;
        }
        node.first = watch;
        size += watch.log == null ? 1 : 0;
    }

    private Node grow(Path path) {
        if (path.size() == 0) {
            return root;
        }
        Node parent = grow(path.parent());
        Path.Step step = path.last();
        Node node = parent.children.get(step);
        if (node == null) {
            node = new Node(parent, step);
            if (parent.children.isEmpty()) {
                parent.children = Map.of(step, node);
            } else {
                if (!(parent.children instanceof HashMap)) {
                    parent.children = new HashMap<>(parent.children);
                }
                parent.children.put(step, node);
            }
            if (step instanceof Path.Index(int index)) {
                parent.lastIndex = Math.max(parent.lastIndex, index);
            }
        }
        return node;
    }

    synchronized void remove(Watch watch) {
        Node node = watch.node;
        if (node == null) {
            return;
        }
        if (watch.previous == null) {
            node.first = watch.next;
        } else {
            watch.previous.next = watch.next;
        }
        if (watch.next != null) {
            watch.next.previous = watch.previous;
        }
        watch.node = null;
        watch.next = null;
        watch.previous = null;
        size -= watch.log == null ? 1 : 0;
        for (; node.first == null && node.children.isEmpty() && node.parent != null; node = node.parent) {
            if (node.parent.children.size() == 1) {
                node.parent.children = Map.of();
                node.parent.lastIndex = -1;
            } else {
                node.parent.children.remove(node.step);
            }
        }
    }

    synchronized int size() {
        return size;
    }

    synchronized Set<Watcher> watchersOutsideSessions() {
        Set<Watcher> watchers = new HashSet<>();
        everyWatch(root, watch -> {
            if (watch.watcher.inbox() instanceof DirectInbox) {
                watchers.add(watch.watcher);
            }
        });
        return watchers;
    }

    private static void everyWatch(Node node, Consumer<Watch> action) {
        for (Watch watch = node.first; watch != null; watch = watch.next) {
            action.accept(watch);
        }
        for (Node child : node.children.values()) {
            everyWatch(child, action);
        }
    }

    void wakeAll(Wave wave, Frame frame, boolean silent) {
        everyWatch(root, watch -> watch.wake(null, wave, frame, silent));
    }

    /** Errs on the side of waking: each reader compares its value before it runs. */
    void wake(List<Mark> marks, Wave wave, Frame frame) {
        if (root.first != null || !root.children.isEmpty()) {
            for (Mark mark : marks) {
                new Walk(mark, wave, frame).down(root, 0);
            }
        }
    }

    /** Follows one mark down the trie, along both the keyed and the positional spelling of its path. */
    private static final class Walk {
        private final Mark mark;
        private final Wave wave;
        private final Frame frame;
        private final Path.Step[] named;
        private final Path.Step[] indexed;
        private final @Nullable Change change;
        private final boolean structural;

        Walk(Mark mark, Wave wave, Frame frame) {
            this.mark = mark;
            this.wave = wave;
            this.frame = frame;
            named = mark.path().toArray();
            indexed = mark.path().hasKeys() ? mark.position().toArray() : named;
            change = mark instanceof Mark.Value value ? value.change() : null;
            structural = change != null && !(change instanceof Change.Replace);
        }

        void down(@Nullable Node node, int depth) {
            if (node == null) {
                return;
            }
            boolean target = depth == named.length;
            boolean container = structural && depth == named.length - 1;
            for (Watch watch = node.first; watch != null; watch = watch.next) {
                if (concerns(watch, target, container)) {
                    // A link with a default, or narrowed to a case, may not read what was replaced.
                    watch.wake(target && !wasMutated() ? null : change, wave, frame, mark.silent());
                }
            }
            if (target) {
                if (!(mark instanceof Mark.Data data) || data.deep()) {
                    node.children.values().forEach(this::subtree);
                }
            } else if (container) {
                shift(node, named[depth], indexed[depth]);
            } else {
                down(node.children.get(named[depth]), depth + 1);
                if (named[depth] instanceof Path.Key) {
                    down(node.children.get(indexed[depth]), depth + 1);
                }
            }
        }

        private boolean wasMutated() {
            return change != null && change.before() == change.after();
        }

        private boolean concerns(Watch watch, boolean target, boolean container) {
            if (mark instanceof Mark.Data data) {
                return watch.facet == data.slot();
            }
            return target || watch.facet == Source.VALUE || (watch.facet == Source.SHAPE ? container : structural);
        }

        private void shift(Node container, Path.Step name, Path.Step position) {
            if (!(name instanceof Path.Index) && !(change instanceof Change.Move)) {
                subtree(container.children.get(name));
            }
            if (position instanceof Path.Index(int index)) {
                int from = change instanceof Change.Move move ? Math.min(move.from(), index) : index;
                int to = change instanceof Change.Move move ? Math.max(move.from(), index) : container.lastIndex;
                if (to - from < container.children.size()) {
                    for (int i = from; i <= to; i++) {
                        subtree(container.children.get(new Path.Index(i)));
                    }
                } else {
                    container.children.forEach((step, child) -> {
                        if (step instanceof Path.Index(int i) && i >= from && i <= to) {
                            subtree(child);
                        }
                    });
                }
            }
        }

        private void subtree(@Nullable Node node) {
            if (node != null) {
                everyWatch(node, watch -> {
                    if (!(mark instanceof Mark.Data data) || watch.facet == data.slot()) {
                        watch.wake(null, wave, frame, mark.silent());
                    }
                });
            }
        }
    }
}
