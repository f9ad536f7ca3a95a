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
public final class Flaky implements Backend {
    public final Backend real;
    public final AtomicLong written = new AtomicLong();
    public final AtomicInteger appends = new AtomicInteger();
    public final AtomicInteger compactions = new AtomicInteger();
    public volatile boolean down;
    public volatile boolean refusesAppends;

    /** Stands in for the next append. */
    public volatile Consumer<BooleanSupplier> nextAppend;

    public Flaky(Backend real) {
        this.real = real;
    }

    public static DataSource memory() {
        return JdbcConnectionPool.create("jdbc:h2:mem:" + UUID.randomUUID(), "sa", "");
    }

    public static BackendException cutOff() {
        return new BackendException("the line went dead.", true, null);
    }

    /** Opens a line that is down for one piece of work, so that the background cannot catch up before it. */
    public void during(Runnable work) {
        down = false;
        try {
            work.run();
        } finally {
            down = true;
        }
    }

    private Backend reach() {
        if (down) {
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
        if (refusesAppends) {
            throw new BackendException("it takes no writes.", false, null);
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

    @Override
    public Set<String> names(String prefix) {
        return reach().names(prefix);
    }

    @Override
    public void delete(String name) {
        reach().delete(name);
    }
}
