package org.vaadin.addons.flowstate.state;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What happened to a value since its subscriber last heard of it.
 *
 * @param previous the value that the subscriber last saw; null if that was lost when the session was serialized, as
 *     values of application stores and derived values are
 * @param value the value now
 * @param changes the steps from the one to the other, in order, with paths that start at the subscribed value
 */
public record Update<T extends @Nullable Object>(@Nullable T previous, T value, List<Change> changes) {}
