package org.vaadin.addons.flowstate.persist.browser;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.VaadinSession;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.persist.Codec;
import org.vaadin.addons.flowstate.persist.FormatException;
import org.vaadin.addons.flowstate.persist.browser.internal.entry.EntryReport;
import org.vaadin.addons.flowstate.persist.browser.internal.entry.EntryRevision;
import org.vaadin.addons.flowstate.persist.browser.internal.entry.EntryTexts;
import org.vaadin.addons.flowstate.persist.browser.internal.entry.PageChannel;
import org.vaadin.addons.flowstate.persist.browser.internal.entry.RevisionHistory;
import org.vaadin.addons.flowstate.persist.browser.internal.entry.StorageKey;
import org.vaadin.addons.flowstate.persist.browser.internal.entry.StoredState;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.Worker;
import org.vaadin.addons.flowstate.store.internal.identity.Identity;

/**
 * Keeps one store instance and its entry in the browser alike.
 *
 * <p>Nothing is queued. A save is the difference between the entry's last {@linkplain RevisionHistory revision} and the state
 * now, and names the revision that it applies to. The script knows neither types nor keys, so it applies a patch only to
 * that very revision. Otherwise, and whenever another tab changes the entry, it sends a {@link EntryReport} and drops all saves
 * that were made before the report was heard.
 *
 * <p>A report is merged three ways, from the newest revision that both sides know, and whatever the state then has beyond
 * the entry is saved again. So a save that was dropped, that a reload cut off, or that another tab overwrote in the same
 * instant (browsers give storage no lock) is made good by one and the same step.
 *
 * <p>Guarded by the session's lock, except {@link #onBatchEnd} and {@link #clear}, which hand over to it.
 */
final class EntrySync<T extends @Nullable Object> implements BrowserStorage, Extension<T>, PageChannel.Owner {
    /** How long the writes of other threads gather, so that a busy one cannot keep the session to itself. */
    private static final Duration GATHERING = Duration.ofMillis(50);

    private final BrowserPlugin<T> plugin;
    private final StoreInstance<T> store;
    private final Worker worker;
    private final String key;
    private final StorageFailures complaints;
    private final State<Boolean> loaded = State.of(false);

    /** The page that was used last comes first: all share the entry, and that one is surely awake. */
    private final List<PageChannel> channels = new ArrayList<>(1);

    private final AtomicBoolean gathering = new AtomicBoolean();
    private EntryTexts<T> texts;
    private StoredState<T> patches;
    private RevisionHistory<T> revisions;
    private String writer = newWriter();
    private long writes;
    private @Nullable String user;
    /** Whether the state still holds what the user before had. */
    private boolean leftOver;

    private boolean clearing;
    // At first too, which rids the entry of the parts that an earlier release stored and this one leaves out.
    private boolean wholeNext = true;
    private transient boolean queued;
    /** A value that could not be saved, and is not tried again. */
    private transient @Nullable EntryRevision<T> unsaved;

    @SuppressWarnings("NullAway.Init") // The rest needs the initial value, which comes with start().
    EntrySync(BrowserPlugin<T> plugin, StoreInstance<T> store, VaadinSession session) {
        this.plugin = plugin;
        this.store = store;
        worker = Worker.of(session);
        key = StorageKey.of(store, session);
        complaints = new StorageFailures(plugin, store.toString());
    }

    private static String newWriter() {
        return Long.toUnsignedString(ThreadLocalRandom.current().nextLong(), Character.MAX_RADIX);
    }

    @Override
    public void start() {
        T initial = store.state().peek();
        texts = new EntryTexts<>(Codec.of(store.toString(), plugin.format, initial));
        patches = new StoredState<>(store, plugin.format, initial);
        revisions = new RevisionHistory<>(initial);
        user = currentUser();
    }

    @Override
    public void beforeWake(Path path) {
        if (texts.stores(store.state().peek(), path)) {
            throw new IllegalStateException("Store '" + store + "' is kept in the browser, and a change in place at "
                    + path + " would not be stored. Write a new value, or leave that part out of its Format.");
        }
    }

    @Override
    public Live<Boolean> loaded() {
        return loaded.readOnly();
    }

    @Override
    public void clear() {
        if (!worker.isCurrent()) {
            worker.execute(this::clear);
            return;
        }
        checkUser();
        if (!patches.tryReset()) {
            worker.execute(patches::reset);
        }
        clearing = true;
        // At once, since signing out often follows and leaves no later moment.
        save();
    }

    @Override
    public void reload() {
        if (!worker.isCurrent()) {
            worker.execute(this::reload);
            return;
        }
        checkUser();
        loaded.set(false);
        prefer(UI.getCurrent());
        channels.stream().findFirst().ifPresent(PageChannel::look);
    }

    @Override
    public void usedIn(UI ui) {
        checkUser();
        if (!prefer(ui) && !store.isDestroyed()) {
            new PageChannel(this, ui).attach();
        }
    }

    private boolean prefer(@Nullable UI ui) {
        for (int i = 0; i < channels.size(); i++) {
            if (channels.get(i).ui().equals(ui)) {
                channels.addFirst(channels.remove(i));
                return true;
            }
        }
        return false;
    }

    @Override
    public void joined(PageChannel channel) {
        if (store.isDestroyed() || prefer(channel.ui())) {
            worker.execute(channel::remove);
        } else {
            channels.addFirst(channel);
            open(channel);
        }
    }

    @Override
    public void left(PageChannel channel) {
        if (channels.remove(channel)) {
            worker.execute(() -> {
                if (!store.isDestroyed()) {
                    // It may merely have been swept out by a removeAll on the UI.
                    channel.attach();
                    save();
                }
            });
        }
    }

