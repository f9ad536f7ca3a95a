package org.vaadin.addons.flowstate.state.internal.watch;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.vaadin.SignalUse;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.internal.value.Diff;
import org.vaadin.addons.flowstate.state.internal.value.Place;

/** A value that can be read in a way that remembers what was seen. */
public interface Trackable extends Serializable {
    TrackedRead reading();

    /** As {@link Live#get}. */
    default @Nullable Object tracked() {
        if (!SignalUse.isTracked()) {
            return untracked();
        }
        TrackedRead reading = reading();
        reading.register();
        return reading.value();
    }

    /** As {@link Live#peek}. */
    default @Nullable Object untracked() {
        return reading().value();
    }

    /** The steps between two of its values, for a subscriber whose log of changes has a gap. */
    default List<Change> diff(@Nullable Object before, @Nullable Object after) {
        List<Change> changes = new ArrayList<>();
        Diff.between(Place.top("value", null, after), before, after, changes);
        return changes;
    }

    /** Whether its values may be written into a session's bytes. */
    default boolean isPrivate() {
        return false;
    }
}
