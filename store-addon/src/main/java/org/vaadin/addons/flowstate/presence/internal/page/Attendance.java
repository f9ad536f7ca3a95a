package org.vaadin.addons.flowstate.presence.internal.page;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.dom.ElementDetachEvent;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.signals.Signal;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.page.WhileAttached;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;
import org.vaadin.addons.flowstate.presence.Participant;
import org.vaadin.addons.flowstate.presence.internal.roster.PresenceHub;
import org.vaadin.addons.flowstate.presence.internal.roster.PresenceJson;
import org.vaadin.addons.flowstate.presence.internal.roster.Roster;
import org.vaadin.addons.flowstate.presence.internal.roster.Seat;
import org.vaadin.addons.flowstate.presence.internal.roster.SeatExchange;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Stores;

/** Holds a seat for one view while it is attached, its page is heard from, and its topic is not null. */
public final class Attendance extends WhileAttached implements SerializableConsumer<@Nullable String> {

    private final Stores stores;
    private final Component owner;
    private final Live<@Nullable String> topic;
    private final State<Boolean> ended;
    public final Live<List<Participant>> participants;
    private final String personId;

    // All guarded by the hub.
    private Participant who;
    private @Nullable String wanted;
    private Seat.@Nullable Focus focus;
    private @Nullable Object focused;
    private @Nullable PageWatch page;
    private transient long seat;
    private transient @Nullable String seatedIn;

    private Attendance(Component owner, Signal<? extends @Nullable String> named, Participant who) {
        Stores application = Stores.current();
        State<Boolean> over = State.of(false);
        Live<@Nullable String> name = Live.<@Nullable String>computed(() -> over.get() ? null : named.get());
        this.owner = owner;
        this.who = who;
        stores = application;
        ended = over;
        topic = name;
        personId = who.id();
        participants = Live.computed(() -> {
            String now = name.get();
            return now == null ? List.of() : PresenceHub.of(application).roster.people(now);
        });
    }

    public static Attendance start(Component owner, Signal<? extends @Nullable String> topic, Participant who) {
        Attendance attendance = new Attendance(owner, topic, who);
        // Here, so that a bad topic or setting fails at the call.
        attendance.accept(attendance.topic.peek());
        attendance.follow(owner);
        attendance.registrations.add(attendance.topic.subscribe(owner, attendance));
        attendance.enterIfOnPage(owner);
        return attendance;
    }

    /** Tracks. */
    List<Participant> faces() {
        String now = topic.get();
        return now == null ? List.of() : hub().roster.faces(now);
    }

    /** The other people in a field, each once. Tracks. */
    List<Roster.FieldEditor> others(String field) {
        String now = topic.get();
        return now == null
                ? List.of()
                : hub().roster.editors(now, field).stream()
                        .filter(editor -> !editor.id().equals(personId))
                        .distinct()
                        .toList();
    }

    private PresenceHub hub() {
        return PresenceHub.of(stores);
    }

    public void describe(Participant now) {
        hub().change(() -> {
            who = now;
            sync();
            hub().seats().bringForward(seat);
        });
    }

    /** The person has come to a field. */
    void focus(Object field, Seat.@Nullable Focus now) {
        change(() -> {
            focused = field;
            focus = now;
        });
    }

    /** The field stands for something else now, which matters only if the person is in it. */
    void refocus(Object field, Seat.@Nullable Focus now) {
        change(() -> focus = focused == field ? now : focus);
    }

    void blur(Object field) {
        change(() -> {
            if (focused == field) {
                focused = null;
                focus = null;
            }
        });
    }

    @Override
    public void accept(@Nullable String name) {
        try {
            String checked = name == null ? null : PresenceJson.requireShort(name, "A topic");
            change(() -> wanted = checked);
        } catch (IllegalArgumentException e) {
            // Whatever the view shows now, it is no longer the topic before.
            accept(null);
            throw e;
        }
    }

    private void change(Runnable edit) {
        hub().change(() -> {
            edit.run();
            sync();
        });
    }

    /** Inside the hub's change. */
    void sync() {
        SeatExchange seats = hub().seats();
        String name = page != null && page.isHeard() ? wanted : null;
        if (!Objects.equals(name, seatedIn)) {
            seats.remove(seat);
            seat = name == null ? 0 : seats.sit(name, who, focus);
            seatedIn = name;
        } else {
            seats.update(seat, who, focus);
        }
    }

    /** Inside the hub's change. Gives up the seat, which lasts until the caller removes it, and returns its number. */
    long standUp() {
        long number = seat;
        hub().seats().update(number, who, null);
        seat = 0;
        seatedIn = null;
        return number;
    }

    @Override
    protected void enter(UI ui) {
        PageWatch entered = PageWatch.of(ui, stores);
        accept(topic.peek());
        change(() -> {
            // A view that is preserved on refresh comes over from another page.
            if (page != null && page != entered) {
                page.remove(this);
            }
            page = entered;
            entered.add(this);
        });
    }

    @Override
    public void onDetach(ElementDetachEvent event) {
        if (!PageTree.isResynchronizing(owner)) {
            exit();
        }
    }

    private void exit() {
        hub().change(() -> {
            if (page != null) {
                page.remove(this);
                page = null;
            }
        });
    }

    @Override
    public void remove() {
        registrations.remove();
        accept(null);
        exit();
        ended.set(true);
    }
}