    private void open(PageChannel channel) {
        channel.open(plugin.area, StorageKey.forUser(key, user), writer, plugin.maxSize);
    }

    // Outside the session's own requests, this thread may be serving nobody or somebody else.
    private @Nullable String currentUser() {
        return plugin.user != null && store.session().map(Identity::ownRequest).isPresent() ? plugin.user.get() : user;
    }

    /** Nothing of one user's may be shown to the next, or saved under the next one's key. */
    @Override
    public void checkUser() {
        String now = currentUser();
        if (!Objects.equals(now, user)) {
            user = now;
            clearing = false;
            leftOver = true;
            complaints.forget();
            revisions.forget();
            channels.forEach(this::open);
            loaded.set(false);
        }
        if (leftOver) {
            // Beforehand, since the reset's own commit leads here again.
            leftOver = false;
            try {
                patches.reset();
            } catch (Exception e) {
                leftOver = true;
                throw e;
            }
        }
    }

    @Override
    public void onBatchEnd(Commit<T> commit) {
        if (worker.isCurrent()) {
            // A page that is already open writes without asking for the store again.
            checkUser();
            prefer(UI.getCurrent());
            if (!queued) {
                queued = true;
                worker.execute(() -> {
                    queued = false;
                    save();
                });
            }
        } else if (gathering.compareAndSet(false, true)) {
            var unused = worker.execute(GATHERING, () -> {
                gathering.set(false);
                save();
            });
        }
    }

    private void save() {
        if (clearing) {
            channels.stream().findFirst().ifPresent(PageChannel::clear);
        } else {
            channels.stream().filter(PageChannel::canWrite).findFirst().ifPresent(this::save);
        }
    }

    @SuppressWarnings("ReferenceEquality") // Any write makes a new root, and comparing contents would cost the store.
    private void save(PageChannel channel) {
        T value = store.state().peek();
        EntryRevision<T> from = revisions.head();
        if (unsaved != null && unsaved.value() == value) {
            return;
        }
        try {
            Optional<String> patch = patches.between(from.value(), value);
            if (patch.isPresent()) {
                boolean whole = wholeNext
                        || from.id() == null
                        || !from.readable()
                        || patch.get().length() > plugin.maxSize;
                String to = writer + "." + ++writes;
                EntryRevision<T> next = new EntryRevision<>(to, value, true);
                channel.write(from, to, texts.write(from, next, patch.get(), whole), whole || complaints.isOpen());
                revisions.sent(next);
                wholeNext = false;
            }
        } catch (FormatException e) {
            unsaved = new EntryRevision<>(null, value, true);
            complaints.tell(channel.ui(), complaints.notSaved(e));
        }
    }

    @Override
    public void confirmed() {
        complaints.forget();
        revisions.confirmed();
        save();
    }

    @Override
    public void hear(PageChannel channel, EntryReport report) {
        if (store.isDestroyed()) {
            return;
        }
        if (clearing && report.cleared()) {
            clearing = false;
            revisions.forget();
        }
        StorageException failure = null;
        if (report.unavailable()) {
            failure = complaints.unavailable();
        } else if (!clearing) {
            failure = failedSave(report);
            try {
                EntryRevision<T> entry = entryOf(report);
                if (entry == null) {
                    channel.look();
                    complaints.tell(channel.ui(), failure);
                    return;
                }
                failure = merge(report, entry).map(complaints::dropped).orElse(failure);
            } catch (Exception e) {
                revisions.reported(new EntryRevision<>(report.revision(), revisions.ancestor(report), false));
                failure = complaints.notLoaded(e);
            }
        }
        if (!clearing) {
            loaded.set(true);
        }
        save();
        complaints.tell(channel.ui(), failure);
    }

    private @Nullable StorageException failedSave(EntryReport report) {
        if (report.failure().isEmpty()) {
            return null;
        }
        if (report.failure().equals("misfit")) {
            // The entry is of an older schema, or lacks a part that the model has.
            wholeNext = true;
            return null;
        }
        unsaved = revisions.find(report.failed());
        return complaints.notSaved(report.failure());
    }

    /** Null if the report's patches are of no use, and the entry's text is needed. */
    private @Nullable EntryRevision<T> entryOf(EntryReport report) {
        String revision = report.revision();
        if (revision == null) {
            return new EntryRevision<>(null, revisions.initial(), true);
        } else if (report.oversize()) {
            throw complaints.oversize();
        } else if (report.patches() == null) {
            return texts.read(revision, report.text(), revisions.ancestor(report));
        }
        EntryRevision<T> known = revisions.find(report.known());
        return known == null ? null : texts.follow(known, report.patches(), revision);
    }

    /** Returns why the state's own edits were dropped, if they were. */
    private Optional<Exception> merge(EntryReport report, EntryRevision<T> entry) {
        if (entry.id() != null && report.patches() != null && report.patches().isEmpty()) {
            revisions.reported(entry);
            return Optional.empty();
        }
        T ancestor = revisions.ancestor(report);
        Optional<Exception> conflict =
                entry.id() == null ? patches.takeRemoval(ancestor) : patches.take(ancestor, entry.value());
        // The state's own objects are preferred, since later differences are found fastest among shared ones.
        T now = store.state().peek();
        revisions.reported(patches.isSame(entry.value(), now) ? new EntryRevision<>(entry.id(), now, true) : entry);
        return conflict;
    }

    @Override
    public void restored() {
        // The bytes may be older than the entry, and a revision's name must never stand for two values.
        writer = newWriter();
        gathering.set(false);
        channels.forEach(this::open);
    }

    @Override
    public void destroy() {
        if (!worker.isCurrent()) {
            worker.execute(this::destroy);
        } else {
            save();
            List.copyOf(channels).forEach(PageChannel::remove);
        }
    }
}
