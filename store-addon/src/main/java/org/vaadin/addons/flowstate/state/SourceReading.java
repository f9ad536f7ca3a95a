package org.vaadin.addons.flowstate.state;

import org.jspecify.annotations.Nullable;

/** A value read from one snapshot. It keeps the value but not the snapshot. */
final class SourceReading extends Reading {
    private static final long serialVersionUID = 1L;

    private final Source<?> source;
    private final transient boolean known;
    private final transient @Nullable Object stamp;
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

    @Override
    void watch(Watcher.Arming arming) {
        Watch watch = arming.add(source);
        Engine engine = source.engine();
        Snapshot latest = engine.settled();
        if ((!known || latest.version() != version) && differs(latest, source.read(latest))) {
            watch.wakeLate(new Wave(engine, latest.version(), latest.cause()));
        }
    }
}
