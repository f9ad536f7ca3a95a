package org.vaadin.addons.flowstate.presence.internal.roster;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.presence.Participant;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.MapState;
import org.vaadin.addons.flowstate.state.State;

/**
 * Folds the seats of all nodes into one entry for each person, and keeps the result in a state, where a change wakes only
 * the readers of that topic's list, or of that field. Any thread may read; one at a time may write.
 */
public final class Roster {

    private static final Comparator<Attendee> BY_ARRIVAL =
            Comparator.comparingLong(Attendee::arrived).thenComparing(Attendee::id);

    private final MapState<String, TopicView> views =
            State.of(new AllTopics(Map.of())).entries(AllTopics::topics);
    private final Map<String, Attendees> topics = new HashMap<>();

    /** Someone in a field. */
    public record FieldEditor(String id, String name, int colorIndex, int part) implements Serializable {}

    record AllTopics(Map<String, TopicView> topics) {}

    /** @param faces the people without their values, which change far more often than an avatar does */
    record TopicView(List<Participant> people, List<Participant> faces, Map<String, List<FieldEditor>> editors) {}

    private record Attendee(String id, long arrived, List<Seat> seats) {}

    private record Attendees(Map<String, Attendee> byId, List<Attendee> inOrder) {}

    /** Tracks. */
    public List<Participant> people(String topic) {
        return orEmpty(views.entry(topic).at(TopicView::people).get());
    }

    /** Tracks. */
    public List<Participant> faces(String topic) {
        return orEmpty(views.entry(topic).at(TopicView::faces).get());
    }

    /** Tracks. A person is listed once for each of their tabs that is there. */
    public List<FieldEditor> editors(String topic, String field) {
        return orEmpty(
                views.entry(topic).entries(TopicView::editors).entry(field).get());
    }

    private static <E> List<E> orEmpty(@Nullable List<E> list) {
        return list == null ? List.of() : list;
    }

    /** When a person came, if they are still in the topic. */
    Optional<Long> arrival(String topic, String id) {
        return Optional.ofNullable(topics.get(topic))
                .map(all -> all.byId.get(id))
                .map(Attendee::arrived);
    }

    /** Whether the others see a person as this seat of theirs describes them. */
    boolean shows(Seat seat) {
        Attendee person =
                requireNonNull(topics.get(seat.topic())).byId.get(seat.who().id());
        return seat.who().equals(deciding(requireNonNull(person).seats));
    }

    boolean isEmpty() {
        return topics.isEmpty() && views.peek().isEmpty();
    }

    /** Makes several changes that readers see as one. */
    void batch(Runnable changes) {
        views.batch(changes);
    }

    /** Adds a seat, removes one, or replaces one by a later version of itself. */
    void replace(@Nullable Seat before, @Nullable Seat after) {
        if (Objects.equals(before, after)) {
            return;
        }
        Seat either = before != null ? before : requireNonNull(after);
        String topic = either.topic();
        Attendees all = topics.computeIfAbsent(topic, name -> {
            views.put(name, new TopicView(List.of(), List.of(), Map.of()));
            return new Attendees(new HashMap<>(), new ArrayList<>());
        });
        Attendee old = all.byId.remove(either.who().id());
        List<Seat> seats = new ArrayList<>(old == null ? List.of() : old.seats);
        seats.remove(before);
        if (after != null) {
            seats.add(after);
        }
        State<TopicView> view = views.entry(topic);
        place(view, all, old, seats);
        moveFocus(view.entries(TopicView::editors), before, after);
        if (all.byId.isEmpty()) {
            topics.remove(topic);
            views.remove(topic);
        }
    }

    private static void place(State<TopicView> view, Attendees all, @Nullable Attendee old, List<Seat> seats) {
        int from = old == null ? -1 : Collections.binarySearch(all.inOrder, old, BY_ARRIVAL);
        if (from >= 0) {
            all.inOrder.remove(from);
        }
        Participant who = deciding(seats);
        int to = -1;
        if (who != null) {
            Attendee now = new Attendee(
                    who.id(), seats.stream().mapToLong(Seat::arrived).min().orElseThrow(), seats);
            to = -Collections.binarySearch(all.inOrder, now, BY_ARRIVAL) - 1;
            all.inOrder.add(to, now);
            all.byId.put(now.id, now);
        }
        edit(view.list(TopicView::people), from, to, who);
        edit(view.list(TopicView::faces), from, to, who == null ? null : faceOf(who));
    }

    private static @Nullable Participant deciding(List<Seat> seats) {
        return seats.stream()
                .max(Comparator.comparing((Seat seat) -> !seat.who().equals(faceOf(seat.who())))
                        .thenComparingLong(Seat::described))
                .map(Seat::who)
                .orElse(null);
    }

    private static Participant faceOf(Participant who) {
        Participant plain = Participant.of(who.id(), who.name());
        return who.image().map(plain::withImage).orElse(plain);
    }

    private static void edit(ListState<Participant> list, int from, int to, @Nullable Participant who) {
        if (who == null) {
            list.removeAt(from);
        } else if (from < 0) {
            list.insert(to, who);
        } else {
            list.move(from, to);
            list.at(to).set(who);
        }
    }

    private static void moveFocus(
            MapState<String, List<FieldEditor>> editors, @Nullable Seat before, @Nullable Seat after) {
        Seat.Focus left = before == null ? null : before.focus();
        Seat.Focus entered = after == null ? null : after.focus();
        if (Objects.equals(left, entered)) {
            return;
        }
        if (left != null) {
            List<FieldEditor> rest = new ArrayList<>(editors.entry(left.field()).peek());
            rest.remove(editor(requireNonNull(before), left));
            if (rest.isEmpty()) {
                editors.remove(left.field());
            } else {
                editors.put(left.field(), rest);
            }
        }
        if (entered != null) {
            List<FieldEditor> more =
                    new ArrayList<>(orEmpty(editors.entry(entered.field()).peek()));
            more.add(editor(requireNonNull(after), entered));
            editors.put(entered.field(), more);
        }
    }

    private static FieldEditor editor(Seat seat, Seat.Focus focus) {
        return new FieldEditor(seat.who().id(), seat.who().name(), seat.who().colorIndex(), focus.part());
    }
}
