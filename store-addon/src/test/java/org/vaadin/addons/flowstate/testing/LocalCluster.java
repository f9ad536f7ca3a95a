package org.vaadin.addons.flowstate.testing;

import com.vaadin.flow.shared.Registration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.persist.BackendException;

/** Nodes in one JVM that pass broadcasts to each other, on lines that a test can cut. They store nothing. */
public final class LocalCluster {
    private final List<ClusterNode> nodes = new CopyOnWriteArrayList<>();

    public ClusterNode node() {
        ClusterNode node = new ClusterNode();
        nodes.add(node);
        return node;
    }

    public final class ClusterNode implements Backend {
        private final List<Listener> listeners = new CopyOnWriteArrayList<>();
        private final AtomicInteger attempts = new AtomicInteger();
        private volatile boolean cut;

        public void cut() {
            cut = true;
        }

        public void mend() {
            cut = false;
            listeners.forEach(Listener::listening);
        }

        public int listeners() {
            return listeners.size();
        }

        /** How many broadcasts it has been asked for, those that failed included. */
        public int attempts() {
            return attempts.get();
        }

        @Override
        public void broadcast(String message) {
            boolean down = cut;
            attempts.incrementAndGet();
            if (down) {
                throw new BackendException("the line is cut.", false, null);
            }
            nodes.stream()
                    .filter(node -> !node.cut)
                    .forEach(node -> node.listeners.forEach(listener -> listener.heard(message)));
        }

        @Override
        public Registration listen(Listener listener) {
            listeners.add(listener);
            if (!cut) {
                listener.listening();
            }
            return () -> listeners.remove(listener);
        }

        @Override
        public boolean append(String name, Entry entry) {
            throw new UnsupportedOperationException();
        }

        @Override
        public List<Entry> read(String name, long after) {
            return List.of();
        }

        @Override
        public Map<String, Long> heads(Set<String> names) {
            return Map.of();
        }

        @Override
        public void compact(String name, Entry snapshot) {}
    }
}
