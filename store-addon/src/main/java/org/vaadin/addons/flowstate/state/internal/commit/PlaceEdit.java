package org.vaadin.addons.flowstate.state.internal.commit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.internal.value.Place;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/** Works out the new value for a place, or {@link Values#ABSENT} to leave it alone, and says what changed. */
public interface PlaceEdit {
    @Nullable
    Object apply(Place place, List<Change> changes);
}
