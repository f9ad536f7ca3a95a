package org.vaadin.addons.flowstate.persist;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.h2.jdbcx.JdbcConnectionPool;

/** One node's line to a backend, which a test can cut. It passes on no notices. */
final class Flaky implements Backend {
    final Backend real;
    final AtomicLong written = new AtomicLong();
    final AtomicInteger appends = new AtomicInteger();
    final AtomicInteger compactions = new AtomicInteger();
    volatile boolean down;
    /** Keeps the background from catching up. */
    volatile Thread onlyFor;
    /** Stands in for the next append. */
    volatile Consumer<BooleanSupplier> nextAppend;

    Flaky(Backend real) {
        this.real = real;
    }

    static DataSource memory() {
        return JdbcConnectionPool.create("jdbc:h2:mem:" + UUID.randomUUID(), "sa", "");
    }

    static BackendException cutOff() {
        return new BackendException("the line went dead.", true, null);
    }

    private Backend reach() {
        if (down || (onlyFor != null && !onlyFor.equals(Thread.currentThread()))) {
            throw new BackendException("it is down.", false, null);
        }
        return real;
    }

    @Override
    public boolean append(String name, Entry entry) {
        Consumer<BooleanSupplier> instead = nextAppend;
        nextAppend = null;
        if (instead != null) {
            instead.accept(() -> real.append(name, entry));
        }
        appends.incrementAndGet();
        written.addAndGet(entry.data().length());
        return reach().append(name, entry);
    }

    @Override
    public List<Entry> read(String name, long after) {
        return reach().read(name, after);
    }

    @Override
    public Map<String, Long> heads(Set<String> names) {
        return reach().heads(names);
    }

    @Override
    public void compact(String name, Entry snapshot) {
        written.addAndGet(snapshot.data().length());
        reach().compact(name, snapshot);
        compactions.incrementAndGet();
    }
}
