package org.vaadin.addons.flowstate.state.internal.react;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.shared.Registration;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.vaadin.SignalUse;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.Update;
import org.vaadin.addons.flowstate.state.internal.commit.ApiAccess;
import org.vaadin.addons.flowstate.state.internal.delivery.DirectInbox;
import org.vaadin.addons.flowstate.state.internal.delivery.Inbox;
import org.vaadin.addons.flowstate.state.internal.delivery.ThreadWork;
import org.vaadin.addons.flowstate.state.internal.model.Accessors;
import org.vaadin.addons.flowstate.state.internal.value.Paths;
import org.vaadin.addons.flowstate.state.internal.value.Values;
import org.vaadin.addons.flowstate.state.internal.watch.ChangeLog;
import org.vaadin.addons.flowstate.state.internal.watch.Trackable;
import org.vaadin.addons.flowstate.state.internal.watch.TrackedRead;
import org.vaadin.addons.flowstate.state.internal.watch.Watch;
import org.vaadin.addons.flowstate.state.internal.watch.Watcher;

/** A listener on a live value. It can be stopped and started again, and then catches up. */
public final class Subscription extends Watcher implements Registration {
    private static final AtomicLong CREATED = new AtomicLong();

    private final Trackable live;
    private transient SerializableConsumer<?> listener;
    private final boolean withChanges;
    // Outer bindings are older than those of the components that they made, and must remove those before they run.
    private final long rank = CREATED.incrementAndGet();
    private boolean ownedByInbox;
    private boolean previousSensitive;

    private transient @Nullable TrackedRead seen;
    private transient @Nullable Object previous;
    private transient boolean previousKnown;
    private transient long previousVersion;
    private transient volatile @Nullable Watch logging;

    private Subscription(Trackable live, SerializableConsumer<?> listener, boolean withChanges) {
        super(DirectInbox.NOWHERE);
        this.live = live;
        this.listener = requireNonNull(listener, "listener");
        this.withChanges = withChanges;
        TrackedRead first = live.reading();
        remember(first, first.value());
    }

    public static Subscription values(Trackable live, SerializableConsumer<?> listener) {
        return new Subscription(live, listener, false);
    }

    public static <T extends @Nullable Object> Subscription updates(
            Trackable live, SerializableConsumer<Update<T>> listener) {
        return new Subscription(live, listener, true);
    }

    public Registration startHere() {
        Inbox inbox = Inbox.forSubscription();
        ownedByInbox = true;
        activate(inbox);
        inbox.own(this);
        startLog();
        arm(requireNonNull(seen));
        return this;
    }

    /** Starts in an inbox whose context is current, and tells the listener at once if the value has moved on. */
    public void resume(Inbox inbox) {
        activate(inbox);
        ThreadWork work = ThreadWork.enter();
        work.pin();
        try {
            SignalUse.untracked(() -> inbox.guard(() -> run(false)));
        } finally {
            work.unpin();
            work.exit();
        }
    }

    // A link is always watched at the same path, so its reading and its watch serve again.
    @Override
    protected void run(Watch woken, boolean background) {
        if (withChanges || !(seen instanceof StoreRead reading) || !reading.isWatchedBy(woken)) {
            run(background);
            return;
        }
        boolean changed = reading.advance();
        reading.wakeIfOvertaken(woken);
        if (changed) {
            previous = reading.value();
            tell(previous);
        }
    }

    @Override
    protected void run(boolean background) {
        startLog();
        TrackedRead old = seen;
        if (old != null && !old.hasChanges()) {
            loggedSince(old);
            arm(old);
            return;
        }
        TrackedRead now = live.reading();
        seen = now;
        arm(now);
        Object value = now.value();
        Object before = previous;
        boolean knew = previousKnown;
        boolean wasSensitive = previousSensitive;
        List<Change> logged = loggedSince(now);
        remember(now, value);
        if (old == null && knew && Values.same(before, value)) {
            return;
        }
        if (withChanges) {
            List<Change> changes = changes(logged, knew, before, value);
            tell(ApiAccess.get().update(before, value, wasSensitive || previousSensitive ? hidden(changes) : changes));
        } else {
            tell(value);
        }
    }

    private static List<Change> hidden(List<Change> changes) {
        return changes.stream()
                .map(change -> change.withPaths(Paths.hidden(change.path()), Paths.hidden(change.position())))
                .toList();
    }

    private void tell(@Nullable Object message) {
        Values.<Consumer<@Nullable Object>>cast(listener).accept(message);
    }

    private List<Change> changes(
            @Nullable List<Change> logged, boolean knew, @Nullable Object before, @Nullable Object value) {
        if (!knew) {
            return List.of(new Change.Replace(Path.root(), Path.root(), null, value));
        }
        if (logged != null && !logged.isEmpty() && live instanceof StoreValue source) {
            return logged.stream().map(source::adapt).toList();
        }
        return Collections.unmodifiableList(live.diff(before, value));
    }

    private void remember(TrackedRead reading, @Nullable Object value) {
        seen = reading;
        previous = value;
        previousKnown = true;
        previousSensitive = withChanges && live instanceof StoreValue source && source.isSensitive();
        previousVersion = reading instanceof StoreRead source ? source.version() : -1;
    }

    private void startLog() {
        if (withChanges && logging == null && live instanceof StoreValue source && source.isLogged()) {
            ChangeLog log = new ChangeLog();
            Watch watch = source.start(new Watch(this, source.facet(), log));
            log.gapUntil(source.engine().latest().version());
            logging = watch;
            if (!isActive()) {
                stop();
            }
        }
    }

    private @Nullable List<Change> loggedSince(TrackedRead reading) {
        Watch watch = logging;
        if (watch == null || watch.log == null || !(reading instanceof StoreRead now)) {
            return null;
        }
        long since = previousVersion;
        previousVersion = now.version();
        return watch.log.take(since, now.version());
    }

    @Override
    protected long rank() {
        return rank;
    }

    void stop() {
        deactivate();
        Watch watch = logging;
        logging = null;
        cancel(watch);
    }

    @Override
    public void remove() {
        stop();
        if (ownedByInbox) {
            inbox().disown(this);
        }
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        out.writeObject(Accessors.unshared(listener));
        boolean keep = previousKnown && live.isPrivate();
        out.writeBoolean(keep);
        out.writeObject(keep ? previous : null);
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        listener = (SerializableConsumer<?>) in.readObject();
        previousKnown = in.readBoolean();
        previous = in.readObject();
        previousVersion = -1;
        CREATED.accumulateAndGet(rank, Math::max);
    }
}
