package org.vaadin.addons.flowstate.persist;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.vaadin.addons.flowstate.persist.internal.log.LogPosition;
import org.vaadin.addons.flowstate.persist.internal.log.StoreLog;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.Stores;

/** Starts applications that share nothing but what their backends do, and ends them after the test. */
public final class Nodes implements AfterEachCallback {
    private final List<Stores> started = new CopyOnWriteArrayList<>();

    public Stores start(Backend backend) {
        Stores stores = new Stores(new Stores.Beans() {
            @Override
            public <B> Optional<B> find(Class<B> type) {
                return type == Backend.class ? Optional.of(type.cast(backend)) : Optional.empty();
            }
        });
        started.add(stores);
        return stores;
    }

    public static <T> Store<T> durable(String name, T initial) {
        return durable(name, initial, Durable.<T>plugin());
    }

    public static <T> Store<T> durable(String name, T initial, Durable<T> plugin) {
        return Store.application(name, () -> initial).with(plugin);
    }

    /** Adds an entry as another build, or a careless administrator, might. */
    public static void append(Backend backend, String name, String data) {
        List<Backend.Entry> log = backend.read(name, 0);
        LogPosition<String> head = log.isEmpty()
                ? new LogPosition<>(0, 0, "")
                : new LogPosition<>(log.getLast().version(), log.getLast().id(), "");
        assertThat(backend.append(name, head.next(StoreLog.newId(), data))).isTrue();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        close();
    }

    public void close() {
        started.forEach(Stores::close);
        started.clear();
    }
}
