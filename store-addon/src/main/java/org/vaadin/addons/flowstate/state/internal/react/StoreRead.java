package org.vaadin.addons.flowstate.state.internal.react;

import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.commit.Engine;
import org.vaadin.addons.flowstate.state.internal.delivery.Wakeup;
import org.vaadin.addons.flowstate.state.internal.snapshot.Snapshot;
import org.vaadin.addons.flowstate.state.internal.value.Values;
import org.vaadin.addons.flowstate.state.internal.watch.Trackable;
import org.vaadin.addons.flowstate.state.internal.watch.TrackedRead;
import org.vaadin.addons.flowstate.state.internal.watch.Watch;
import org.vaadin.addons.flowstate.state.internal.watch.Watcher;

/** A value read from one snapshot. It keeps the value but not the snapshot. */
final class StoreRead extends TrackedRead {
    private final StoreValue source;
    private final transient boolean known;
    // Versions are its own, and a link may have moved on to the successor of an expired store.
    private transient @Nullable Engine readFrom;
    private transient @Nullable Object stamp;
    // Moved forward whenever a later snapshot proves to hold the same. Threads may race; either one's answer is right.
    private transient volatile @Nullable Object seen;
    private transient volatile long version;

    StoreRead(StoreValue source, Snapshot snapshot) {
        this.source = source;
        known = true;
        readFrom = source.engine();
        seen = source.read(snapshot);
        stamp = source.stamp(snapshot);
        version = snapshot.version();
    }

    @Override
    protected Trackable origin() {
        return source;
    }

    @Override
    public TrackedRead renew() {
        return source.reading();
    }

    long version() {
        return version;
    }

    @Override
    public @Nullable Object value() {
        return seen;
    }

    @Override
    public boolean hasChanges() {
        Engine current = source.engine();
        Snapshot snapshot = current.view();
        if (current != readFrom) {
            return true;
        }
        if (snapshot.version() == version) {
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
        readFrom = source.engine();
        Snapshot snapshot = readFrom.view();
        Object now = source.read(snapshot);
        boolean changed = differs(snapshot, now);
        seen = now;
        stamp = source.stamp(snapshot);
        version = snapshot.version();
        return changed;
    }

    boolean isWatchedBy(Watch watch) {
        return watch.isOn(source.engine().watches(), source.path(), source.facet());
    }

    @Override
    public void watch(Watcher.Arming arming) {
        Watch watch = arming.reuse(source.engine().watches(), source.path(), source.facet());
        wakeIfOvertaken(watch != null ? watch : source.start(arming.add(source.facet())));
    }

    /** A commit that came after this was read, and before the watch began or left its inbox, has woken nobody. */
    void wakeIfOvertaken(Watch watch) {
        Engine engine = source.engine();
        Snapshot latest = engine.settled();
        if ((!known || latest.version() != version) && differs(latest, source.read(latest))) {
            watch.wakeLate(new Wakeup(engine, latest.version(), latest.cause()));
        }
    }
}
