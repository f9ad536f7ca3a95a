package org.vaadin.addons.flowstate.presence.internal.page;

import com.vaadin.flow.component.HeartbeatEvent;
import com.vaadin.flow.component.HeartbeatListener;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.VaadinRequest;
import com.vaadin.flow.server.VaadinSession;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.page.OnePer;
import org.vaadin.addons.flowstate.internal.page.PageAssets;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;
import org.vaadin.addons.flowstate.presence.internal.roster.PresenceHub;
import org.vaadin.addons.flowstate.presence.internal.roster.Timeouts;
import org.vaadin.addons.flowstate.state.Worker;
import org.vaadin.addons.flowstate.store.Stores;

/**
 * Knows whether a UI's browser is still there. Vaadin would take a quarter of an hour to notice a lost one, so the page
 * sends heartbeats of its own while any of its views is in a topic. All but {@link #of} and {@link #heartbeat} run inside
 * the hub's change.
 */
final class PageWatch implements HeartbeatListener {

    private static final String BEAT = PageAssets.script("presence.js") + "\nbeat(window, $0, $1);";

    /** How long a seat outlasts its page, so that a reload finds the person still there. */
    private static final Duration GRACE = Duration.ofSeconds(1);

    private final UI ui;
    private final VaadinSession session;
    private final Stores stores;
    private final PageLoads loads;
    private final List<Attendance> views = new ArrayList<>(1);
    private boolean left;

    // After a restore the page counts as lost, until it is heard again. So a restart brings back no ghosts.
    private transient @Nullable Future<?> timer;
    private transient long lastHeard;

    private PageWatch(UI ui, Stores stores) {
        this.ui = ui;
        this.stores = stores;
        session = ui.getSession();
        loads = PageLoads.of(session);
        ui.addHeartbeatListener(this);
    }

    /** With the session locked. */
    static PageWatch of(UI ui, Stores stores) {
        return OnePer.component(ui, PageWatch.class, page -> new PageWatch(page, stores));
    }

    boolean isHeard() {
        return timer != null;
    }

    void add(Attendance view) {
        if (views.isEmpty()) {
            ui.getPage().executeJs(BEAT, ui.getUIId(), (double)
                    hub().timeouts.beat().toMillis());
            heard();
        }
        if (!views.contains(view)) {
            views.add(view);
        }
    }

    void remove(Attendance view) {
        views.remove(view);
        long seat = view.standUp();
        PresenceHub hub = hub();
        release(hub, loads, seat, GRACE);
        if (!ui.isClosing()) {
            // Not before this request is over: it may move the view, or put another in the same topic in its place.
            Worker.of(session).execute(() -> hub.change(() -> hub.seats().remove(seat)));
        }
        if (views.isEmpty()) {
            stopTimer();
            if (!ui.isClosing()) {
                ui.getPage().executeJs("window.flowstateStopBeating?.()");
            }
        }
    }

    private static void release(PresenceHub hub, PageLoads loads, long seat, Duration after) {
        var unused = hub.after(after, () -> {
            if (loads.isLoading(hub.timeouts.silence())) {
                release(hub, loads, seat, GRACE.dividedBy(5));
            } else {
                hub.seats().remove(seat);
            }
        });
    }

    @Override
    public void heartbeat(HeartbeatEvent event) {
        VaadinRequest request = VaadinRequest.getCurrent();
        // Vaadin has a goodbye of its own, but ignores it for a view that is preserved on refresh.
        boolean goodbye = request != null && request.getParameter("flowstate-left") != null;
        PageLoads.observe(session.getService());
        hub().change(() -> {
            if (goodbye) {
                left = true;
                stopTimer();
                views.forEach(view -> release(hub(), loads, view.standUp(), GRACE));
            } else if (!views.isEmpty()) {
                heard();
            }
        });
    }

    private void heard() {
        lastHeard = System.nanoTime();
        if (timer == null && !left) {
            timer = hub().after(hub().timeouts.silence(), this::check);
            views.forEach(Attendance::sync);
        }
    }

    private void check() {
        if (timer == null) {
            return;
        }
        Timeouts timeouts = hub().timeouts;
        Duration rest = timeouts.silence().minusNanos(System.nanoTime() - lastHeard);
        stopTimer();
        if (rest.isPositive() || PageTree.responseNumber(ui) == 0) {
            // A UI that has never sent a response has no browser to hear from, as in a unit test.
            timer = hub().after(rest.isPositive() ? rest : timeouts.silence(), this::check);
        } else if (session.getLockInstance() instanceof ReentrantLock lock
                && lock.isLocked()
                && lock.hasQueuedThreads()) {
            // The heartbeats are waiting behind a long request.
            timer = hub().after(timeouts.tick(), this::check);
        } else {
            views.forEach(Attendance::sync);
        }
    }

    private void stopTimer() {
        if (timer != null) {
            timer.cancel(false);
            timer = null;
        }
    }

    private PresenceHub hub() {
        return PresenceHub.of(stores);
    }
}
