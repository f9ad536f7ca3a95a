package org.vaadin.addons.flowstate.presence.internal.roster;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.presence.Participant;

/**
 * One view of one person in one topic.
 *
 * @param number tells it from the other seats of its node
 * @param arrived when the person came, by the {@link ClusterClock}
 * @param described when {@code who} last changed, by the same
 * @param focus the field that the person is in
 */
public record Seat(
        long number,
        String topic,
        Participant who,
        long arrived,
        long described,
        @Nullable Focus focus) {

    /** A field, and which of its checkboxes or buttons if it is a group. */
    public record Focus(String field, int part) implements Serializable {}

    Seat later(long by) {
        return new Seat(number, topic, who, arrived + by, described + by, focus);
    }
}
