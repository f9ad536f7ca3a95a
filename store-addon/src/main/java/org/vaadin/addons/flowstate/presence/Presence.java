package org.vaadin.addons.flowstate.presence;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.avatar.AvatarGroup;
import com.vaadin.flow.shared.Registration;
import com.vaadin.flow.signals.Signal;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.internal.field.FieldDirectory;
import org.vaadin.addons.flowstate.presence.internal.page.Attendance;
import org.vaadin.addons.flowstate.presence.internal.page.Avatars;
import org.vaadin.addons.flowstate.presence.internal.page.FormHighlight;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;

/**
 * One person's place in a topic, and their view of who else is there.
 *
 * <pre>{@code
 * Presence here = Presence.join(this, "customer/7", Participant.of("ann", "Ann"));
 * add(here.avatars());
 * here.highlight(form);
 * }</pre>
 *
 * <p>Topics span the nodes that share a {@code Backend}, and are never stored. {@link #participants()} and {@link
 * #setValue} may be used from any thread; the other methods need the session's lock.
 */
public final class Presence implements Serializable {

    private static final long serialVersionUID = 1L;

    private final Participant person;
    private final Attendance attendance;

    private Presence(Participant person, Attendance attendance) {
        this.person = person;
        this.attendance = attendance;
    }

    /**
     * Puts a person in a topic whenever the owner is attached and its browser can be heard.
     *
     * @param topic any text of up to 200 characters
     */
    public static Presence join(Component owner, String topic, Participant person) {
        return join(owner, State.of(requireNonNull(topic, "topic")), person);
    }

    /**
     * As {@link #join(Component, String, Participant)}, for a view that shows now one thing and now another. The
     * participants, avatars and highlights follow the topic. While it is null, the person is nowhere and sees nobody.
     */
    public static Presence join(Component owner, Signal<? extends @Nullable String> topic, Participant person) {
        requireNonNull(owner, "owner");
        requireNonNull(topic, "topic");
        requireNonNull(person, "person");
        return new Presence(person, Attendance.start(owner, topic, person));
    }

    /** Everyone in the topic, this person included: one entry for each id, in order of arrival. */
    public Live<List<Participant>> participants() {
        return attendance.participants;
    }

    /**
     * Gives this person a value that the others can {@linkplain Participant#value read}, or with null takes it away. Of a
     * person's tabs, the one that set a value last decides.
     *
     * @param value a text, a number, a boolean, an enum, a date or a record of such, of up to 1,000 characters as JSON
     * @throws IllegalArgumentException if it is larger, or would not come back equal from JSON
     */
    public void setValue(@Nullable Object value) {
        attendance.describe(person.withValue(value));
    }

    /** Creates a group of avatars that follows the {@link #participants()}. */
    public AvatarGroup avatars() {
        return Avatars.of(attendance);
    }

    /**
     * Shows on each of a form's fields who else is in it, and tells them where this person is. It covers the fields that
     * are bound later too. A field in a row is known by the row's key.
     */
    public Registration highlight(Form<?> form) {
        return new FormHighlight(
                attendance, form.state().store().extension(FieldDirectory.class).orElseThrow());
    }

    /** Takes this view out of the topic for good. A view that is detached needs no such call. */
    public void leave() {
        attendance.remove();
    }
}
