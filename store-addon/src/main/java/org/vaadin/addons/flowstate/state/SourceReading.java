package org.vaadin.addons.flowstate.state;

import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** A value read from one snapshot. It keeps the value but not the snapshot. */
final class SourceReading extends Reading {
    private static final long serialVersionUID = 1L;

    private final Source<?> source;
    private final transient boolean known;
    private transient @Nullable Object stamp;
    // Moved forward whenever a later snapshot proves to hold the same. Threads may race; either one's answer is right.
    private transient volatile @Nullable Object seen;
    private transient volatile long version;

    SourceReading(Source<?> source, Snapshot snapshot) {
        this.source = source;
        known = true;
        seen = source.read(snapshot);
        stamp = source.stamp(snapshot);
        version = snapshot.version();
    }

    @Override
    Trackable<?> origin() {
        return source;
    }

    @Override
    Reading renew() {
        return source.reading();
    }

    long version() {
        return version;
    }

    @Override
    @Nullable
    Object value() {
        return seen;
    }

    @Override
    public boolean hasChanges() {
        Snapshot snapshot = source.engine().view();
        if (known && snapshot.version() == version) {
            return false;
        }
        Object now = source.read(snapshot);
        if (differs(snapshot, now)) {
            return true;
        }
        seen = now;
        version = snapshot.version();
        return false;
    }

    private boolean differs(Snapshot snapshot, @Nullable Object now) {
        return !known || stamp != source.stamp(snapshot) || !Values.same(seen, now);
    }

    /** Reads again in place, which is only for a reading that has one holder. Returns whether the value has changed. */
    boolean advance() {
        Snapshot snapshot = source.engine().view();
        Object now = source.read(snapshot);
        boolean changed = differs(snapshot, now);
        seen = now;
        stamp = source.stamp(snapshot);
        version = snapshot.version();
        return changed;
    }

    boolean isWatchedBy(Watch watch) {
        return watch.isOn(source);
    }

    @Override
    void watch(Watcher.Arming arming) {
        wakeIfOvertaken(arming.add(source));
    }

    /** A commit that came after this was read, and before the watch began or left its inbox, has woken nobody. */
    void wakeIfOvertaken(Watch watch) {
        Engine engine = source.engine();
        Snapshot latest = engine.settled();
        if ((!known || latest.version() != version) && differs(latest, source.read(latest))) {
            watch.wakeLate(new Wave(engine, latest.version(), latest.cause()));
        }
    }
}
