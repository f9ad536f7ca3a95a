package org.vaadin.addons.flowstate.presence.internal.roster;

import java.time.Duration;
import org.vaadin.addons.flowstate.state.Redaction;
import org.vaadin.addons.flowstate.store.Stores;

/**
 * How soon a lost browser or node is noticed.
 *
 * @param whole the time within which it is gone for everyone
 */
public record Timeouts(Duration whole) {

    private static final String PROPERTY = "flowstate.presence.timeout-seconds";

    static Timeouts of(Stores stores) {
        String seconds = stores.property(PROPERTY).orElse("15").strip();
        if (!seconds.matches("[1-9]\\d{0,4}")) {
            throw new IllegalStateException("The property " + PROPERTY + " is " + Redaction.print(seconds)
                    + ". Set it to a whole number of seconds from 1 to 99999.");
        }
        return new Timeouts(Duration.ofSeconds(Long.parseLong(seconds)));
    }

    /** The pause between two signs of life. */
    public Duration beat() {
        return whole.dividedBy(5);
    }

    /** Two signs in a row may be lost, and there is time left to tell everyone. */
    public Duration silence() {
        return beat().multipliedBy(4);
    }

    /** How often the time is looked at. */
    public Duration tick() {
        return whole.dividedBy(30);
    }
}
