package org.vaadin.addons.flowstate.store;

import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a slow load stands.
 *
 * <pre>{@code
 * label.bindText(user.map(state -> switch (state) {
 *     case Async.Loading<User> loading -> "Loading";
 *     case Async.Ready<User>(User found) -> found.name();
 *     case Async.Failed<User> failed -> "Not available";
 * }));
 * }</pre>
 */
public sealed interface Async<T> extends Serializable {

    /** The last value that loaded well, which stays available during a reload and after a failure. */
    Optional<T> latest();

    /** The work is under way. */
    record Loading<T>(@Nullable T previous) implements Async<T> {
        @Override
        public Optional<T> latest() {
            return Optional.ofNullable(previous);
        }
    }

    /** The work has given a value. */
    record Ready<T>(T value) implements Async<T> {
        @Override
        public Optional<T> latest() {
            return Optional.of(value);
        }
    }

    /** The work has thrown. */
    record Failed<T>(Throwable error, @Nullable T previous) implements Async<T> {
        @Override
        public Optional<T> latest() {
            return Optional.ofNullable(previous);
        }
    }
}
