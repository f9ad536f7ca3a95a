package org.vaadin.addons.flowstate.store.internal.load;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Async;
import org.vaadin.addons.flowstate.store.internal.hook.HookInstance;

/** What the readers of a load see. Nothing loaded is serialized: it is loaded again after a restore. */
final class LoadDisplay<T> implements Serializable {
    private final State<ShownLoad<T>> shown;
    // Rises when the dependencies differ. The hook's run does that, so the load reads as under way in that very run.
    private final State<Integer> request;

    /** A class and not a record, so that a write never compares loaded values. */
    private static final class ShownLoad<T> implements Serializable {
        final int request;
        final int requestOfValue;
        final transient @Nullable Async<T> state;

        ShownLoad(int request, int requestOfValue, @Nullable Async<T> state) {
            this.request = request;
            this.requestOfValue = requestOfValue;
            this.state = state;
        }

        Async<T> seenAt(int now, boolean withOthersValue) {
            T latest = state != null && (withOthersValue || requestOfValue == now)
                    ? state.latest().orElse(null)
                    : null;
            if (state == null || request != now || state instanceof Async.Loading) {
                return new Async.Loading<>(latest);
            }
            return state instanceof Async.Failed<T> failed ? new Async.Failed<>(failed.error(), latest) : state;
        }
    }

    LoadDisplay(HookInstance<?> hook) {
        shown = hook.newState(new ShownLoad<T>(-1, -1, null));
        request = hook.newState(0);
    }

    int request() {
        return request.peek();
    }

    void nextRequest() {
        request.update(n -> n + 1);
    }

    void show(int forRequest, int requestOfValue, Async<T> state) {
        shown.set(new ShownLoad<>(forRequest, requestOfValue, state));
    }

    Live<Async<T>> state(boolean withOthersValue) {
        State<ShownLoad<T>> last = shown;
        State<Integer> requests = request;
        return Live.computed(() -> last.get().seenAt(requests.get(), withOthersValue));
    }
}
